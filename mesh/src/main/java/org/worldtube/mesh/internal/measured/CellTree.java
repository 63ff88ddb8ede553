package org.worldtube.mesh.internal.measured;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.geometry.BoxTree;
import org.worldtube.mesh.internal.geometry.Simplex;

/**
 * Finds the triangles or tetrahedra of a file at a point or in a box. It is asked at every quadrature point, so it
 * keeps each cell's barycentric map, and each thread's last answer.
 */
public final class CellTree {
    /** So far inside a cell, a point is in no other, and the answer cannot depend on the last one. */
    private static final double WELL_INSIDE = 1e-9;

    private final CellMesh mesh;
    private final int dimension;
    private final Simplex[] simplices;
    private final BoxTree boxes;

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
        simplices = new Simplex[mesh.cellCount()];
        Arrays.setAll(simplices, cell -> new Simplex(dimension, mesh.coordinates(), mesh.cells(), cell));
        boxes = new BoxTree(dimension, mesh.coordinates(), mesh.cells(), dimension + 1);
    }

    /** The cell that holds a point, or else one near it. */
    public int cellAt(double x, double y, double z) {
        return locate(x, y, z).cell;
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
        if (simplices[position.cell].weigh(position.point, 0, position.weights) > WELL_INSIDE) {
            return position;
        }
        position.miss = Double.POSITIVE_INFINITY;
        search(0, position);
        simplices[position.cell].weigh(position.point, 0, position.weights);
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

    Simplex simplex(int cell) {
        return simplices[cell];
    }

    /** Keeps the cell that misses the point least, by the gap to its box and by its negative weights. */
    private void search(int node, Position position) {
        double gap = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double beyond = Math.max(
                    boxes.low(node, axis) - position.point[axis], position.point[axis] - boxes.high(node, axis));
            gap = beyond > 0 ? Math.max(gap, beyond / boxes.side(0, axis)) : gap;
        }
        if (gap >= position.miss) {
            return;
        }
        if (!boxes.isLeaf(node)) {
            boolean leftFirst = boxes.meets(boxes.left(node), position.point, position.point);
            search(leftFirst ? boxes.left(node) : boxes.right(node), position);
            search(leftFirst ? boxes.right(node) : boxes.left(node), position);
            return;
        }
        double outside = Math.max(0, -simplices[boxes.item(node)].weigh(position.point, 0, position.weights));
        double miss = gap + outside * (boxes.side(node, 0) / boxes.side(0, 0));
        if (miss < position.miss) {
            position.miss = miss;
            position.cell = boxes.item(node);
        }
    }

    private void visit(int node, double[] low, double[] high, IntConsumer visitor) {
        if (!boxes.meets(node, low, high)) {
            return;
        }
        if (!boxes.isLeaf(node)) {
            visit(boxes.left(node), low, high, visitor);
            visit(boxes.right(node), low, high, visitor);
        } else if (!simplices[boxes.item(node)].hasBeyondAFace(low, high, 0, WELL_INSIDE)) {
            visitor.accept(boxes.item(node));
        }
    }
}
