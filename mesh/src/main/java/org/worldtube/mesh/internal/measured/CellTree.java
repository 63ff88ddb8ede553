package org.worldtube.mesh.internal.measured;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.worldtube.mesh.internal.geometry.CellMesh;

/**
 * Finds the triangles or tetrahedra of a file at a point or in a box. It is asked at every quadrature point, so it
 * keeps each cell's barycentric map, and each thread's last answer.
 */
public final class CellTree {
    /** So far inside a cell, a point is in no other, and the answer cannot depend on the last one. */
    private static final double WELL_INSIDE = 1e-9;

    private final CellMesh mesh;
    private final int dimension;
    /** For each cell, three components of the gradient of each of the barycentric coordinates 1 to 3. */
    private final double[] gradients;
    /** Three low and three high coordinates a node. A node's left child follows it, and each leaf is one cell. */
    private final double[] boxes;
    /** A node's right child; for a leaf, the complement of its cell. */
    private final int[] right;

    private final ThreadLocal<Position> positions = ThreadLocal.withInitial(Position::new);

    /** A point, with its cell and the weights of that cell's corners. */
    static final class Position {
        final double[] point = new double[3];
        final double[] weights = new double[4];
        int cell;
        private double miss;
    }

    public CellTree(CellMesh mesh) {
        this.mesh = mesh;
        dimension = mesh.dimension();
        gradients = new double[9 * mesh.cellCount()];
        boxes = new double[6 * (2 * mesh.cellCount() - 1)];
        right = new int[2 * mesh.cellCount() - 1];
        long[] order = new long[mesh.cellCount()];
        for (int cell = 0; cell < order.length; cell++) {
            order[cell] = cell;
            invert(cell);
        }
        build(0, order, 0, order.length);
    }

    CellMesh mesh() {
        return mesh;
    }

    /** Where a point lies, or else a place near it in the mesh. The answer is good until this thread asks again. */
    Position locate(double x, double y, double z) {
        Position position = positions.get();
        position.point[0] = x;
        position.point[1] = y;
        position.point[2] = z;
        if (weigh(position.cell, position.point, position.weights) > WELL_INSIDE) {
            return position;
        }
        position.miss = Double.POSITIVE_INFINITY;
        search(0, position);
        weigh(position.cell, position.point, position.weights);
        double sum = 0;
        for (int corner = 0; corner <= dimension; corner++) {
            sum += Math.max(0, position.weights[corner]);
        }
        if (position.miss > 0) {
            for (int corner = 0; corner <= dimension; corner++) {
                position.weights[corner] = Math.max(0, position.weights[corner]) / sum;
            }
        }
        return position;
    }

    /** Visits the cells that meet the box from {@code low} to {@code high}, and maybe some that are near it. */
    void forEachIn(double[] low, double[] high, IntConsumer visitor) {
        visit(0, low, high, visitor);
    }

    /** Writes a point's barycentric coordinates in a cell, and returns the least. */
    double weigh(int cell, double[] point, double[] weights) {
        int origin = 3 * mesh.cells()[(dimension + 1) * cell];
        double least = 1;
        weights[0] = 1;
        for (int corner = 1; corner <= dimension; corner++) {
            double weight = 0;
            for (int axis = 0; axis < dimension; axis++) {
                weight += slope(cell, corner, axis) * (point[axis] - mesh.coordinates()[origin + axis]);
            }
            weights[corner] = weight;
            weights[0] -= weight;
            least = Math.min(least, weight);
        }
        return Math.min(least, weights[0]);
    }

    /** The derivative along an axis of the barycentric coordinate of a corner other than 0. */
    double slope(int cell, int corner, int axis) {
        return gradients[9 * cell + 3 * (corner - 1) + axis];
    }

    /** Keeps the cell that misses the point least, by the gap to its box and by its negative weights. */
    private void search(int node, Position position) {
        double gap = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double beyond = Math.max(
                    boxes[6 * node + axis] - position.point[axis], position.point[axis] - boxes[6 * node + 3 + axis]);
            gap = beyond > 0 ? Math.max(gap, beyond / (boxes[3 + axis] - boxes[axis])) : gap;
        }
        if (gap >= position.miss) {
            return;
        }
        if (right[node] >= 0) {
            boolean leftFirst = holds(node + 1, position.point);
            search(leftFirst ? node + 1 : right[node], position);
            search(leftFirst ? right[node] : node + 1, position);
            return;
        }
        double outside = Math.max(0, -weigh(~right[node], position.point, position.weights));
        double miss = gap + outside * relativeSize(node);
        if (miss < position.miss) {
            position.miss = miss;
            position.cell = ~right[node];
        }
    }

    private double relativeSize(int node) {
        return (boxes[6 * node + 3] - boxes[6 * node]) / (boxes[3] - boxes[0]);
    }

    private boolean holds(int node, double[] point) {
        return meets(node, point, point);
    }

    private boolean meets(int node, double[] low, double[] high) {
        for (int axis = 0; axis < dimension; axis++) {
            if (low[axis] > boxes[6 * node + 3 + axis] || high[axis] < boxes[6 * node + axis]) {
                return false;
            }
        }
        return true;
    }

    private void visit(int node, double[] low, double[] high, IntConsumer visitor) {
        if (!meets(node, low, high)) {
            return;
        }
        if (right[node] < 0) {
            if (!isBeyondAFace(~right[node], low, high)) {
                visitor.accept(~right[node]);
            }
        } else {
            visit(node + 1, low, high, visitor);
            visit(right[node], low, high, visitor);
        }
    }

    private boolean isBeyondAFace(int cell, double[] low, double[] high) {
        double[] greatest = new double[4];
        weigh(cell, low, greatest);
        for (int axis = 0; axis < dimension; axis++) {
            double total = 0;
            for (int corner = 1; corner <= dimension; corner++) {
                double rise = slope(cell, corner, axis) * (high[axis] - low[axis]);
                greatest[corner] += Math.max(0, rise);
                total += rise;
            }
            greatest[0] += Math.max(0, -total);
        }
        return Math.min(Math.min(greatest[0], greatest[1]), Math.min(greatest[2], greatest[3])) < -WELL_INSIDE;
    }

    /** Halves the cells across the longest side of their box. The low half of an entry of {@code order} is a cell. */
    private void build(int node, long[] order, int from, int to) {
        int longest = 0;
        double[] shares = new double[3];
        for (int axis = 0; axis < dimension; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int index = from; index < to; index++) {
                for (int corner = 0; corner <= dimension; corner++) {
                    low = Math.min(low, coordinate((int) order[index], corner, axis));
                    high = Math.max(high, coordinate((int) order[index], corner, axis));
                }
            }
            boxes[6 * node + axis] = low;
            boxes[6 * node + 3 + axis] = high;
            shares[axis] = (high - low) / (boxes[3 + axis] - boxes[axis]);
            longest = shares[axis] > shares[longest] ? axis : longest;
        }
        if (to - from == 1) {
            right[node] = ~(int) order[from];
            return;
        }
        double start = boxes[6 * node + longest];
        double scale = Integer.MAX_VALUE / (boxes[6 * node + 3 + longest] - start);
        for (int index = from; index < to; index++) {
            int cell = (int) order[index];
            order[index] = ((long) (scale * (coordinate(cell, 0, longest) - start)) << Integer.SIZE) | cell;
        }
        Arrays.sort(order, from, to);
        int middle = (from + to) / 2;
        right[node] = node + 2 * (middle - from);
        build(node + 1, order, from, middle);
        build(right[node], order, middle, to);
    }

    /** A triangle is inverted as the tetrahedron with a unit edge along z. */
    private void invert(int cell) {
        double[][] edges = {new double[3], new double[3], {0, 0, 1}};
        for (int corner = 1; corner <= dimension; corner++) {
            for (int axis = 0; axis < 3; axis++) {
                edges[corner - 1][axis] = coordinate(cell, corner, axis) - coordinate(cell, 0, axis);
            }
        }
        double determinant = 0;
        for (int entry = 0; entry < 9; entry++) {
            double[] a = edges[(entry / 3 + 1) % 3];
            double[] b = edges[(entry / 3 + 2) % 3];
            gradients[9 * cell + entry] =
                    a[(entry + 1) % 3] * b[(entry + 2) % 3] - a[(entry + 2) % 3] * b[(entry + 1) % 3];
            determinant += entry < 3 ? edges[0][entry] * gradients[9 * cell + entry] : 0;
        }
        for (int entry = 0; entry < 9; entry++) {
            gradients[9 * cell + entry] /= determinant;
        }
    }

    private double coordinate(int cell, int corner, int axis) {
        return mesh.coordinates()[3 * mesh.cells()[(dimension + 1) * cell + corner] + axis];
    }
}
