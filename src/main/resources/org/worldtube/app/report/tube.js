// The tube in space-time: the cloud's edge with the lines of the mesh, the walls, and the mesh of the frame on show.

const TUBE_SHADES = d3.interpolateRgbBasis(["#fde9a9", "#f7a354", "#e5645f"]);
/** A cloud that passes a place leaves two. Where it passes again and again, the view holds only a part of the run. */
const SHEETS_IN_VIEW = 5;

/** A view of a box from above, turned about the axis of time. Gives pixels, and how near a point is. */
function projection(box, {turn, tilt}, width, height) {
  const aspect = Math.max(1 / 2, Math.min(2, aspectOf(box) / STRETCH));
  const sides = [Math.min(1, aspect), Math.min(1, 1 / aspect)];
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const across = sides[0] * Math.abs(cos) + sides[1] * Math.abs(sin);
  const deep = sides[0] * Math.abs(sin) + sides[1] * Math.abs(cos);
  const size = Math.min((width - 140) / across, (height - 64) / (deep * Math.sin(tilt) + 0.7 * Math.cos(tilt)));
  // Time takes the height that is left.
  sides.push(Math.min(1.5, ((height - 64) / size - deep * Math.sin(tilt)) / Math.cos(tilt)));
  return point => {
    const [x, y, t] = point.map((value, axis) => sides[axis] * ((value - box[2 * axis]) / (box[2 * axis + 1] - box[2 * axis]) - 0.5));
    const away = sin * x + cos * y;
    return [
      width / 2 + size * (cos * x - sin * y),
      height / 2 - 10 - size * (away * Math.sin(tilt) + t * Math.cos(tilt)),
      size * (t * Math.sin(tilt) - away * Math.cos(tilt))];
  };
}

const floorCorners = (box, time) => [[0, 2], [1, 2], [1, 3], [0, 3]].map(([x, y]) => [box[x], box[y], time]);

function trace(context, points) {
  points.forEach(([left, top], index) => index ? context.lineTo(left, top) : context.moveTo(left, top));
}

/** Edges of a frame in its plane, as far as the box goes. */
function strokeInPlane(context, project, box, time, edges, style, fill) {
  context.save();
  context.beginPath();
  trace(context, floorCorners(box, time).map(project));
  context.clip();
  if (fill) Object.assign(context, {fillStyle: fill}).fill();
  context.beginPath();
  for (const edge of edges) trace(context, edge.map(({x, y}) => project([x, y, time])));
  Object.assign(context, style).stroke();
  context.restore();
}

/** From the back to the front, and lit from the viewer's upper left. */
function fillTriangles(context, triangles, places) {
  for (const {corners, lines, shade} of d3.sort(triangles, ({corners}) => d3.sum(corners, corner => places[corner][2]))) {
    const points = corners.map(corner => places[corner]);
    const [u, v] = [1, 2].map(corner => points[corner].map((value, axis) => value - points[0][axis]));
    const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const light = 0.62 + 0.42 * Math.abs(0.8 * normal[2] - 0.42 * (normal[0] + normal[1])) / (Math.hypot(...normal) || 1);
    context.fillStyle = context.strokeStyle = `rgb(${light * shade.r},${light * shade.g},${light * shade.b})`;
    context.beginPath();
    trace(context, points);
    context.closePath();
    context.fill();
    context.stroke();
    context.beginPath();
    points.forEach((from, side) => lines & 1 << side && trace(context, [from, points[(side + 1) % 3]]));
    Object.assign(context, {strokeStyle: "#3a1c10b0"}).stroke();
  }
}

function paintTube(tube, project, frame, width, height, pixels) {
  const {box, vertices, triangles} = tube;
  const canvas = Object.assign(document.createElement("canvas"), {width: pixels * width, height: pixels * height});
  const context = Object.assign(canvas.getContext("2d"), {lineWidth: 0.6, lineJoin: "round"});
  context.scale(pixels, pixels);
  const places = vertices.map(project);
  const frames = data.frames.filter(({t}) => t >= box[4] && t <= box[5]);
  const walls = (kept, strokeStyle) => kept.forEach(({t, surface}) =>
    strokeInPlane(context, project, box, t, surfaceOf(surface).walls, {strokeStyle, lineWidth: 1}));
  if (data.wallsMove) walls(frames, "#0072b270");
  else walls([{...frame, t: box[4]}], FAINT);
  // From above, the plane of a frame hides only what is earlier, and only what is later hides it.
  fillTriangles(context, triangles.filter(({time}) => time <= frame.t), places);
  if (frame.t >= box[4] && frame.t <= box[5]) {
    strokeInPlane(context, project, box, frame.t, surfaceOf(frame.surface).lines, {strokeStyle: "#14202e60", lineWidth: 0.5}, "#dfe7f160");
    walls([frame], INK);
  }
  fillTriangles(context, triangles.filter(({time}) => time > frame.t), places);
  return canvas;
}

/** Ticks along an edge of the box, on the side that faces away from its middle. */
function drawEdgeAxis(svg, project, box, index, axis, corner) {
  const at = value => project(corner.map((other, which) => which === index ? value : other));
  const range = box.slice(2 * index, 2 * index + 2);
  const [from, to] = range.map(at);
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const centre = project([0, 2, 4].map(low => (box[low] + box[low + 1]) / 2));
  const normal = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
  const out = normal.map(part => part * Math.sign(normal[0] * (from[0] - centre[0]) + normal[1] * (from[1] - centre[1])));
  const anchor = out[0] < -0.5 ? "end" : out[0] > 0.5 ? "start" : "middle";
  const shared = project(corner);
  const group = add(svg, "g", {class: "xyt"[index] + "-axis"});
  addLine(group, from[0], from[1], to[0], to[1]);
  const count = Math.max(2, Math.floor(length / (index === 2 ? 55 : 80)));
  // One tick alone would give no scale.
  const ticks = length < 50 ? [] : [0, 1, 2].map(more => ticksOf(axis, range, count + more)).find(some => some.length > 1) ?? [];
  for (const {value, text} of ticks) {
    const [left, top] = at(value);
    addLine(group, left, top, left + 5 * out[0], top + 5 * out[1]);
    // The labels of x and y would meet at the corner that they share.
    if (index === 1 && Math.hypot(left - shared[0], top - shared[1]) < 16) continue;
    addText(group, text, left + 9 * out[0], top + 14 * out[1], anchor);
  }
  if (index === 2) {
    addText(group, axisLabel(axis, range), Math.max(2, to[0] - 20), to[1] - 16);
  } else {
    const [left, top] = at(d3.mean(range));
    addText(group, axis.label, left + (20 + widestTick(ticks)) * out[0], top + 18 + 22 * Math.abs(out[1]), anchor);
  }
}

function drawTube(svg, width, tube, angles, frame, forFile) {
  const height = Math.round(Math.min(460, width));
  const {box} = tube;
  const project = projection(box, angles, width, height);
  const floor = floorCorners(box, box[4]);
  reset(svg, width, height);
  add(svg, "polygon", {points: floor.map(corner => project(corner).slice(0, 2)).join(" "), fill: "#f1f4f8", stroke: "#c5cdd7"});
  addCanvas(svg, paintTube(tube, project, frame, width, height, density(forFile)), {left: 0, top: 0, right: width, bottom: height}, forFile);
  const nearest = d3.greatest(floor, corner => project(corner)[2]);
  planeAxes().forEach((axis, index) => drawEdgeAxis(svg, project, box, index, axis, nearest));
  drawEdgeAxis(svg, project, box, 2, timeAxis(), d3.least(floor, corner => project(corner)[0]));
}

/** How many sheets of the surface lie above a place in a box, on average. */
function sheetsOver([left, right, bottom, top], {vertices, triangles}) {
  const shadows = d3.sum(triangles, ({corners}) => Math.abs(d3.polygonArea(corners.map(corner => vertices[corner]))));
  return shadows / ((right - left) * (top - bottom));
}

/** The part of the surface that reaches into a box, shaded by time. */
function partWithin(box, {vertices, triangles}) {
  const within = triangles.filter(({corners}) => corners.some(corner => isWithin(box, vertices[corner])));
  return {box, vertices, triangles: within.map(triangle => {
    const time = d3.mean(triangle.corners, corner => vertices[corner][2]);
    return {...triangle, time, shade: d3.rgb(TUBE_SHADES((time - box[4]) / (box[5] - box[4])))};
  })};
}

function offerLevels(draw) {
  const last = data.levels.level.at(-1);
  const levels = [...data.earlier.map(({level, tube, t, mesh}) => {
    const {surface} = d3.least(data.frames, frame => Math.abs(frame.t - t));
    return {level, tube, cut: mesh.simplified, frame: {t, surface: {...surface, simplified: true, mesh}}};
  }), {level: last, tube: data.tube}];
  const slider = Object.assign(element("tube-level"), {max: levels.length - 1, value: levels.length - 1, oninput: draw});
  for (const [id, step] of [["coarser", -1], ["finer", 1]]) element(id).onclick = () => {
    slider.stepUp(step);
    draw();
  };
  for (const id of ["coarser", "finer", "tube-level"]) element(id).disabled = levels.length === 1;
  const first = levels[0].level;
  const dropped = last - first + 1 - levels.length;
  element("levels-missing").textContent = (first > 0 ? `The levels before ${first} are missing, since the run was resumed. ` : "")
    + (dropped > 0 ? `To fit the page, it shows ${levels.length} of ${levels.length + dropped} levels.` : "");
  return () => levels[slider.valueAsNumber];
}

function describeLevel({level, tube, cut, frame: fixed}, frame) {
  const row = data.levels.level.indexOf(level);
  const count = column => d3.format(",")(data.levels[column][row]);
  element("tube-caption").textContent = `Level ${level}` + (row < 0 ? "" : `: ${count("cells")} cells, ${count("dofs")} unknowns`)
    + `. The mesh at ${timeText(frame.t)}.` + (tube.coarsened || cut ? " The finest cells are merged or left out to fit the page." : "");
  element("tube-level").setAttribute("aria-valuetext", `level ${level}`);
  const nearest = d3.leastIndex(data.frames, ({t}) => Math.abs(t - frame.t));
  Object.assign(element("tube-frame"), {value: nearest, disabled: Boolean(fixed)});
}

/** Makes the view in an element; dragging turns it. Returns the function that draws it again. */
function interactiveTube(parent, mapFrame, wholeRun) {
  const level = offerLevels(() => draw());
  const frame = () => level().frame ?? mapFrame();
  const surface = unpackTube(data.tube);
  const swept = data.tube.extents.slice(0, 2).flat();
  const sheets = sheetsOver(swept, surface);
  const isFolded = sheets > 2 * SHEETS_IN_VIEW;
  // The frames miss the ends of most swings.
  const floor = framed(isFolded ? swept : data.focus, 0.02);
  const [start, end] = data.span;
  const shown = () => {
    const length = (end - start) * (isFolded && !wholeRun.checked ? SHEETS_IN_VIEW / sheets : 1);
    const from = Math.max(start, Math.min(end - length, frame().t - length / 2));
    return partWithin([...floor, ...length < end - start ? [from, from + length] : data.span], level().frame ? unpackTube(level().tube) : surface);
  };
  const angles = {turn: -0.45, tilt: isFolded ? 0.2 : 0.42};
  const svg = d3.select(parent).append("svg");
  const draw = coalesced(() => {
    describeLevel(level(), frame());
    drawTube(svg, parent.clientWidth, shown(), angles, frame(), false);
  });
  d3.select(parent).call(d3.drag().filter(isForFigure).on("drag", ({dx, dy}) => {
    angles.turn += dx / 120;
    angles.tilt = Math.max(0.05, Math.min(1.5, angles.tilt + dy / 120));
    draw();
  }));
  wholeRun.closest("p").hidden = !isFolded;
  wholeRun.onchange = draw;
  drawAtEachWidth(parent, draw);
  offerToSave(parent, "tube", file => drawTube(file, PAPER.width, shown(), angles, frame(), true));
  return draw;
}

const isWithin = (box, point) => point.every((value, axis) => value >= box[2 * axis] && value <= box[2 * axis + 1]);
