package org.worldtube.post.internal.slice;

import java.util.Arrays;
import org.worldtube.fem.CellView;

/** Cells at one time, whose nodes are stored as they are made. */
public abstract class PlaneView implements CellView {
    private static final int NUMBERS_PER_NODE = 3;

    private final double time;

    /** The x, y and φ of each node. */
    private double[] numbers = new double[64 * NUMBERS_PER_NODE];

    private int nodeCount;

    protected PlaneView(double time) {
        this.time = time;
    }

    @Override
    public final int nodeCount() {
        return nodeCount;
    }

    @Override
    public final void locate(int node, double[] point) {
        point[0] = numbers[NUMBERS_PER_NODE * node];
        point[1] = numbers[NUMBERS_PER_NODE * node + 1];
        point[2] = time;
    }

    @Override
    public final double phi(int node) {
        return numbers[NUMBERS_PER_NODE * node + 2];
    }

    /** Makes room for so many nodes from {@code first} on, if they are new, and returns the first. */
    protected final int reserve(int first, int count) {
        nodeCount = Math.max(nodeCount, first + count);
        if (NUMBERS_PER_NODE * nodeCount > numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * NUMBERS_PER_NODE * nodeCount);
        }
        return first;
    }

    protected final void set(int node, double x, double y, double phi) {
        numbers[NUMBERS_PER_NODE * node] = x;
        numbers[NUMBERS_PER_NODE * node + 1] = y;
        numbers[NUMBERS_PER_NODE * node + 2] = phi;
    }
}
