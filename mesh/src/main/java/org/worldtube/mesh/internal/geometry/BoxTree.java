package org.worldtube.mesh.internal.geometry;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A bounding-volume hierarchy: a balanced binary tree of axis-parallel boxes over cells, faces or edges, its items. Node
 * 0 is the root. Searches go in a fixed order, and threads may share a tree.
 */
public final class BoxTree {
    private static final int MORTON_BITS = 10;
    private static final int MORTON_LEAF_SIZE = 8;

    private final int dimension;
    private final double[] coordinates;
    private final int[] items;
    private final int corners;
    private final int leafSize;

    /** The items from leaf to leaf, each in the lower half of a number whose upper half is its key for sorting. */
    private final long[] order;

    /** The lowest and the highest corner of each node's box, as points. */
    private final double[] lows;

    private final double[] highs;

    /** A node's right child; for a leaf, the complement of its first place in the order. */
    private final int[] right;

    private int nodeCount;

    /** Median splits down to one item a leaf. There is at least one item, and each is so many vertices in {@code items}. */
    public BoxTree(int dimension, double[] coordinates, int[] items, int corners) {
        this(dimension, coordinates, items, corners, 1);
    }

    private BoxTree(int dimension, double[] coordinates, int[] items, int corners, int leafSize) {
        this.dimension = dimension;
        this.coordinates = coordinates;
        this.items = items;
        this.corners = corners;
        this.leafSize = leafSize;
        order = new long[items.length / corners];
        Arrays.setAll(order, item -> item);
        right = new int[2 * leavesFor(order.length) - 1];
        lows = new double[3 * right.length];
        highs = new double[lows.length];
        if (leafSize > 1) {
            sortByMortonKeys();
        }
        build(0, order.length);
    }

    /** Of tetrahedra, with several to a leaf. It sorts only once and takes little memory, for meshes of millions. */
    public static BoxTree inMortonOrder(double[] coordinates, int[] cells) {
        return new BoxTree(3, coordinates, cells, 4, MORTON_LEAF_SIZE);
    }

    private boolean isLeaf(int node) {
        return right[node] < 0;
    }

    /** The first of a leaf. */
    public int item(int leaf) {
        return (int) order[~right[leaf]];
    }

    private int left(int node) {
        return node + 1;
    }

    public double side(int node, int axis) {
        return highs[3 * node + axis] - lows[3 * node + axis];
    }

    /** How far a coordinate lies outside a node's box; 0 inside. */
    public double gap(int node, int axis, double coordinate) {
        double beyond = Math.max(lows[3 * node + axis] - coordinate, coordinate - highs[3 * node + axis]);
        return beyond > 0 ? beyond : 0;
    }

    private boolean meets(int node, double[] low, double[] high) {
        for (int axis = 0; axis < dimension; axis++) {
            if (!(low[axis] <= highs[3 * node + axis] && high[axis] >= lows[3 * node + axis])) {
                return false;
            }
        }
        return true;
    }

    /** The first item that is wanted, among those whose leaves meet a box; or -1. */
    public int find(double[] low, double[] high, IntPredicate wanted) {
        return find(0, low, high, null, wanted);
    }

    /** The same for the box of a cell. It also skips the inner nodes that lie beyond one of the cell's faces. */
    public int find(double[] low, double[] high, Simplex cell, IntPredicate wanted) {
        return find(0, low, high, cell, wanted);
    }

    /** Visits the items whose leaves meet a box. */
    public void forEach(double[] low, double[] high, IntConsumer visitor) {
        find(low, high, item -> {
            visitor.accept(item);
            return false;
        });
    }

    /**
     * By branch and bound, the item of the nearest leaf; -1 if none is nearer than the limit.
     *
     * @param bound for a node, a lower bound on the distances of its leaves
     * @param distance that of a leaf
     */
    public int nearest(IntToDoubleFunction bound, IntToDoubleFunction distance, double limit) {
        return nearest(0, bound, distance, new double[] {limit});
    }

    private int find(int node, double[] low, double[] high, @Nullable Simplex cell, IntPredicate wanted) {
        if (!meets(node, low, high)) {
            return -1;
        }
        if (!isLeaf(node)) {
            if (cell != null && cell.hasBeyondAFace(lows, highs, node, 0)) {
                return -1;
            }
            int found = find(left(node), low, high, cell, wanted);
            return found >= 0 ? found : find(right[node], low, high, cell, wanted);
        }
        for (int place = ~right[node]; place < Math.min(order.length, ~right[node] + leafSize); place++) {
            if (wanted.test((int) order[place])) {
                return (int) order[place];
            }
        }
        return -1;
    }

    private int nearest(int node, IntToDoubleFunction bound, IntToDoubleFunction distance, double[] limit) {
        if (isLeaf(node)) {
            double own = distance.applyAsDouble(node);
            if (!(own < limit[0])) {
                return -1;
            }
            limit[0] = own;
            return item(node);
        }
        double toLeft = bound.applyAsDouble(left(node));
        double toRight = bound.applyAsDouble(right[node]);
        int near = toLeft <= toRight ? left(node) : right[node];
        int far = toLeft <= toRight ? right[node] : left(node);
        int first = Math.min(toLeft, toRight) < limit[0] ? nearest(near, bound, distance, limit) : -1;
        int second = Math.max(toLeft, toRight) < limit[0] ? nearest(far, bound, distance, limit) : -1;
        return second >= 0 ? second : first;
    }

    private int leavesFor(int itemCount) {
        return (itemCount + leafSize - 1) / leafSize;
    }

    /** Makes the node of some places in the order, and those under it. */
    private int build(int from, int to) {
        int node = nodeCount++;
        if (to - from <= leafSize) {
            enclose(node, from, to);
            right[node] = ~from;
            return node;
        }
        if (leafSize == 1) {
            enclose(node, from, to);
            sortAlongLongestSide(node, from, to);
        }
        int middle = from + leavesFor(to - from) / 2 * leafSize;
        build(from, middle);
        right[node] = build(middle, to);
        for (int axis = 0; axis < dimension; axis++) {
            lows[3 * node + axis] = Math.min(lows[3 * left(node) + axis], lows[3 * right[node] + axis]);
            highs[3 * node + axis] = Math.max(highs[3 * left(node) + axis], highs[3 * right[node] + axis]);
        }
        return node;
    }

    private void enclose(int node, int from, int to) {
        for (int axis = 0; axis < dimension; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int place = from; place < to; place++) {
                for (int corner = 0; corner < corners; corner++) {
                    double value = coordinate((int) order[place], corner, axis);
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
            }
            lows[3 * node + axis] = low;
            highs[3 * node + axis] = high;
        }
    }

    /** By their centres. Sides are compared as fractions of the root's, so that the units of the axes do not matter. */
    private void sortAlongLongestSide(int node, int from, int to) {
        int longest = 0;
        for (int axis = 1; axis < dimension; axis++) {
            longest = side(node, axis) / side(0, axis) > side(node, longest) / side(0, longest) ? axis : longest;
        }
        double scale = Integer.MAX_VALUE / side(node, longest);
        for (int place = from; place < to; place++) {
            int item = (int) order[place];
            double sum = 0;
            for (int corner = 0; corner < corners; corner++) {
                sum += coordinate(item, corner, longest);
            }
            order[place] = ((long) (scale * (sum / corners - lows[3 * node + longest])) << Integer.SIZE) | item;
        }
        Arrays.sort(order, from, to);
    }

    /** A key interleaves the bits of the coordinates of an item's first corner. */
    private void sortByMortonKeys() {
        enclose(0, 0, order.length);
        for (int item = 0; item < order.length; item++) {
            for (int axis = 0; axis < 3; axis++) {
                double fraction = (coordinate(item, 0, axis) - lows[axis]) / side(0, axis);
                long step = (long) (fraction * ((1 << MORTON_BITS) - 1));
                for (int bit = 0; bit < MORTON_BITS; bit++) {
                    order[item] |= ((step >> bit) & 1) << (Integer.SIZE + 3 * bit + axis);
                }
            }
        }
        Arrays.sort(order);
    }

    private double coordinate(int item, int corner, int axis) {
        return coordinates[3 * items[corners * item + corner] + axis];
    }
}
