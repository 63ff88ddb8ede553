// Evaluates a surface, or a map of the whole run, at the centres of pixels.

/**
 * The polynomial through a cell's values, in the coordinates u and v along the edges at its first corner. A shape
 * function is a product of one factor for each side of the cell, which is true of triangles and rectangles alike.
 */
function polynomialOf(surface) {
  const {degree, rectangles} = surface;
  const steps = nodeSteps(surface);
  const fromSides = Int32Array.from(steps.flatMap(([i, j]) => rectangles ? [degree - i, i, j, degree - j] : [degree - i - j, i, j, 0]));
  const [a, b, c, d] = d3.range(4).map(() => new Float64Array(degree + 1).fill(1));
  const tabulate = (factor, distance) => {
    for (let step = 0; step < degree; step++) factor[step + 1] = factor[step] * (degree * distance - step) / (step + 1);
  };
  return (values, u, v) => {
    tabulate(a, rectangles ? 1 - u : 1 - u - v);
    tabulate(b, u);
    tabulate(c, v);
    if (rectangles) tabulate(d, 1 - v);
    let sum = 0;
    for (let node = 0, at = 0; node < values.length; node++, at += 4) {
      sum += values[node] * a[fromSides[at]] * b[fromSides[at + 1]] * c[fromSides[at + 2]] * d[fromSides[at + 3]];
    }
    return sum;
  };
}

/** Where a row of pixels enters and leaves a convex outline. */
function crossings(xs, ys, row) {
  let [enters, leaves] = [Infinity, -Infinity];
  for (let from = 0; from < xs.length; from++) {
    const to = (from + 1) % xs.length;
    if (ys[from] !== ys[to] && (ys[from] - row) * (ys[to] - row) <= 0) {
      const x = xs[from] + (xs[to] - xs[from]) * (row - ys[from]) / (ys[to] - ys[from]);
      enters = Math.min(enters, x);
      leaves = Math.max(leaves, x);
    }
  }
  return [enters, leaves];
}

/** For a box [left, right, bottom, top], row by row from the top: the `values`, and whether a pixel is `inside`. */
function rasterise(surface, [left, right, bottom, top], width, height) {
  const values = new Float64Array(width * height).fill(NaN);
  const inside = new Uint8Array(values.length);
  const polynomial = polynomialOf(surface);
  const [least, greatest] = surface.bounds ?? [-Infinity, Infinity];
  // So that rounding leaves no pixel out between two cells.
  const slack = 1e-6;
  for (const cell of surface.cells) {
    const xs = cell.corners.map(({x}) => width * (x - left) / (right - left) - 0.5);
    const ys = cell.corners.map(({y}) => height * (top - y) / (top - bottom) - 0.5);
    const [ux, uy, vx, vy] = [xs[1] - xs[0], ys[1] - ys[0], xs.at(-1) - xs[0], ys.at(-1) - ys[0]];
    const area = ux * vy - uy * vx;
    const lastRow = area === 0 ? -1 : Math.min(height - 1, Math.max(...ys));
    for (let row = Math.max(0, Math.ceil(Math.min(...ys))); row <= lastRow; row++) {
      const [enters, leaves] = crossings(xs, ys, row);
      const lastColumn = Math.min(width - 1, leaves + slack);
      for (let column = Math.max(0, Math.ceil(enters - slack)); column <= lastColumn; column++) {
        const dx = column - xs[0];
        const dy = row - ys[0];
        const value = polynomial(cell.values, (dx * vy - dy * vx) / area, (dy * ux - dx * uy) / area);
        values[row * width + column] = Math.max(least, Math.min(greatest, value));
        inside[row * width + column] = 1;
      }
    }
  }
  return {width, height, values, inside};
}

/** The index of a grid's pixel along an axis with these ends, or NaN beyond them. */
const pixelOf = (place, [low, high], count) => place >= low && place < high ? Math.floor(count * (place - low) / (high - low)) : NaN;

/** A layer's raster. Beyond a grid that covers the plume alone, the frame tells where the domain is. */
function rasteriseLayer({surface, grid}, box, width, height) {
  const raster = rasterise(surface, box, width, height);
  if (!grid) return raster;
  const [left, right, bottom, top] = box;
  const columns = d3.range(width).map(column => pixelOf(left + (right - left) * (column + 0.5) / width, grid.x, grid.columns));
  const max = GRIDS.max.values;
  raster.values.fill(NaN);
  for (let row = 0; row < height; row++) {
    const first = grid.columns * pixelOf(top - (top - bottom) * (row + 0.5) / height, grid.y, grid.rows);
    columns.forEach((column, index) => {
      if (Number.isNaN(first + column)) return;
      raster.values[row * width + index] = grid.values[first + column];
      raster.inside[row * width + index] = !Number.isNaN(max[first + column]);
    });
  }
  return raster;
}

/** The value at one point: NaN if it has none, and null outside the domain. */
function valueAt(layer, x, y) {
  const [dx, dy] = [layer.surface.x, layer.surface.y].map(([low, high]) => high - low);
  const {values, inside} = rasteriseLayer(layer, [x - dx, x + dx, y - dy, y + dy], 1, 1);
  return inside[0] ? values[0] : null;
}
