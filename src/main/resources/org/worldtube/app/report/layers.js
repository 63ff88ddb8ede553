// What the map can show: φ in each frame, and the maps of the whole run.

// Rounding, and the polynomials of a simplified frame, could leave output.bounds.
for (const {surface} of data.frames) {
  const bounded = value => Math.max(data.bounds[0] ?? -Infinity, Math.min(data.bounds[1] ?? Infinity, value));
  surface.bounds = (surface.bounds ?? [-Infinity, Infinity]).map(bounded);
}

/** The least and greatest value that a surface shows at its nodes. */
const shownRange = ({range, bounds = range}) => range.map(value => Math.max(bounds[0], Math.min(bounds[1], value)));

const RUN_RANGE = d3.extent(data.frames.flatMap(frame => shownRange(frame.surface)));
/** A logarithmic scale reaches so far below the peak; lower values are mostly the error's ripples. */
const LOG_SPAN = 1e3;

const LAYERS = {
  phi: {name: "φ", unit: data.units.concentration},
  max: {name: "greatest φ", unit: data.units.concentration},
  max_time: {name: "time of the greatest φ", isTime: true, none: "too little to tell"},
  dose: {name: "dose", unit: data.units.dose},
  arrival: {name: "arrival", isTime: true, none: "never"},
  time_above: {name: "time above the threshold", unit: data.units.time},
};

/** The maps of the whole run, once they are unpacked. */
const GRIDS = {};
const mapsUnpacked = Promise.all(Object.entries(data.maps).map(async ([key, packed]) => { GRIDS[key] = await unpackGrid(packed); }));

/** A layer with the frame's `surface`, the `range` of its values and, if it is of the whole run, its `grid`. */
function layerAt(key, frame) {
  const [surface, grid] = [surfaceOf(frame.surface), GRIDS[key]];
  return {...LAYERS[key], key, surface, grid, range: shownRange(grid ?? surface)};
}

function layerAxis({name, unit, isTime}, range) {
  if (!isTime || data.start === undefined) return {label: labelled(name, isTime ? data.units.time : unit)};
  return {dates: true, label: `${name}: ${axisLabel({dates: true}, range)}`};
}

function layerText({name, unit, isTime, none}, value) {
  if (Number.isNaN(value)) return `${name}: ${none ?? "none"}`;
  return isTime ? `${name}: ${timeText(Number(value.toPrecision(4)))}` : `${name} = ${withUnit(short(value, 4), unit)}`;
}

/** The kinds of colour scale that make sense for a layer, the best one first. */
function scaleKinds({key, isTime, surface, grid}, frame) {
  if (isTime) return ["view"];
  const linear = key === "phi" && data.frames.length > 1 ? ["own", "run", "view"] : ["own", "view"];
  const peak = key === "phi" ? surface.range[1] : RUN_RANGE[1];
  if (!((grid ?? surface).range[1] > 0) || key === "time_above") return linear;
  // On a linear scale, a cloud that is far weaker than its source would be blank.
  return frame.edge > 0 && frame.edge < peak / 20 ? ["log", ...linear] : [...linear, "log"];
}

function colourScale(kind, layer, raster) {
  const palette = layer.isTime ? TIMES : AMOUNTS;
  if (kind !== "log") {
    return {palette, range: widened(kind === "view" ? d3.extent(raster.values) : kind === "run" ? RUN_RANGE : layer.range)};
  }
  const [least, peak] = layer.key === "phi" ? RUN_RANGE : layer.range;
  const faintest = layer.key === "dose" ? [] : [data.threshold, ...data.frames.filter(frame => frame.holdsCloud).map(frame => frame.edge)];
  const low = d3.min([peak / LOG_SPAN, ...faintest.filter(value => value > 0).map(value => value / 3)]);
  return {palette, log: true, range: widened([Math.max(least, low), peak])};
}
