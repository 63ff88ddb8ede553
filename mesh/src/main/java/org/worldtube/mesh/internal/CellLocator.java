package org.worldtube.mesh.internal;

import org.worldtube.mesh.internal.geometry.BoxTree;

/** Finds the cell that holds a point. Of several, it is the first in Morton order. */
public final class CellLocator {
    /** How far outside a cell, in barycentric coordinates, a point still counts as inside. */
    private static final double SLACK = 1e-7;

    private final MeshArrays mesh;
    private final BoxTree tree;

    public CellLocator(MeshArrays mesh) {
        this.mesh = mesh;
        tree = BoxTree.inMortonOrder(mesh.coordinates(), mesh.cells());
    }

    /** A cell that holds the point, or -1. Its four barycentric coordinates are written to {@code barycentric}. */
    public int locate(double x, double y, double t, double[] barycentric) {
        double[] low = {x, y, t};
        double[] high = {x, y, t};
        for (int axis = 0; axis < 3; axis++) {
            low[axis] -= SLACK * tree.side(0, axis);
            high[axis] += SLACK * tree.side(0, axis);
        }
        return tree.find(low, high, cell -> {
            mesh.findBarycentric(cell, x, y, t, barycentric);
            return barycentric[0] >= -SLACK
                    && barycentric[1] >= -SLACK
                    && barycentric[2] >= -SLACK
                    && barycentric[3] >= -SLACK;
        });
    }
}
