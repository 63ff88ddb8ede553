// Reads what Varints, PackedSurface, PackedGrid, Wind and TubeTriangles wrote.

const bytesOf = text => Uint8Array.from(atob(text), letter => letter.charCodeAt(0));

function varints(bytes) {
  const previous = [0, 0, 0];
  let at = 0;
  const next = () => {
    let rest = 0;
    for (let weight = 1, byte = 128; byte >= 128; weight *= 128) {
      byte = bytes[at++];
      rest += weight * (byte % 128);
    }
    return rest % 2 ? -(rest + 1) / 2 : rest / 2;
  };
  return {next, hasMore: () => at < bytes.length, nextOf: kind => previous[kind] += next()};
}

/** Undoes ValueScale. */
function valueOfStep({range, origin, valueSteps}, step) {
  const root = step / valueSteps;
  return root > 1 ? NaN : origin + (range[1] - range[0]) * root * Math.abs(root);
}

/** A map with its `values`, row by row from the bottom. */
async function unpackGrid(packed) {
  const inflated = new Response(bytesOf(packed.pixels)).body.pipeThrough(new DecompressionStream("deflate"));
  const input = varints(new Uint8Array(await new Response(inflated).arrayBuffer()));
  const steps = [];
  while (input.hasMore()) steps.push(input.nextOf(0) + (steps.length < packed.columns ? 0 : steps.at(-packed.columns)));
  return {...packed, rows: steps.length / packed.columns, values: new Float64Array(steps).map(step => valueOfStep(packed, step))};
}

/** The steps [i, j] from a cell's first corner to each of its nodes. */
const nodeSteps = ({degree, rectangles}) =>
  d3.cross(d3.range(degree + 1), d3.range(degree + 1), (j, i) => [i, j]).filter(([i, j]) => rectangles || i + j <= degree);

/** Cells {values, corners, continues}, whose corners {number, x, y} run anticlockwise. */
function unpackCells(packed) {
  const {degree, placeSteps} = packed;
  const input = varints(bytesOf(packed.cells));
  const [x, y] = [packed.x, packed.y].map(ends => d3.scaleLinear([0, placeSteps], ends));
  const steps = nodeSteps(packed);
  const isCorner = steps.map(([i, j]) => i % degree === 0 && j % degree === 0);
  const nodes = [];
  const readNode = corner => {
    const ago = input.next();
    if (ago > 0) return nodes[nodes.length - ago];
    const node = {number: nodes.length, value: valueOfStep(packed, input.nextOf(0))};
    nodes.push(corner ? Object.assign(node, {x: x(input.nextOf(1)), y: y(input.nextOf(2))}) : node);
    return node;
  };
  const cells = [];
  while (input.hasMore()) {
    const continues = input.next() === 1;
    const own = isCorner.map(readNode);
    const [a, b, c, d] = own.filter((_, index) => isCorner[index]);
    cells.push({continues, values: own.map(node => node.value), corners: d ? [a, b, d, c] : [a, b, c]});
  }
  return cells;
}

/** The edges [from, to] that only one cell has, and those between the cuts of two cells of the mesh. */
function edgesOf(cells) {
  const walls = new Map();
  const between = [];
  let group = 0;
  for (const {corners, continues} of cells) {
    group += continues ? 0 : 1;
    corners.forEach((from, index) => {
      const to = corners[(index + 1) % corners.length];
      const key = Math.min(from.number, to.number) * 2 ** 24 + Math.max(from.number, to.number);
      const other = walls.get(key);
      if (!other) walls.set(key, Object.assign([from, to], {group}));
      else if (walls.delete(key) && other.group !== group) between.push(other);
    });
  }
  return {walls: [...walls.values()], between};
}

const unpacked = new WeakMap();

/** A packed surface with its `cells`, its `walls` and the `lines` of its mesh. */
function surfaceOf(packed) {
  if (!unpacked.has(packed)) {
    const cells = unpackCells(packed);
    const {walls, between} = edgesOf(cells);
    const mesh = packed.mesh && surfaceOf(packed.mesh);
    unpacked.set(packed, {
      ...packed, cells, mesh,
      // A simplified surface has only the larger cells of its mesh, and any other has all.
      walls: mesh && !packed.simplified ? mesh.walls : walls, lines: mesh ? [...mesh.lines, ...mesh.walls] : between,
    });
  }
  return unpacked.get(packed);
}

/** The wind [u, v] at a point, bilinear between the lattice's points that have one; null beyond the lattice's box. */
function windOf({box, points, steps, fastest, components}) {
  const input = varints(bytesOf(components));
  const lattice = d3.range(points * points).map(() => [input.nextOf(0), input.nextOf(1)]);
  const shares = (value, low, high) => {
    const place = Math.max(0, Math.min(points - 1, points * (value - low) / (high - low) - 0.5));
    const before = Math.min(points - 2, Math.floor(place));
    return [[before, before + 1 - place], [before + 1, place - before]];
  };
  return (x, y) => {
    if (x < box[0] || x > box[1] || y < box[2] || y > box[3]) return null;
    const near = d3.cross(shares(x, box[0], box[1]), shares(y, box[2], box[3]),
      ([column, a], [row, b]) => ({wind: lattice[row * points + column], weight: a * b})).filter(({wind}) => wind[0] <= steps);
    const total = d3.sum(near, ({weight}) => weight);
    return total > 0 ? [0, 1].map(axis => d3.sum(near, ({wind, weight}) => weight * wind[axis]) * fastest / (steps * total)) : null;
  };
}

/** Vertices [x, y, t], and triangles {corners, lines} with a bit for each side that is a line of the mesh. */
function unpackTube(packed) {
  const input = varints(bytesOf(packed.triangles));
  const scales = packed.extents.map(ends => d3.scaleLinear([0, packed.steps], ends));
  const vertices = [];
  const readVertex = () => {
    const ago = input.next();
    return ago > 0 ? vertices.length - ago : vertices.push(scales.map((scale, axis) => scale(input.nextOf(axis)))) - 1;
  };
  const triangles = [];
  while (input.hasMore()) triangles.push({lines: input.next(), corners: [readVertex(), readVertex(), readVertex()]});
  return {vertices, triangles};
}
