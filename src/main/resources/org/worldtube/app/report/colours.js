// Colour scales {range, log, palette}, the picture that they make of a raster, and their bar.

/** It darkens steadily, so that it reads in grey too and dark lines show on low values. */
const AMOUNTS = d3.interpolateRgbBasis(["#fffdf2", "#fde49c", "#f7a354", "#df5457", "#9a2a78", "#4a1c74"]);
const TIMES = share => d3.interpolateViridis(0.15 + 0.85 * share);
const SHADES = 256;
const OUTSIDE = d3.rgb("#d5dbe3");
const NO_VALUE = d3.rgb("white");
/** What is left of a colour where the cells are too many to draw. */
const CROWDED = 0.72;

/** A range that is not empty, nor so short that only rounding fills it. */
function widened([low = 0, high = 0]) {
  return high - low > 1e-9 * Math.abs(high) ? [low, high] : [low, low + (Math.abs(low) || 1)];
}

/** Pixels that `meshed` does not cover are darkened, if it is given. */
function paint(raster, scale, meshed) {
  const canvas = Object.assign(document.createElement("canvas"), {width: raster.width, height: raster.height});
  const image = new ImageData(raster.width, raster.height);
  const shades = d3.quantize(scale.palette, SHADES).map(shade => d3.rgb(shade));
  const shareOf = shareOn(scale);
  for (let pixel = 0; pixel < raster.values.length; pixel++) {
    const value = raster.values[pixel];
    const share = shareOf(value);
    const shade = !raster.inside[pixel] ? OUTSIDE : Number.isNaN(value) ? NO_VALUE
      : shades[share > 0 ? Math.min(SHADES - 1, Math.floor(SHADES * share)) : 0];
    const light = meshed && raster.inside[pixel] && !meshed.inside[pixel] ? CROWDED : 1;
    image.data[4 * pixel] = light * shade.r;
    image.data[4 * pixel + 1] = light * shade.g;
    image.data[4 * pixel + 2] = light * shade.b;
    image.data[4 * pixel + 3] = 255;
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

const ROOM_FOR_BAR = 58;

/** A bar under a plot, with a mark at the threshold if that is on it. */
function drawColourBar(svg, {left, right}, top, scale, axis, threshold) {
  const bar = add(svg, "g", {class: "colour-bar"});
  const id = "colours-" + clipCount++;
  const gradient = add(bar, "linearGradient", {id});
  for (const offset of d3.ticks(0, 1, 20)) add(gradient, "stop", {offset, "stop-color": scale.palette(offset)});
  add(bar, "rect", {x: left, y: top, width: right - left, height: 12, fill: `url(#${id})`, stroke: INK});
  const x = (scale.log ? d3.scaleLog : d3.scaleLinear)(scale.range, [left, right]);
  for (const {value, text} of ticksAcross({...axis, log: scale.log}, scale.range, right - left)) {
    addLine(bar, x(value), top + 12, x(value), top + (text ? 17 : 15));
    if (text && x(value) + textWidth(text) / 2 <= svg.attr("width")) addText(bar, text, x(value), top + 26, "middle");
  }
  if (threshold >= scale.range[0] && threshold <= scale.range[1]) {
    addLine(bar, x(threshold), top - 4, x(threshold), top + 12, CONTOUR).attr("stroke-width", 3);
  }
  addText(bar, axis.label, (left + right) / 2, top + 45, "middle");
}
