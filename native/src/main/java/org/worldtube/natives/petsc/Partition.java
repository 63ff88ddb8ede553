package org.worldtube.natives.petsc;

import java.util.Arrays;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * Shares cells among ranks by recursive coordinate bisection (Berger and Bokhari, 1987). The cuts go by count, so the
 * shares are equal however the mesh is graded.
 */
final class Partition {
    /** The cost of a cell that a cut passes through, by axis. A cut at one time severs every streamline. */
    private static final int[] CUT_COSTS = {1, 1, 3};

    private final Mesh mesh;
    private final double[] origin;
    /** A cell's number in the low half, and above it the place of its centre along the axis last sorted by. */
    private final long[] order;

    private final int[] ranks;

    private Partition(Mesh mesh) {
        this.mesh = mesh;
        Bounds bounds = mesh.bounds();
        origin = new double[] {bounds.minX(), bounds.minY(), bounds.minT()};
        order = new long[mesh.cellCount()];
        Arrays.setAll(order, cell -> cell);
        ranks = new int[order.length];
    }

    /** The rank of each cell. */
    static int[] of(Mesh mesh, int ranks) {
        Partition partition = new Partition(mesh);
        partition.share(0, mesh.cellCount(), 0, ranks);
        return partition.ranks;
    }

    private void share(int from, int to, int firstRank, int count) {
        if (count == 1 || to - from <= 1) {
            for (int index = from; index < to; index++) {
                ranks[(int) order[index]] = firstRank;
            }
            return;
        }
        int lowRanks = count / 2;
        int cut = from + (int) ((long) (to - from) * lowRanks / count);
        int bestAxis = 0;
        long leastCost = Long.MAX_VALUE;
        for (int axis = 0; axis < 3; axis++) {
            sort(from, to, axis);
            long cost = (long) CUT_COSTS[axis] * cellsAcross(from, to, axis, centre((int) order[cut], axis));
            if (cost < leastCost) {
                leastCost = cost;
                bestAxis = axis;
            }
        }
        sort(from, to, bestAxis);
        share(from, cut, firstRank, lowRanks);
        share(cut, to, firstRank + lowRanks, count - lowRanks);
    }

    /** The bits of floats that are not negative sort as the floats do. */
    private void sort(int from, int to, int axis) {
        for (int index = from; index < to; index++) {
            int cell = (int) order[index];
            order[index] = (long) Float.floatToIntBits((float) centre(cell, axis)) << 32 | cell;
        }
        Arrays.sort(order, from, to);
    }

    private int cellsAcross(int from, int to, int axis, double plane) {
        int count = 0;
        for (int index = from; index < to; index++) {
            int below = 0;
            for (int corner = 0; corner < 4; corner++) {
                below += place((int) order[index], corner, axis) < plane ? 1 : 0;
            }
            count += below % 4 == 0 ? 0 : 1;
        }
        return count;
    }

    private double centre(int cell, int axis) {
        return (place(cell, 0, axis) + place(cell, 1, axis) + place(cell, 2, axis) + place(cell, 3, axis)) / 4;
    }

    private double place(int cell, int corner, int axis) {
        return mesh.coordinate(mesh.vertex(cell, corner), axis) - origin[axis];
    }
}
