// The charts of a comparison.

const styled = (curve, index) => ({...curve, name: data.studies[index].name, colour: colour(index), dash: dash(index)});
const curves = (x, y) => data.studies.map((study, index) => styled({x: study[x], y: study[y]}, index));

/** For each degree, the optimal slope through the end of its first study. */
function guides(column) {
  const studies = data.studies.filter(study => study.degree !== null && study[column].at(-1) > 0 && study.dofs.length > 1);
  const firsts = studies.filter(study =>
    studies.find(other => other.degree === study.degree && other.dimension === study.dimension) === study);
  return firsts.map(study =>
    slope(study.degree + 1, study.dofs[0], study.dofs.at(-1), study[column].at(-1), `${3 * study.degree} 4`, study.dimension));
}

/** The time in which some curve is above a hundredth of the peak, with a margin, if that is a small part of all. */
function eventfulTime(lines) {
  const points = lines.flatMap(({x, y}) => d3.zip(x, y));
  const peak = d3.max(points, ([, value]) => Math.abs(value));
  const [start, end] = d3.extent(points, ([time]) => time);
  const [from, to] = d3.extent(points.filter(([, value]) => Math.abs(value) > peak / 100), ([time]) => time);
  return to > from && to - from < (end - start) / 8 ? [Math.max(start, 2 * from - to), Math.min(end, 2 * to - from)] : null;
}

function showProbe(probe, number) {
  const section = d3.select("main").insert("section", "#by-level");
  section.append("h2").text("φ at " + probe.name);
  const lines = probe.curves.map(styled).map(curve => ({...curve, line: true}));
  const threshold = data.threshold && Number.isFinite(+data.threshold) ? [level("threshold", +data.threshold, lines)] : [];
  chart(section.append("div").attr("id", `probe-${number + 1}`).node(), 280, {...timeAxis(), opening: eventfulTime(lines)},
    {label: labelled("φ", data.units.concentration)}, [...lines, ...threshold]);
}

const size = {label: "unknowns", log: true};
const inAll = (column, least) => data.studies.every(study => study[column].filter(value => value !== null).length >= least);
const measure = inAll("error", 1) ? "error" : inAll("checked", 2) ? "checked" : "estimate";
element("time-title").textContent = {error: "Error", checked: "Checked error", estimate: "Estimate"}[measure] + " against time";
for (const id of ["answers", "settings"]) element(id).hidden = !element(id).querySelector("td");
showPicture("figure", data.figure);
data.probes.forEach(showProbe);
for (const column of ["checked", "error", "estimate"]) {
  chart(element(column), 340, size, {label: column, log: true}, [...curves("dofs", column), ...guides(column)]);
}
chart(element("time"), 300, {label: "seconds since the start", log: true}, {label: measure, log: true}, curves("elapsed_s", measure));
chart(element("iterations"), 300, size, {label: "iterations", fromZero: true, whole: true}, curves("dofs", "iterations"));
