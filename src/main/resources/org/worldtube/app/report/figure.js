// What all figures share: an SVG that needs no style sheet, and the button that saves it.

const INK = "#14202e";
const FAINT = "#7d8896";
/** Those of Okabe and Ito, for readers of any colour vision, with grey in place of yellow. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#7d8896"];
const colour = index => COLOURS[index % COLOURS.length];
/** They tell curves apart in grey. There is one more than colours, so that pairs of both repeat late. */
const DASHES = [null, "6 3", "9 3 2 3", "2 2", "15 3", "4 6", "8 2 2 2 2 2", "2 2 2 6", "2 6"];
const dash = index => DASHES[index % DASHES.length];

/** The bare wheel and a single finger are left to scroll the page. */
const isForFigure = event =>
  event.type === "wheel" ? event.ctrlKey || event.metaKey : event.touches ? event.touches.length > 1 : !event.button;

function add(parent, tag, attributes = {}) {
  const child = parent.append(tag);
  for (const [name, value] of Object.entries(attributes)) child.attr(name, value ?? null);
  return child;
}

const addText = (parent, text, x, y, anchor = "start") =>
  add(parent, "text", {x, y: y + 0.35 * FONT_SIZE, "text-anchor": anchor, fill: INK}).text(text);

const addLine = (parent, x1, y1, x2, y2, stroke = INK) => add(parent, "line", {x1, y1, x2, y2, stroke});

function addUpright(parent, text, x, y) {
  addText(parent, text, x, y, "middle").attr("transform", `rotate(-90 ${x} ${y})`);
}

/** Empties an SVG and gives it a size. */
function reset(svg, width, height) {
  svg.selectChildren().remove();
  return svg.attr("width", width).attr("height", height).attr("viewBox", `0 0 ${width} ${height}`)
    .attr("font-family", FONT).attr("font-size", FONT_SIZE);
}

let clipCount = 0;

/** A group that shows only what is within a plot's area. */
function addClipped(svg, {left, top, right, bottom}) {
  const id = "clip-" + clipCount++;
  add(add(svg, "clipPath", {id}), "rect", {x: left, y: top, width: right - left, height: bottom - top});
  return add(svg, "g", {"clip-path": `url(#${id})`});
}

/** A canvas that lies in the figure. A file cannot hold one, so there it is a PNG. */
function addCanvas(parent, canvas, {left, top, right, bottom}, forFile) {
  const place = {x: left, y: top, width: right - left, height: bottom - top};
  if (forFile) {
    add(parent, "image", {...place, preserveAspectRatio: "none", "xlink:href": canvas.toDataURL()});
  } else {
    add(parent, "foreignObject", place).node().append(canvas);
  }
}

/** The pixels of a canvas for each of the figure's. */
const density = forFile => forFile ? 3 : Math.min(2, devicePixelRatio);

/** Adds a button to the figure's section that saves what `draw` puts into a new SVG. */
function offerToSave(parent, name, draw) {
  const heading = d3.select(parent.closest("section")).select("h2");
  heading.append("button").attr("class", "save").text("Save SVG").on("click", () => {
    const svg = d3.create("svg");
    draw(svg);
    svg.insert("rect", ":first-child").attr("width", "100%").attr("height", "100%").attr("fill", "white");
    // XML has no way to write control characters, which a name may hold.
    const text = new XMLSerializer().serializeToString(svg.node()).replace(/[\p{Cc}\uFFFE\uFFFF]/gu, " ");
    const file = new Blob(['<?xml version="1.0" encoding="UTF-8"?>\n', text], {type: "image/svg+xml"});
    Object.assign(document.createElement("a"), {href: URL.createObjectURL(file), download: name + ".svg"}).click();
  });
}

function showPicture(id, svg) {
  element(id).closest("section").hidden = !svg;
  if (svg) element(id).src = "data:image/svg+xml," + encodeURIComponent(svg);
}

/** Calls `draw` now, and whenever the element's width changes. */
function drawAtEachWidth(parent, draw) {
  let width = parent.clientWidth;
  draw(width);
  // Drawing changes the height, which an observer may not do in its own turn.
  new ResizeObserver(() => setTimeout(() => {
    if (parent.clientWidth !== width && parent.clientWidth > 0) draw(width = parent.clientWidth);
  })).observe(parent);
}

/** A function that calls `draw` soon, and once however often it is called until then. */
function coalesced(draw) {
  let waiting = false;
  return () => {
    if (!waiting) setTimeout(() => { waiting = false; draw(); });
    waiting = true;
  };
}
