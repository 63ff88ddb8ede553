
const curves = (x, y) => data.studies.map((study, index) =>
  ({name: study.name, x: study[x], y: study[y], colour: colour(index), dash: index < COLOURS.length ? [] : [6, 3]}));

/** For each degree, the optimal slope through the end of its first study. */
function guides(column) {
  const studies = data.studies.filter(study => study.degree !== null && study[column].at(-1) > 0 && study.dofs.length > 1);
  const firsts = studies.filter(study =>
    studies.find(other => other.degree === study.degree && other.dimension === study.dimension) === study);
  return firsts.map(study =>
    slope(study.degree + 1, study.dofs[0], study.dofs.at(-1), study[column].at(-1), [3 * study.degree, 4], study.dimension));
}

const size = {label: "dofs", log: true};
const inAll = (column, least) => data.studies.every(study => study[column].filter(value => value !== null).length >= least);
const measure = inAll("error", 1) ? "error" : inAll("checked", 2) ? "checked" : "estimate";
element("time-title").textContent = {error: "Error", checked: "Checked error", estimate: "Estimate"}[measure] + " against time";
element("settings").hidden = !document.querySelector("#settings td");
for (const column of ["checked", "error", "estimate"]) {
  chart(column, 380, size, {label: column, log: true}, [...curves("dofs", column), ...guides(column)]);
}
chart("time", 300, {label: "seconds since the start", log: true}, {label: measure, log: true}, curves("elapsed_s", measure));
chart("iterations", 300, size, {fromZero: true, whole: true}, curves("dofs", "iterations"));
