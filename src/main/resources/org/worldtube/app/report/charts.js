"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const element = id => document.getElementById(id);
const COLOURS = ["#1f5fa8", "#d9531e", "#1b8a5a", "#8e44ad", "#b8860b", "#0e9aa7", "#c2185b", "#55606e"];
const colour = index => COLOURS[index % COLOURS.length];

/** A number with at most so many digits, in the same form in every locale. */
function short(value, digits = 3) {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  return size === 0 || (size >= 1e-3 && size < 10 ** Math.max(digits, 5)) ? String(rounded) : rounded.toExponential();
}

function powerOfTen(value) {
  const exponent = String(Math.round(Math.log10(value)));
  return "10" + [...exponent].map(letter => letter === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[letter]).join("");
}

/** The multiples 1 to 9 of the powers of ten within a range, or only the powers if it is long. */
function logTicks(low, high) {
  const ticks = [];
  for (let exponent = Math.floor(Math.log10(low)); exponent <= Math.log10(high); exponent++) {
    for (let digit = 1; digit <= (high / low > 1e6 ? 1 : 9); digit++) ticks.push(Number(`${digit}e${exponent}`));
  }
  return ticks.filter(tick => tick >= low && tick <= high);
}

/** Labels as many ticks as there is room for. */
function logLabels(ticks) {
  const decades = Math.log10(ticks.at(-1) / ticks[0]);
  const labelled = decades < 0.35 ? "123456789" : decades < 3 ? "125" : "1";
  const stride = Math.ceil(decades / 8) || 1;
  return ticks.map(tick => {
    const [digit, exponent] = tick.toExponential(0).split("e");
    if (!labelled.includes(digit) || exponent % stride !== 0) return "";
    if (ticks[0] >= 1e-3 && ticks.at(-1) <= 1e3) return short(tick);
    return digit === "1" ? powerOfTen(tick) : digit + "·" + powerOfTen(tick / digit);
  });
}

function axis({label, log, whole}, size) {
  return {
    label, size, stroke: "#5b6877", labelSize: label ? 20 : 0, labelFont: "13px system-ui, sans-serif",
    font: "12px system-ui, sans-serif", grid: {stroke: "#edf0f4", width: 1}, ticks: {show: false},
    ...(log && {splits: (_, __, low, high) => logTicks(low, high), filter: (_, ticks) => ticks}),
    values: (_, ticks) => log ? logLabels(ticks)
      : ticks.map(tick => whole && !Number.isInteger(tick) ? "" : short(tick, 6)),
  };
}

/** A range with a margin, which is never empty. */
function scale({log, fromZero, zoom}, values) {
  if (zoom) return {time: false};
  let low = values.reduce((a, b) => Math.min(a, b), fromZero ? 0 : Infinity);
  let high = values.reduce((a, b) => Math.max(a, b));
  if (log) {
    const margin = Math.max((high / low) ** 0.04, 1.5 / (high / low));
    return {time: false, distr: 3, range: () => [low / margin, high * margin]};
  }
  const margin = 0.04 * (high - low) || Math.abs(high) || 1;
  return {time: false, range: () => [fromZero ? 0 : low - margin, high + margin]};
}

const borderStyle = dashLength => !dashLength ? "solid" : dashLength < 4 ? "dotted" : "dashed";

/**
 * Draws curves {name, x, y, colour, dash, line, guide} with uPlot. A guide does not widen the axes, and a line has
 * no markers and keeps its gaps. A chart with nothing to show hides its section.
 */
function chart(id, height, x, y, allCurves) {
  const fits = (value, {log}) => value !== null && (!log || value > 0);
  const curves = allCurves.map(curve => {
    const kept = curve.x.map((at, index) => [at, fits(curve.y[index], y) ? curve.y[index] : null])
      .filter(([at, value]) => fits(at, x) && (curve.line || value !== null)).sort((a, b) => a[0] - b[0]);
    return {...curve, x: kept.map(point => point[0]), y: kept.map(point => point[1])};
  }).filter(curve => curve.y.some(value => value !== null));
  const measured = curves.filter(curve => !curve.guide);
  const parent = element(id);
  if (measured.length === 0) {
    parent.closest("section").hidden = true;
    return;
  }
  const plot = new uPlot({
    width: parent.clientWidth, height, padding: [10, 14, 0, 0], cursor: {drag: {x: x.zoom === true}, y: false},
    scales: {
      x: scale(x, measured.flatMap(curve => curve.x)),
      y: scale(y, measured.flatMap(curve => curve.y).filter(value => value !== null)),
    },
    legend: {markers: {dash: (_, index) => borderStyle(curves[index - 1]?.dash?.[0])}},
    axes: [axis(x, 28), axis(y, 58)],
    series: [{}, ...curves.map(curve => ({
      label: curve.name, stroke: curve.colour, dash: curve.dash, width: curve.guide ? 1 : 2, spanGaps: !curve.line,
      points: {show: !curve.guide && !curve.line, size: 6, fill: curve.colour},
      value: (_, value) => value == null || curve.guide ? "" : short(value, 4),
    }))],
  }, uPlot.join(curves.map(curve => [curve.x, curve.y])), parent);
  new ResizeObserver(() => plot.setSize({width: parent.clientWidth, height})).observe(parent);
}

/** A guide along which the error falls as h to some order, where h goes as dofs^(-1/dimension). It ends at (dofs, value). */
function slope(order, firstDofs, dofs, value, dash, dimension) {
  return {
    name: `order ${order}: slope −${order % dimension ? order + "/" + dimension : order / dimension}`,
    guide: true, colour: "#7d8896", dash,
    x: [firstDofs, dofs], y: [value * (dofs / firstDofs) ** (order / dimension), value],
  };
}
