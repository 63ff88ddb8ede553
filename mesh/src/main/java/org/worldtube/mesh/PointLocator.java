package org.worldtube.mesh;

import org.worldtube.mesh.internal.CellLocator;

/** Finds the cell of a mesh that holds a point, in about logarithmic time. Threads may share one. */
public final class PointLocator {
    /** The answer for a point that no cell holds. */
    public static final int OUTSIDE = -1;

    private final CellLocator cells;

    private PointLocator(Mesh mesh) {
        cells = new CellLocator(mesh.arrays());
    }

    /** Sorts the cells once; keep it for many points. */
    public static PointLocator of(Mesh mesh) {
        return new PointLocator(mesh);
    }

    /**
     * A cell that holds the point, to within 1e-7 of the cell's size, or {@link #OUTSIDE}.
     *
     * @param barycentric takes the weights of the cell's four corners, in the order of {@link Mesh#vertex}
     */
    public int locate(double x, double y, double t, double[] barycentric) {
        return cells.locate(x, y, t, barycentric);
    }
}
