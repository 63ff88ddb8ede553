
const steady = data.frames.length === 1;

function showFigures() {
  const percent = value => short(100 * value) + " %";
  const count = value => value.toLocaleString("en-US");
  const figures = [["checked error", data.checked, percent], ["true error", data.error, percent],
    ["estimate", data.estimate, percent], ["cells", data.cells, count], ["dofs", data.dofs, count],
    ["time", data.elapsed_s, seconds => short(seconds) + " s"]];
  for (const [name, column, format] of figures.filter(([, column]) => column === data.checked || column.at(-1) !== null)) {
    const figure = element("figures").appendChild(document.createElement("div"));
    figure.appendChild(document.createElement("dt")).textContent = name;
    figure.appendChild(document.createElement("dd")).textContent = column.at(-1) === null ? "not checked" : format(column.at(-1));
  }
}

function showDomain() {
  const [left, right, bottom, top] = data.box;
  for (const [id, value] of Object.entries({left, right, bottom, top})) {
    element(id).textContent = short(value, 9);
  }
  element("viewer").style.maxWidth = 40 + 440 * Math.max((right - left) / (top - bottom), 1 / 12) + "px";
  element("least").textContent = short(data.min.at(-1));
  element("greatest").textContent = short(data.max.at(-1));
  element("colours").style.background = `linear-gradient(to right, ${data.palette})`;
  data.probes.forEach((probe, index) => {
    const dot = element("picture").appendChild(document.createElement("span"));
    dot.className = "probe";
    dot.title = probe.name;
    dot.style.left = 100 * (probe.x - left) / (right - left) + "%";
    dot.style.bottom = 100 * (probe.y - bottom) / (top - bottom) + "%";
    dot.style.background = colour(index);
  });
}

function showFilm() {
  const slider = element("time");
  let timer = null;
  const show = () => {
    const frame = data.frames[slider.valueAsNumber];
    element("phi").src = frame.phi;
    element("mesh").src = frame.mesh;
    element("mesh").hidden = !element("show-mesh").checked;
    element("now").textContent = "t = " + short(frame.t, 6);
  };
  const advance = () => {
    slider.value = (slider.valueAsNumber + 1) % data.frames.length;
    show();
  };
  slider.max = data.frames.length - 1;
  slider.value = Math.floor(slider.max / 2);
  slider.oninput = element("show-mesh").onchange = show;
  element("play").onclick = () => {
    clearInterval(timer);
    timer = timer === null ? setInterval(advance, 160) : null;
    element("play").textContent = timer === null ? "Play" : "Pause";
  };
  show();
}

function showCharts() {
  const curves = (x, columns) => Object.entries(columns).map(([name, y], index) => ({name, x, y, colour: colour(index)}));
  const anchor = data.error.at(-1) ?? data.checked.at(-1) ?? data.estimate.at(-1);
  const guide = (order, dash) => slope(order, data.dofs[0], data.dofs.at(-1), anchor, dash, steady ? 2 : 3);
  const guides = data.dofs.length > 1 ? [guide(data.degree + 1, [7, 4]), guide(data.degree, [2, 3])] : [];
  const level = {label: "level", whole: true};
  const hasInner = data.inner.some(steps => steps !== null);
  chart("convergence", 480, {label: "dofs", log: true}, {log: true},
    [...curves(data.dofs, {checked: data.checked, estimate: data.estimate, error: data.error}), ...guides]);
  chart("iterations", 220, level, hasInner ? {log: true} : {fromZero: true, whole: true},
    curves(data.level, {iterations: data.iterations, inner: data.inner}));
  chart("seconds", 220, level, {label: "seconds", log: true},
    curves(data.level, {"solve": data.solve_s, "since the start": data.elapsed_s}));
  chart("masses", 220, level, {}, curves(data.level, {[steady ? "mass" : "mass at the end"]: data.mass}));
  element("probe-values").hidden = data.probes.length === 0;
  if (steady) return;
  chart("probes", 260, {label: "t", zoom: true}, {label: "φ"},
    data.probes.map((probe, index) => ({name: probe.name, x: data.t, y: probe.phi, line: true, colour: colour(index)})));
}

document.querySelectorAll(".transient").forEach(part => { part.hidden = steady; });
showFigures();
showDomain();
showFilm();
showCharts();
