package org.worldtube.mesh.internal.domain;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.worldtube.mesh.internal.geometry.BoxTree;
import org.worldtube.mesh.internal.geometry.Simplex;

/**
 * Finds the triangles or tetrahedra of a file at a point or in a box. It is asked at every quadrature point, so it
 * keeps each cell's barycentric map, and each thread's last answer.
 */
public final class CellTree {
    /** So far inside a cell, a point is in no other, and the answer cannot depend on the last one. */
    private static final double WELL_INSIDE = 1e-9;

    private final int dimension;
    private final Simplex[] simplices;
    private final BoxTree boxes;

    private final ThreadLocal<Position> positions = ThreadLocal.withInitial(Position::new);

    /** A point, with its cell and the weights of that cell's corners. */
    public static final class Position {
        public final double[] point = new double[3];
        public final double[] weights = new double[4];
        public int cell;
    }

    public CellTree(CellMesh mesh) {
        dimension = mesh.dimension();
        simplices = new Simplex[mesh.cellCount()];
        Arrays.setAll(simplices, cell -> new Simplex(dimension, mesh.coordinates(), mesh.cells(), cell));
        boxes = new BoxTree(dimension, mesh.coordinates(), mesh.cells(), dimension + 1);
    }

    /** Where a point lies, or else a place near it in the mesh. The answer is good until this thread asks again. */
    public Position locate(double x, double y, double z) {
        Position position = positions.get();
        position.point[0] = x;
        position.point[1] = y;
        position.point[2] = z;
        if (simplices[position.cell].weigh(position.point, 0, position.weights) > WELL_INSIDE) {
            return position;
        }
        int found = boxes.nearest(
                node -> gap(node, position.point), leaf -> miss(leaf, position), Double.POSITIVE_INFINITY);
        position.cell = found < 0 ? position.cell : found;
        if (simplices[position.cell].weigh(position.point, 0, position.weights) < 0) {
            Simplex.clamp(position.weights);
        }
        return position;
    }

    /** Visits the cells that meet the box from {@code low} to {@code high}, and maybe some that are near it. */
    public void forEachIn(double[] low, double[] high, IntConsumer visitor) {
        boxes.forEach(low, high, cell -> {
            if (!simplices[cell].hasBeyondAFace(low, high, 0, WELL_INSIDE)) {
                visitor.accept(cell);
            }
        });
    }

    public Simplex simplex(int cell) {
        return simplices[cell];
    }

    /** From a point to a node's box, as a fraction of the root's sides. */
    private double gap(int node, double[] point) {
        double gap = 0;
        for (int axis = 0; axis < dimension; axis++) {
            gap = Math.max(gap, boxes.gap(node, axis, point[axis]) / boxes.side(0, axis));
        }
        return gap;
    }

    /** How far a leaf's cell misses the point, by the gap to its box and by its negative weights. */
    private double miss(int leaf, Position position) {
        double outside = Math.max(0, -simplices[boxes.item(leaf)].weigh(position.point, 0, position.weights));
        return gap(leaf, position.point) + outside * (boxes.side(leaf, 0) / boxes.side(0, 0));
    }
}
