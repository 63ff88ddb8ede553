// Charts of curves {name, x, y, colour, dash, line, guide, bars}. A guide does not widen the axes, unless it is a
// level near the curves. A line has no markers and keeps its gaps.
// A bar is [x, y, error]. An axis may have fromZero, and x an opening range to zoom to.

/** With text of 13 pixels, this is a column of a paper, 90 mm, in 7 points. */
const PAPER = {width: 480, height: 320};

/** Draws into an element. A chart with nothing to show hides its section. */
function chart(parent, height, xAxis, yAxis, allCurves) {
  const fits = (value, {log}) => value !== null && (!log || value > 0);
  const curves = allCurves.map(curve => ({
    ...curve,
    points: curve.x.map((at, index) => [at, fits(curve.y[index], yAxis) ? curve.y[index] : null])
      .filter(([at, value]) => fits(at, xAxis) && (curve.line || value !== null)),
  })).filter(curve => curve.points.some(([, value]) => value !== null));
  if (curves.every(curve => curve.guide)) {
    parent.closest("section").hidden = true;
    return;
  }
  const svg = d3.select(parent).append("svg");
  const readout = d3.select(parent).append("output");
  const plot = {xAxis, yAxis, curves, zoomed: xAxis.opening};
  const draw = () => {
    const view = drawChart(svg, parent.clientWidth, Math.min(height, 0.8 * parent.clientWidth), plot);
    if ("opening" in xAxis) offerZoom(svg, view, plot, draw);
    followPointer(svg, view, plot, readout);
  };
  drawAtEachWidth(parent, draw);
  offerToSave(parent, parent.id, file => drawChart(file, PAPER.width, PAPER.height, plot));
}

/** A range with a margin, which is never empty. */
function rangeOf({log, fromZero}, values) {
  const [low, high] = d3.extent(fromZero ? [0, ...values] : values);
  if (log) {
    const margin = Math.max((high / low) ** 0.04, 1.5 / (high / low));
    return [low / margin, high * margin];
  }
  const margin = 0.04 * (high - low) || Math.abs(high) || 1;
  return [fromZero && low === 0 ? 0 : low - margin, high + margin];
}

const barsOf = curve => (curve.bars ?? []).filter(([, , error]) => error > 0);

function drawChart(svg, width, height, {xAxis, yAxis, curves, zoomed}) {
  const measured = curves.filter(curve => !curve.guide);
  const xs = measured.flatMap(curve => curve.points.map(([at]) => at));
  const ys = measured.flatMap(curve => [...curve.points.map(([, value]) => value), ...barsOf(curve).map(([, value, error]) => value + error)]);
  const [least, greatest] = d3.extent(ys);
  const isNear = value => yAxis.log ? value > least / 3 && value < 3 * greatest
    : Math.abs(value - least) < 3 * (greatest - (yAxis.fromZero ? 0 : least));
  ys.push(...curves.map(curve => curve.level).filter(isNear));
  const xRange = zoomed ?? ("opening" in xAxis ? d3.extent(xs) : rangeOf(xAxis, xs));
  const yRange = rangeOf(yAxis, ys);
  const bottom = height - ROOM_BELOW;
  const area = {left: roomBeside(yAxis, yRange, bottom - 8), right: width - 16, top: 8, bottom};
  const x = (xAxis.log ? d3.scaleLog : d3.scaleLinear)(xRange, [area.left, area.right]);
  const y = (yAxis.log ? d3.scaleLog : d3.scaleLinear)(yRange, [area.bottom, area.top]);
  const legend = legendPlaces(curves, area.left, width, height + 10);
  reset(svg, width, legend.at(-1).y + 12);
  const inside = addClipped(svg, area);
  drawAxes(svg, area, [xAxis, x], [yAxis, y], inside);
  const line = d3.line(([at]) => x(at), ([, value]) => y(value)).defined(([, value]) => value !== null).digits(1);
  const key = add(svg, "g", {class: "legend"});
  curves.forEach((curve, index) => {
    const {x: left, y: middle, name} = legend[index];
    drawCurve(inside, curve, index, line(curve.points), curve.points.map(([at, value]) => [x(at), y(value)]));
    drawCurve(key, curve, index, `M${left},${middle}h24`, [[left + 12, middle]]);
    addText(key, name, left + 30, middle);
    for (const [at, value, error] of barsOf(curve)) {
      const d = `M${x(at) - 4},${y(value + error)}h8h-4V${y(value - error)}h-4h8`;
      add(inside, "path", {class: "bar", d, fill: "none", stroke: INK});
    }
  });
  return {area, x, y};
}

/** Markers differ in shape too, so that a print in grey can be read. */
function drawCurve(parent, curve, index, d, markers) {
  add(parent, "path", {
    d, fill: "none", stroke: curve.colour, "stroke-width": curve.guide ? 1 : 1.8, "stroke-dasharray": curve.dash,
    "stroke-linejoin": "round",
  });
  const shape = d3.symbol(d3.symbolsFill[[0, 3, 5, 2, 1, 4, 6][index % 7]], 36)();
  for (const place of curve.guide || curve.line ? [] : markers) {
    add(parent, "path", {d: shape, fill: curve.colour, transform: `translate(${place})`});
  }
}

function legendPlaces(curves, left, right, top) {
  let [x, y] = [left, top];
  return curves.map(curve => {
    const name = left + 30 + textWidth(curve.name) < right ? curve.name : clipped(curve.name);
    const width = 30 + textWidth(name);
    if (x > left && x + width > right) [x, y] = [left, y + 18];
    const place = {x, y, name};
    x += width + 16;
    return place;
  });
}

/** Dragging zooms in, and a double click shows all. */
function offerZoom(svg, {area, x}, plot, draw) {
  const zoomTo = range => {
    plot.zoomed = range;
    draw();
  };
  const brush = d3.brushX().extent([[area.left, area.top], [area.right, area.bottom]]).touchable(false)
    .on("end", ({selection}) => selection && zoomTo(selection.map(x.invert)));
  svg.on("dblclick", () => zoomTo(null)).append("g").attr("class", "brush").call(brush);
}

function followPointer(svg, {x, y}, {xAxis, curves}, readout) {
  const ring = add(svg, "circle", {r: 0, fill: "none", stroke: INK, "pointer-events": "none"});
  const points = curves.filter(curve => !curve.guide)
    .flatMap(curve => curve.points.filter(([, value]) => value !== null).map(([at, value]) => ({curve, at, value})));
  svg.on("pointermove", event => {
    const [left, top] = d3.pointer(event);
    const {curve, at, value} = d3.least(points, point => Math.hypot(x(point.at) - left, y(point.value) - top));
    ring.attr("cx", x(at)).attr("cy", y(value)).attr("r", 5);
    const where = "opening" in xAxis ? timeText(at) : `${xAxis.label} = ${short(at, 7)}`;
    readout.text(`${clipped(curve.name)}: ${short(value, 4)} at ${where}`);
  }).on("pointerleave", () => {
    ring.attr("r", 0);
    readout.text("");
  });
}

/** A guide along which the error falls as h to some order, where h goes as dofs^(-1/dimension). It ends at (dofs, value). */
function slope(order, firstDofs, dofs, value, dash, dimension) {
  return {
    name: `order ${order}: slope −${order % dimension ? order + "/" + dimension : order / dimension}`,
    guide: true, colour: FAINT, dash,
    x: [firstDofs, dofs], y: [value * (dofs / firstDofs) ** (order / dimension), value],
  };
}

/** A guide at one value, over the span of some curves. */
function level(name, value, curves) {
  const x = d3.extent(curves.flatMap(curve => curve.x));
  return {name: `${name} ${short(value, 6)}`, guide: true, level: value, colour: INK, dash: "2 3", x, y: [value, value]};
}
