// Fits text to the screen and to paper, since a number that is cut off or broken reads as another number.

/** In pixels. A table that would need smaller letters on a screen becomes a list for each row. */
const SMALLEST_FONT = 11;

/** A browser would break a line after the minus of an exponent. */
function keepNumbersWhole(parent) {
  for (const text of [...parent.childNodes].filter(node => node instanceof Text)) {
    text.replaceWith(...text.data.split(/(-?\d[\d.]{0,20}(?:[eE][-+]?\d{1,3})?)/).map((part, index) =>
      index % 2 ? Object.assign(document.createElement("span"), {className: "number", textContent: part}) : part));
  }
}

/** page.css shrinks the table to its holder by --ems, its least width. No script runs once a print is laid out. */
function fitTable(table) {
  const holder = table.parentElement;
  const titles = [...table.rows[0].cells].map(cell => cell.textContent);
  for (const cell of table.querySelectorAll("td")) cell.dataset.title = titles[cell.cellIndex];
  table.style.width = "min-content";
  const ems = table.offsetWidth / parseFloat(getComputedStyle(table).fontSize);
  table.style.width = "";
  // Letters do not scale exactly with their size.
  table.style.setProperty("--ems", 1.04 * ems);
  const stack = () => holder.classList.toggle("stacked", holder.offsetWidth < SMALLEST_FONT * ems);
  stack();
  new ResizeObserver(() => setTimeout(stack)).observe(holder);
}

document.querySelectorAll("h1, p, dd, small, pre, td.words").forEach(keepNumbersWhole);
document.querySelectorAll("table").forEach(fitTable);
