// The charts of the report, and its start.

const steady = data.frames.length === 1;
const MASS = labelled("mass", data.massUnit);
const coloured = (curves, more) => curves.map((curve, index) => ({colour: colour(index), dash: dash(index), ...curve, ...more}));

/** A time axis that opens on the cloud's time, if that is a small part of the run. */
function runAxis() {
  const isBrief = data.span[1] - data.span[0] < (data.frames.at(-1).t - data.frames[0].t) / 4;
  return {...timeAxis(), opening: isBrief ? data.span : null};
}

function showProbes() {
  const curves = data.probes.filter(probe => probe.curve).map((probe, index) => {
    probe.colour = colour(index);
    return {name: probe.name, ...probe.curve, bars: [probe.peak], line: true, colour: probe.colour, dash: dash(index)};
  });
  for (const probe of data.probes) probe.colour ??= FAINT;
  const guides = data.threshold === undefined || curves.length === 0 ? [] : [level("threshold", data.threshold, curves)];
  chart(element("probes"), 400, runAxis(), {label: labelled("φ", data.units.concentration)}, [...curves, ...guides]);
}

function showErrors() {
  const {dofs, checked, estimate, error} = data.levels;
  const anchor = error.at(-1) ?? checked.at(-1) ?? estimate.at(-1);
  const guide = (order, pattern) => slope(order, d3.min(dofs), dofs.at(-1), anchor, pattern, steady ? 2 : 3);
  const curves = coloured([{name: "checked", y: checked}, {name: "estimate", y: estimate}, {name: "true", y: error}], {x: dofs});
  const tolerance = over => data.tolerance > 0 ? [level("tolerance", data.tolerance, over)] : [];
  const guides = dofs.length > 1 ? [guide(data.degree + 1, "7 4"), guide(data.degree, "3 4"), ...tolerance(curves)] : [];
  chart(element("convergence"), 320, {label: "unknowns", log: true}, {label: "relative L2 error", log: true}, [...curves, ...guides]);
  const inTime = coloured([data.errorInTime], {line: true});
  chart(element("error-in-time"), 320, runAxis(), {label: "relative L2 error", fromZero: true}, [...inTime, ...tolerance(inTime)]);
}

function showCosts() {
  const {level: x, iterations, inner, solve_s, elapsed_s, mass} = data.levels;
  const levels = {label: "level", whole: true};
  const steps = {label: "iterations", ...(inner.some(count => count !== null) ? {log: true} : {fromZero: true, whole: true})};
  chart(element("iterations"), 220, levels, steps, coloured([{name: "iterations", y: iterations}, {name: "inner", y: inner}], {x}));
  chart(element("seconds"), 220, levels, {label: "seconds", log: true},
    coloured([{name: "solve", y: solve_s}, {name: "since the start", y: elapsed_s}], {x}));
  chart(element("masses"), 220, levels, {label: MASS}, coloured([{name: steady ? "mass" : "mass at the end", y: mass}], {x}));
}

document.querySelectorAll(".transient").forEach(part => { part.hidden = steady; });
element("walls-move").hidden = !data.wallsMove;
showPicture("residuals", data.residuals);
showProbes();
showMapAndTube();
showErrors();
chart(element("budget"), 280, runAxis(), {label: MASS, fromZero: true}, coloured(data.budget, {line: true}));
showCosts();
