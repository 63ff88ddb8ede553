// The map: its layout, zooming and panning, and the value under the pointer.

/** [left, right, bottom, top] of all that the domain ever covers. */
const DOMAIN = ["x", "y"].flatMap(axis => d3.extent(data.frames.flatMap(frame => frame.surface[axis])));
/** The length of a unit of x over that of a unit of y. */
const X_LENGTH = data.degrees ? Math.cos(Math.PI / 360 * (DOMAIN[2] + DOMAIN[3])) : 1;
const aspectOf = ([left, right, bottom, top]) => X_LENGTH * (right - left) / (top - bottom);
/** How much y is drawn out. A domain over 12 times as long as wide would otherwise be a line. */
const STRETCH = aspectOf(DOMAIN) / Math.max(1 / 12, Math.min(12, aspectOf(DOMAIN)));

/** A box with a margin, within the domain; the whole domain if that is not much larger. */
function framed([left, right, bottom, top], share = 0.08) {
  const margin = share * Math.max(X_LENGTH * (right - left), STRETCH * (top - bottom), 1e-4 * (DOMAIN[3] - DOMAIN[2]));
  const box = [
    Math.max(DOMAIN[0], left - margin / X_LENGTH), Math.min(DOMAIN[1], right + margin / X_LENGTH),
    Math.max(DOMAIN[2], bottom - margin / STRETCH), Math.min(DOMAIN[3], top + margin / STRETCH)];
  return box[1] - box[0] > 0.7 * (DOMAIN[1] - DOMAIN[0]) && box[3] - box[2] > 0.4 * (DOMAIN[3] - DOMAIN[2]) ? DOMAIN : box;
}

/** The scales that show all of a box, centred in an area. */
function viewOf([left, right, bottom, top], area) {
  const [width, height] = [area.right - area.left, area.bottom - area.top];
  const perLength = Math.min(width / (X_LENGTH * (right - left)), height / (STRETCH * (top - bottom)));
  const around = (middle, size) => [middle - size / 2, middle + size / 2];
  return {
    area, stretch: STRETCH,
    x: d3.scaleLinear(around((left + right) / 2, width / (perLength * X_LENGTH)), [area.left, area.right]),
    y: d3.scaleLinear(around((bottom + top) / 2, height / (perLength * STRETCH)), [area.bottom, area.top]),
  };
}

/** Where the plot lies in a figure of this width. Its shape is near that of the opening view. */
function mapArea(width) {
  const left = data.degrees ? 94 : Math.max(62, roomBeside({}, DOMAIN.slice(2), 400) + 14);
  const aspect = aspectOf(framed(data.focus)) / STRETCH;
  const height = Math.max(160, Math.min(500, (width - 14 - left) / aspect));
  const across = Math.min(width - 14 - left, height * Math.max(1, aspect, aspectOf(DOMAIN) / STRETCH));
  // The title and the keys share a line if there is room.
  const top = across < (data.start === undefined ? 440 : 600) ? 46 : 26;
  return {left: Math.round(left), right: Math.round(left) + Math.round(across), top, bottom: top + Math.round(height)};
}

/** Where a grid lies in a view, upside down as its rows are, and the grid as a raster. */
const gridIn = ({x, y}, {columns, rows, values, ...ends}) => [
  {area: {left: x(ends.x[0]), right: x(ends.x[1]), top: y(ends.y[0]), bottom: y(ends.y[1])}},
  {width: columns, height: rows, values, inside: values.map(value => !Number.isNaN(value))}];

/** `shown` is {layer, frame, scale, mesh, wind, contour}. */
function drawMap(svg, view, shown, forFile) {
  const {area, x, y} = view;
  const {layer, frame} = shown;
  const pixels = length => Math.round(density(forFile) * length);
  const sample = what =>
    rasteriseLayer(what, [...x.domain(), ...y.domain()], pixels(area.right - area.left), pixels(area.bottom - area.top));
  const raster = sample(layer);
  const scale = colourScale(shown.scale, layer, raster);
  reset(svg, area.right + 14, area.bottom + ROOM_BELOW + 6 + ROOM_FOR_BAR);
  addCanvas(svg, paint(raster, scale, shown.mesh && layer.surface.mesh && sample({surface: layer.surface.mesh})), area, forFile);
  const inside = addClipped(svg, area);
  const keys = [];
  if (shown.mesh) drawEdges(inside, view, layer.surface.lines, {class: "mesh", "stroke-width": 0.5, "stroke-opacity": 0.55});
  if (!(layer.grid && data.wallsMove)) drawEdges(inside, view, layer.surface.walls, {class: "walls", "stroke-linecap": "round"});
  const fastest = shown.wind ? drawWind(inside, view, raster, scale, frame.winds) : 0;
  if (fastest > 0) keys.push({d: arrow(26), stroke: ARROWS, text: withUnit(short(fastest), data.units.speed)});
  if (shown.contour) {
    drawContour(inside, ...layer.grid ? gridIn(view, GRIDS.max) : [view, raster], data.threshold);
    keys.push({d: "M-13,0h26", stroke: CONTOUR, width: 1.8, text: withUnit(short(data.threshold, 6), data.units.concentration)});
  }
  drawProbes(svg, view, data.probes);
  const [xAxis, yAxis] = planeAxes();
  drawAxes(svg, area, [xAxis, x], [yAxis, y]);
  const title = layer.key !== "phi" ? "over the whole run" : data.frames.length > 1 ? timeText(frame.t) : "steady state";
  addText(svg, title, area.left, 12).attr("class", "title");
  drawKeys(svg, area.right, area.top - 14, keys);
  drawColourBar(svg, area, area.bottom + ROOM_BELOW + 6, scale, layerAxis(layer, scale.range),
    shown.contour && ["phi", "max"].includes(layer.key) ? data.threshold : undefined);
}

function pointerText(view, {layer}, [left, top]) {
  const [x, y] = [view.x.invert(left), view.y.invert(top)];
  const [xAxis, yAxis] = planeAxes();
  const place = `${placeText(xAxis, x, view.x.invert(left + 1) - x)}, ${placeText(yAxis, y, view.y.invert(top - 1) - y)}`;
  const value = valueAt(layer, x, y);
  if (value === null) return `(${place}) is outside the domain`;
  const {grid} = layer;
  if (grid && Number.isNaN(pixelOf(x, grid.x, 1) + pixelOf(y, grid.y, 1))) return `(${place}) is beyond the map, which covers the plume`;
  return `${layerText(layer, value)} at (${place})`;
}

/** Makes the map in an element. `shown` tells what to draw. Returns {draw, fit, zoomBy}. */
function interactiveMap(parent, readout, shown) {
  const holder = d3.select(parent).append("div");
  const svg = holder.append("svg");
  const glass = holder.append("div").attr("class", "glass");
  let whole;
  let view;
  let pointer = null;
  let box = framed(data.focus);
  const report = () => { readout.textContent = pointer ? pointerText(view, shown(), pointer) : ""; };
  const draw = coalesced(() => {
    drawMap(svg, view, shown(), false);
    report();
  });
  // A pinch on a touchpad comes as many small turns of the wheel.
  const doublings = ({deltaY, deltaMode}) => Math.max(-0.5, Math.min(0.5, -deltaY * (deltaMode ? 1 : 0.02)));
  const zoom = d3.zoom().filter(isForFigure).wheelDelta(doublings).scaleExtent([1, 1e5]).duration(0).on("zoom", ({transform}) => {
    const {left, top} = whole.area;
    const moved = d3.zoomIdentity.translate(left, top).translate(transform.x, transform.y).scale(transform.k).translate(-left, -top);
    view = {...whole, x: moved.rescaleX(whole.x), y: moved.rescaleY(whole.y)};
    box = [...view.x.domain(), ...view.y.domain()];
    draw();
  });
  const fit = wanted => {
    const {area, x, y} = viewOf(wanted, whole.area);
    const factor = (area.right - area.left) / (whole.x(x.domain()[1]) - whole.x(x.domain()[0]));
    glass.call(zoom.transform,
      d3.zoomIdentity.scale(factor).translate(area.left - whole.x(x.domain()[0]), area.top - whole.y(y.domain()[1])));
    box = wanted;
  };
  glass.call(zoom).on("pointermove pointerdown pointerleave", event => {
    pointer = event.type === "pointerleave" && event.pointerType !== "touch" ? null : d3.pointer(event, svg.node());
    report();
  });
  drawAtEachWidth(parent, width => {
    whole = viewOf(DOMAIN, mapArea(width));
    const {left, top, right, bottom} = whole.area;
    const size = [right - left, bottom - top];
    glass.attr("style", `left: ${left}px; top: ${top}px; width: ${size[0]}px; height: ${size[1]}px`);
    zoom.extent([[0, 0], size]).translateExtent([[0, 0], size]);
    fit(box);
  });
  offerToSave(parent, "map", file => drawMap(file, viewOf(box, mapArea(640)), shown(), true));
  return {draw, fit, zoomBy: factor => glass.call(zoom.scaleBy, factor)};
}
