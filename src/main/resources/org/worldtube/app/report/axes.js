// Ticks and their labels. An axis is {label, log, whole, dates, compass}, all optional.

const timeAxis = () => data.start === undefined ? {label: labelled("t", data.units.time)} : {dates: true};

const planeAxes = () => data.degrees
  ? [{label: "longitude", compass: "EW"}, {label: "latitude", compass: "NS"}]
  : [{label: labelled("x", data.units.length)}, {label: labelled("y", data.units.length)}];

/** A coordinate to within a step, with its unit. */
const placeText = (axis, value, step) =>
  axis.compass ? degrees(value, step, axis.compass) : withUnit(resolved(value, step), data.units.length);

function axisLabel(axis, [low]) {
  return axis.dates ? `time (UTC), from ${d3.utcFormat("%Y-%m-%d")(dateOf(low))}` : axis.label ?? "";
}

/** About so many ticks {value, text} in a range. A minor one has no text. */
function ticksOf(axis, [low, high], count) {
  // A shorter range may hold only one of 1, 2 and 5.
  if (axis.log && high > 5 * low) return logTicks(low, high, count);
  if (axis.dates) return dateTicks(low, high, count);
  const step = d3.tickStep(low, high, count);
  const values = d3.ticks(low, high, count).filter(value => !axis.whole || Number.isInteger(value));
  // One form for all, or 0.001 would stand next to 5e-4.
  const size = Math.max(-low, high);
  const number = value => {
    const rounded = Number(value.toPrecision(12));
    return (value === 0 || (size >= 1e-2 && size < 1e7) ? String(rounded) : rounded.toExponential()).replace("+", "").replace(/^-/, "−");
  };
  return values.map(value => ({value, text: axis.compass ? degrees(value, step, axis.compass) : number(value)}));
}

function logTicks(low, high, count) {
  const decades = Math.log10(high / low);
  const labelledDigits = 3 * decades <= count + 2 ? [1, 2, 5] : [1];
  const stride = Math.ceil(decades / (count + 1));
  const power = exponent => "10" + [...String(exponent)].map(letter => "⁰¹²³⁴⁵⁶⁷⁸⁹"[letter] ?? "⁻").join("");
  const text = (digit, exponent) => low >= 1e-3 && high <= 1e4 ? short(digit * 10 ** exponent)
    : (digit === 1 ? "" : digit + "·") + power(exponent);
  return d3.cross(d3.range(Math.floor(Math.log10(low)), Math.log10(high) + 1), d3.range(1, decades > 6 ? 2 : 10))
    .map(([exponent, digit]) => ({
      value: Number(`${digit}e${exponent}`),
      text: labelledDigits.includes(digit) && exponent % stride === 0 ? text(digit, exponent) : "",
    }))
    .filter(tick => tick.value >= low && tick.value <= high);
}

function dateTicks(low, high, count) {
  const forms = [[d3.utcYear, "%Y"], [d3.utcDay, "%-d %b"], [d3.utcMinute, "%H:%M"], [d3.utcSecond, "%H:%M:%S"]];
  return d3.utcTicks(dateOf(low), dateOf(high), count).map(date => ({
    value: (date - data.start) / 1000,
    text: d3.utcFormat(forms.find(([unit]) => +unit.floor(date) === +date)?.[1] ?? "%S.%L s")(date),
  }));
}

const widestTick = ticks => d3.max(ticks, tick => textWidth(tick.text)) ?? 0;

/** How far along a scale a value lies, from 0 to 1. */
function shareOn({range, log}) {
  const [low, high] = log ? range.map(Math.log) : range;
  return value => ((log ? Math.log(value) : value) - low) / (high - low);
}

/** As many as fit side by side into a length. */
function ticksAcross(axis, range, length) {
  for (let count = Math.max(2, Math.floor(length / 70)); ; count--) {
    const ticks = ticksOf(axis, range, count);
    const places = ticks.filter(tick => tick.text).map(({value}) => length * shareOn({range, log: axis.log})(value));
    if (count <= 1 || d3.pairs(places).every(([left, right]) => right - left >= widestTick(ticks) + 12)) return ticks;
  }
}

const ticksUp = (axis, range, length) => ticksOf(axis, range, Math.max(2, Math.floor(length / 50)));

/** The room that the ticks and the label take below a plot, and beside one. */
const ROOM_BELOW = 44;
const roomBeside = (axis, range, length) => widestTick(ticksUp(axis, range, length)) + 32;

/** The border of a plot's area, with ticks and labels for its two scales. Grid lines go into `grid`, if given. */
function drawAxes(svg, area, [xAxis, x], [yAxis, y], grid) {
  const {left, right, top, bottom} = area;
  const across = add(svg, "g", {class: "x-axis"});
  const up = add(svg, "g", {class: "y-axis"});
  for (const {value, text} of ticksAcross(xAxis, x.domain(), right - left)) {
    addLine(across, x(value), bottom, x(value), bottom + (text ? 5 : 3));
    if (text && x(value) + textWidth(text) / 2 <= svg.attr("width")) addText(across, text, x(value), bottom + 14, "middle");
    if (text && grid) addLine(grid, x(value), top, x(value), bottom, "#e6eaef");
  }
  for (const {value, text} of ticksUp(yAxis, y.domain(), bottom - top)) {
    addLine(up, left, y(value), left - (text ? 5 : 3), y(value));
    if (text) addText(up, text, left - 8, y(value), "end");
    if (text && grid) addLine(grid, left, y(value), right, y(value), "#e6eaef");
  }
  addText(across, axisLabel(xAxis, x.domain()), (left + right) / 2, bottom + 33, "middle");
  addUpright(up, axisLabel(yAxis, y.domain()), 9, (top + bottom) / 2);
  add(svg, "rect", {class: "border", x: left, y: top, width: right - left, height: bottom - top, fill: "none", stroke: INK});
}
