package org.worldtube.mesh.internal;

import java.util.Arrays;

/** Finds the cell that holds a point, through a binary tree of boxes over the cells in Morton order. */
public final class CellLocator {
    /** How far outside a cell, in barycentric coordinates, a point still counts as inside. */
    private static final double SLACK = 1e-7;

    private static final int LEAF_CELLS = 8;
    private static final int BITS_PER_AXIS = 10;

    private final MeshArrays mesh;
    private final int[] order;
    private final int firstLeaf;
    /** The lowest and the highest corner of each node's box, as points. Node k has the children 2k and 2k + 1. */
    private final double[] lows;

    private final double[] highs;

    public CellLocator(MeshArrays mesh) {
        this.mesh = mesh;
        order = mortonOrder(mesh);
        firstLeaf = 2 * Integer.highestOneBit(order.length / LEAF_CELLS + 1);
        lows = new double[3 * 2 * firstLeaf];
        highs = new double[lows.length];
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
        for (int index = 0; index < 4 * order.length; index++) {
            int vertex = mesh.cells()[4 * order[index / 4] + index % 4];
            include(firstLeaf + index / 4 / LEAF_CELLS, mesh.coordinates(), mesh.coordinates(), vertex);
        }
        for (int node = 2 * firstLeaf - 1; node > 1; node--) {
            include(node / 2, lows, highs, node);
        }
    }

    /** A cell that holds the point, or -1. Its four barycentric coordinates are written to {@code barycentric}. */
    public int locate(double x, double y, double t, double[] barycentric) {
        return search(1, new double[] {x, y, t}, barycentric);
    }

    private boolean spans(int node, int axis, double coordinate) {
        double low = lows[3 * node + axis];
        double high = highs[3 * node + axis];
        double slack = SLACK * (high - low);
        return coordinate >= low - slack && coordinate <= high + slack;
    }

    private int search(int node, double[] point, double[] barycentric) {
        for (int axis = 0; axis < 3; axis++) {
            if (!spans(node, axis, point[axis])) {
                return -1;
            }
        }
        if (node < firstLeaf) {
            int cell = search(2 * node, point, barycentric);
            return cell >= 0 ? cell : search(2 * node + 1, point, barycentric);
        }
        int from = (node - firstLeaf) * LEAF_CELLS;
        for (int place = from; place < Math.min(order.length, from + LEAF_CELLS); place++) {
            if (holds(order[place], point, barycentric)) {
                return order[place];
            }
        }
        return -1;
    }

    private boolean holds(int cell, double[] point, double[] barycentric) {
        mesh.findBarycentric(cell, point[0], point[1], point[2], barycentric);
        return barycentric[0] >= -SLACK
                && barycentric[1] >= -SLACK
                && barycentric[2] >= -SLACK
                && barycentric[3] >= -SLACK;
    }

    private void include(int node, double[] otherLows, double[] otherHighs, int other) {
        for (int axis = 0; axis < 3; axis++) {
            lows[3 * node + axis] = Math.min(lows[3 * node + axis], otherLows[3 * other + axis]);
            highs[3 * node + axis] = Math.max(highs[3 * node + axis], otherHighs[3 * other + axis]);
        }
    }

    private static int[] mortonOrder(MeshArrays mesh) {
        double[] extent = mesh.extent();
        long[] keys = new long[mesh.cellCount()];
        for (int cell = 0; cell < keys.length; cell++) {
            keys[cell] = cell;
            for (int axis = 0; axis < 3; axis++) {
                double coordinate = mesh.coordinates()[3 * mesh.cells()[4 * cell] + axis];
                double share = (coordinate - extent[2 * axis]) / (extent[2 * axis + 1] - extent[2 * axis]);
                long step = (long) (share * ((1 << BITS_PER_AXIS) - 1));
                for (int bit = 0; bit < BITS_PER_AXIS; bit++) {
                    keys[cell] |= ((step >> bit) & 1) << (32 + 3 * bit + axis);
                }
            }
        }
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }
}
