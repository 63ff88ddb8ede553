// The page's data, and how its numbers, units and times are written.

const data = JSON.parse(document.getElementById("data").textContent);
const element = id => document.getElementById(id);

/** A number with at most so many digits, in the same form in every locale. */
function short(value, digits = 3) {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  const plain = size === 0 || (size >= 1e-3 && size < 10 ** Math.max(digits, 5));
  return (plain ? String(rounded) : rounded.toExponential().replace("+", "")).replace(/^-/, "−");
}

/** With the digits that tell it from a number one step away. */
function resolved(value, step) {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(step) + 1e-9) + 1;
  return digits >= 1 ? short(value, Math.min(15, digits)) : "0";
}

const labelled = (quantity, unit) => unit ? `${quantity} (${unit})` : quantity;
const withUnit = (number, unit) => unit ? `${number} ${unit}` : number;
const dateOf = time => new Date(data.start + 1000 * time);

function timeText(time) {
  const number = "t = " + withUnit(short(time, 5), data.units.time);
  return data.start === undefined ? number : `${d3.utcFormat("%Y-%m-%d %H:%M:%S")(dateOf(time + 0.5))} UTC, ${number}`;
}

function degrees(value, step, [positive, negative]) {
  const turned = value - 360 * Math.round(value / 360);
  const number = resolved(Math.abs(turned), step);
  return number + "°" + (number === "0" ? "" : turned > 0 ? positive : negative);
}

const FONT = "Helvetica, Arial, sans-serif";
const FONT_SIZE = 13;
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${FONT_SIZE}px ${FONT}`;
const textWidth = text => ruler.measureText(text).width;

/** A name that may be too long for a figure. It is not cut within a number. */
const clipped = (name, letters = 40) =>
  [...name].length > letters ? [...name].slice(0, letters - 1).join("").replace(/\d[\d.eE+-]{0,24}$/, "") + "…" : name;
