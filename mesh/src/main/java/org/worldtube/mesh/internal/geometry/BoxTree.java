package org.worldtube.mesh.internal.geometry;

import java.util.Arrays;

/** A balanced binary tree of bounding boxes over cells or faces. Node 0 is the root, and each leaf is one of them. */
public final class BoxTree {
    private final int dimension;
    private final double[] coordinates;
    private final int[] items;
    private final int corners;
    /** The lowest and the highest corner of each node's box, as points. */
    private final double[] lows;

    private final double[] highs;
    /** A node's right child; for a leaf, the complement of its item. */
    private final int[] right;

    /** Over at least one item, each of which is so many vertices in {@code items}. */
    public BoxTree(int dimension, double[] coordinates, int[] items, int corners) {
        this.dimension = dimension;
        this.coordinates = coordinates;
        this.items = items;
        this.corners = corners;
        long[] order = new long[items.length / corners];
        Arrays.setAll(order, item -> item);
        right = new int[2 * order.length - 1];
        lows = new double[3 * right.length];
        highs = new double[lows.length];
        build(0, order, 0, order.length);
    }

    public boolean isLeaf(int node) {
        return right[node] < 0;
    }

    public int item(int leaf) {
        return ~right[leaf];
    }

    public int left(int node) {
        return node + 1;
    }

    public int right(int node) {
        return right[node];
    }

    public double low(int node, int axis) {
        return lows[3 * node + axis];
    }

    public double high(int node, int axis) {
        return highs[3 * node + axis];
    }

    public double side(int node, int axis) {
        return high(node, axis) - low(node, axis);
    }

    public boolean meets(int node, double[] low, double[] high) {
        for (int axis = 0; axis < dimension; axis++) {
            if (low[axis] > high(node, axis) || high[axis] < low(node, axis)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the box of some leaf at or under a node meets this box. */
    public boolean anyLeafMeets(int node, double[] low, double[] high) {
        return meets(node, low, high)
                && (isLeaf(node) || anyLeafMeets(left(node), low, high) || anyLeafMeets(right(node), low, high));
    }

    public boolean isBeyondAFace(int node, Simplex cell) {
        return cell.hasBeyondAFace(lows, highs, node, 0);
    }

    /** Halves the items across the longest side of their box. To sort, an entry of {@code order} has a key above its item. */
    private void build(int node, long[] order, int from, int to) {
        int longest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int index = from; index < to; index++) {
                for (int corner = 0; corner < corners; corner++) {
                    double value = coordinate((int) order[index], corner, axis);
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
            }
            lows[3 * node + axis] = low;
            highs[3 * node + axis] = high;
            longest = side(node, axis) / side(0, axis) > side(node, longest) / side(0, longest) ? axis : longest;
        }
        if (to - from == 1) {
            right[node] = ~(int) order[from];
            return;
        }
        double scale = Integer.MAX_VALUE / side(node, longest);
        for (int index = from; index < to; index++) {
            int item = (int) order[index];
            order[index] = ((long) (scale * (centre(item, longest) - low(node, longest))) << Integer.SIZE) | item;
        }
        Arrays.sort(order, from, to);
        int middle = (from + to) / 2;
        right[node] = node + 2 * (middle - from);
        build(left(node), order, from, middle);
        build(right(node), order, middle, to);
    }

    private double centre(int item, int axis) {
        double sum = 0;
        for (int corner = 0; corner < corners; corner++) {
            sum += coordinate(item, corner, axis);
        }
        return sum / corners;
    }

    private double coordinate(int item, int corner, int axis) {
        return coordinates[3 * items[corners * item + corner] + axis];
    }
}
