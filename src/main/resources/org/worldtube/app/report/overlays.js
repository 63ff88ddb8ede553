// What is drawn over a map's colours. A view is {area, x, y}, with the scales from the case's coordinates to pixels.

const CONTOUR = "#0072b2";
const ARROWS = "#3d4a59";
const ARROW_SPACING = 52;

function drawEdges(parent, {x, y}, edges, attributes) {
  const point = node => `${x(node.x).toFixed(1)},${y(node.y).toFixed(1)}`;
  const [[left, right], [bottom, top]] = [x.domain(), y.domain()];
  const d = edges
    .filter(([a, b]) => Math.max(a.x, b.x) >= left && Math.min(a.x, b.x) <= right
      && Math.max(a.y, b.y) >= bottom && Math.min(a.y, b.y) <= top)
    .map(([from, to]) => `M${point(from)}L${point(to)}`).join("");
  add(parent, "path", {d, fill: "none", stroke: INK, ...attributes});
}

function drawContour(parent, {area}, raster, threshold) {
  const [across, down] = [(area.right - area.left) / raster.width, (area.bottom - area.top) / raster.height];
  const values = raster.values.map(value => Number.isNaN(value) ? -Number.MAX_VALUE : value);
  const rings = d3.contours().size([raster.width, raster.height]).contour(values, threshold).coordinates.flat();
  // The rings are closed along the walls and the plot's border, where there is no contour.
  const isInside = (column, row) => column >= 0 && column < raster.width && raster.inside[Math.floor(row) * raster.width + Math.floor(column)];
  const line = d3.line(([column]) => area.left + across * column, ([, row]) => area.top + down * row).digits(1)
    .defined(([column, row]) => [-1, 1].every(step => isInside(column + step, row) && isInside(column, row + step)));
  const d = rings.map(line).join("");
  add(parent, "path", {d, fill: "none", stroke: "white", "stroke-width": 3.5, "stroke-opacity": 0.7});
  add(parent, "path", {class: "contour", d, fill: "none", stroke: CONTOUR, "stroke-width": 1.8});
}

const arrow = length => `M${-length / 2},0h${length}m${-length / 4},${-length / 8}l${length / 4},${length / 8}l${-length / 4},${length / 8}`;

/** Arrows within the domain, from the first of some lattices that reaches each. Returns the longest one's speed. */
function drawWind(parent, {area, x, y, stretch}, raster, scale, lattices) {
  const winds = lattices.map(windOf);
  const pixels = raster.width / (area.right - area.left);
  const places = (from, to) => d3.range(from + ARROW_SPACING / 2, to - ARROW_SPACING / 4, ARROW_SPACING);
  const pixelAt = ([left, top]) => Math.floor(pixels * (top - area.top)) * raster.width + Math.floor(pixels * (left - area.left));
  const isDark = place => shareOn(scale)(raster.values[pixelAt(place)]) > 0.6;
  const arrows = d3.cross(places(area.left, area.right), places(area.top, area.bottom))
    .filter(place => raster.inside[pixelAt(place)])
    .map(place => ({place, wind: winds.reduce((found, at) => found ?? at(x.invert(place[0]), y.invert(place[1])), null)}))
    .filter(({wind}) => wind);
  const fastest = d3.max(arrows, ({wind}) => Math.hypot(...wind)) ?? 0;
  const group = add(parent, "g", {class: "wind", fill: "none", "stroke-opacity": 0.65});
  for (const {place, wind: [u, v]} of fastest > 0 ? arrows : []) {
    const turn = -180 / Math.PI * Math.atan2(v * stretch, u);
    const length = Math.round(0.5 * ARROW_SPACING * Math.hypot(u, v) / fastest);
    const stroke = isDark(place) ? "white" : ARROWS;
    add(group, "path", {d: arrow(length), stroke, transform: `translate(${place}) rotate(${turn.toFixed(1)})`});
  }
  return fastest;
}

/** A name is left out where it would cover another; zooming in makes room for it. */
function drawProbes(parent, {area, x, y}, probes) {
  const group = add(parent, "g", {class: "probes"});
  const names = [];
  const shown = probes.map(probe => ({probe, left: x(probe.x), top: y(probe.y)}))
    .filter(({left, top}) => left > area.left - 1 && left < area.right + 1 && top > area.top - 1 && top < area.bottom + 1);
  for (const {probe, left, top} of shown) {
    add(group, "circle", {cx: left, cy: top, r: 4.5, fill: probe.colour, stroke: "white", "stroke-width": 1.5});
  }
  for (const {probe, left, top} of shown) {
    const name = clipped(probe.name, 24);
    const width = textWidth(name);
    const start = left + 7 + width < area.right ? left + 7 : left - 7 - width;
    const middle = [top - 10, top + 10].find(row => row > area.top + 7 && row < area.bottom - 7
      && names.every(other => Math.abs(other.middle - row) > 14 || other.start > start + width || other.end < start));
    if (middle !== undefined) {
      names.push({start, end: start + width, middle});
      add(group, "rect", {x: start - 2, y: middle - 8, width: width + 4, height: 16, rx: 3, fill: "white", opacity: 0.8});
      addText(group, name, start, middle);
    }
  }
}

/** Keys {d, stroke, text} in a row that ends at `right`. */
function drawKeys(svg, right, middle, keys) {
  const group = add(svg, "g", {class: "keys"});
  for (const {d, stroke, width, text} of keys) {
    addText(group, text, right, middle, "end");
    right -= textWidth(text) + 19;
    add(group, "path", {d, stroke, "stroke-width": width, fill: "none", transform: `translate(${right},${middle})`});
    right -= 28;
  }
}
