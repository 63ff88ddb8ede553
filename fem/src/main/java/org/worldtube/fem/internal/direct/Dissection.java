package org.worldtube.fem.internal.direct;

import java.util.Arrays;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;

/**
 * Nested dissection (George 1973) of the cells: halves them again and again across x, y or t or between two poles, wherever the halves share
 * the fewest unknowns. Every part is a range of positions in one order of the cells.
 */
final class Dissection {
    /** Neither side of a cut has fewer than this fraction of the cells. */
    private static final double MIN_FRACTION = 0.25;
    /** A part with no more cells is just cut in the middle. */
    private static final int FEW_CELLS = 4;
    /** In a part with no more cells, a better cut saves less than the search for poles costs. */
    private static final int FEW_FOR_POLES = 32;

    private static final int BITS_PER_COORDINATE = 24;
    /** Keeps the centres of regular meshes away from the steps of the rounding. */
    private static final double OFFSET = 0.3183;

    private final DofMap dofs;
    /** Within each part, its cells along each axis. The first is the order that counts. */
    private final int[][] orders = new int[3][];
    /** The cut of each part: see {@link #cut}. */
    private final int[] cuts;

    private final PoleOrder poles;
    private final int[] betweenPoles;
    private final int[] firstPosition;
    private final int[] lastPosition;
    private final int[] scratch;
    private final boolean[] below;

    Dissection(Mesh mesh, DofMap dofs) {
        this.dofs = dofs;
        Arrays.setAll(orders, axis -> sortedAlong(mesh, axis));
        poles = new PoleOrder(mesh);
        betweenPoles = new int[mesh.cellCount()];
        cuts = new int[mesh.cellCount()];
        scratch = new int[mesh.cellCount() + 1];
        below = new boolean[mesh.cellCount()];
        firstPosition = new int[dofs.size()];
        lastPosition = new int[dofs.size()];
        divide(0, 0, mesh.cellCount());
        findPositions(orders[0], 0, mesh.cellCount());
    }

    int cellAt(int position) {
        return orders[0][position];
    }

    /**
     * Where the second half of a part begins. The whole is part 0; the halves of part p, which begins at {@code from},
     * are the parts p + 1 and p + cut − from. A single cell has no cut.
     */
    int cut(int part) {
        return cuts[part];
    }

    /** Whether no cell outside the range holds the unknown. */
    boolean isInside(int dof, int from, int to) {
        return firstPosition[dof] >= from && lastPosition[dof] < to;
    }

    /** About how many multiplications a factorisation in this order takes. */
    double operations() {
        return operations(0, 0, cuts.length, new int[1], new int[dofs.size()]);
    }

    /**
     * Those of a part. Eliminating from a dense front of f unknowns down to b takes (f³ − b³) / 6.
     *
     * @param eliminated gains the unknowns that are inside the part
     * @param seenIn for each unknown, one more than the latest part that counted it
     */
    private double operations(int part, int from, int to, int[] eliminated, int[] seenIn) {
        int[] inHalves = new int[1];
        double halves = to - from <= FEW_CELLS
                ? 0
                : operations(part + 1, from, cuts[part], inHalves, seenIn)
                        + operations(part + cuts[part] - from, cuts[part], to, inHalves, seenIn);
        int all = 0;
        int inside = 0;
        for (int place = from * dofs.perCell(); place < to * dofs.perCell(); place++) {
            int dof = dofs.dofs()[cellAt(place / dofs.perCell()) * dofs.perCell() + place % dofs.perCell()];
            if (seenIn[dof] != part + 1) {
                seenIn[dof] = part + 1;
                all++;
                inside += isInside(dof, from, to) ? 1 : 0;
            }
        }
        eliminated[0] += inside;
        return halves + (Math.pow(all - inHalves[0], 3) - Math.pow(all - inside, 3)) / 6;
    }

    private void divide(int part, int from, int to) {
        if (to - from < 2) {
            return;
        }
        Cut best = new Cut(orders[0], (from + to) / 2, Double.POSITIVE_INFINITY);
        for (int axis = 0; axis < 3 && to - from > FEW_CELLS; axis++) {
            Cut cut = bestCut(orders[axis], from, to);
            best = cut.cost() < best.cost() ? cut : best;
        }
        if (to - from > FEW_FOR_POLES) {
            poles.sort(orders[0], from, to, betweenPoles);
            Cut cut = bestCut(betweenPoles, from, to);
            best = cut.cost() < best.cost() ? cut : best;
        }
        for (int position = from; position < to; position++) {
            below[best.order()[position]] = position < best.position();
        }
        for (int[] order : orders) {
            partition(order, from, best.position(), to);
        }
        cuts[part] = best.position();
        divide(part + 1, from, best.position());
        divide(part + best.position() - from, best.position(), to);
    }

    private record Cut(int[] order, int position, double cost) {}

    private Cut bestCut(int[] order, int from, int to) {
        findPositions(order, from, to);
        int margin = (int) Math.ceil(MIN_FRACTION * (to - from));
        int shared = 0;
        int best = from + margin;
        double least = Double.POSITIVE_INFINITY;
        for (int position = from; position < to - margin; position++) {
            for (int place = order[position] * dofs.perCell(), left = dofs.perCell(); left > 0; place++, left--) {
                int dof = dofs.dofs()[place];
                // An unknown counts once, even if a cell lists it twice.
                if (firstPosition[dof] == position) {
                    firstPosition[dof] = -1;
                    shared++;
                }
                if (lastPosition[dof] == position) {
                    lastPosition[dof] = -1;
                    shared--;
                }
            }
            double cost = shared / Math.sqrt((position + 1.0 - from) * (to - position - 1));
            if (position + 1 >= from + margin && cost < least) {
                least = cost;
                best = position + 1;
            }
        }
        return new Cut(order, best, least);
    }

    private void findPositions(int[] order, int from, int to) {
        for (int position = from; position < to; position++) {
            int mirrored = to - 1 - (position - from);
            for (int node = 0; node < dofs.perCell(); node++) {
                lastPosition[dofs.dofs()[order[position] * dofs.perCell() + node]] = position;
                firstPosition[dofs.dofs()[order[mirrored] * dofs.perCell() + node]] = mirrored;
            }
        }
    }

    private void partition(int[] order, int from, int cut, int to) {
        int low = from;
        int high = cut;
        for (int position = from; position < to; position++) {
            scratch[below[order[position]] ? low++ : high++] = order[position];
        }
        System.arraycopy(scratch, from, order, from, to - from);
    }

    private static int[] sortedAlong(Mesh mesh, int axis) {
        double[] extent = mesh.arrays().extent();
        double step = 4 * (extent[2 * axis + 1] - extent[2 * axis]) / (1 << BITS_PER_COORDINATE);
        long[] keys = new long[mesh.cellCount()];
        for (int cell = 0; cell < keys.length; cell++) {
            double sum = 0;
            for (int corner = 0; corner < 4; corner++) {
                sum += mesh.coordinate(mesh.vertex(cell, corner), axis) - extent[2 * axis];
            }
            keys[cell] = (long) (sum / step + OFFSET) << Integer.SIZE | cell;
        }
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }
}
