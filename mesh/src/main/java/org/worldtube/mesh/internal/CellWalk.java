package org.worldtube.mesh.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.internal.geometry.Faces;
import org.worldtube.mesh.internal.geometry.Simplex;

/**
 * Finds the cell that holds a point by walking from a cell nearby. Where cells are stretched along a slant their boxes
 * overlap by the hundred, and this is far faster than a {@link CellLocator}. Threads may share one.
 */
public final class CellWalk {
    /** The twin of a face on the boundary. */
    public static final int NONE = -1;

    /** How far outside a cell, in barycentric coordinates, a point counts as inside. */
    private static final double SLACK = 1e-6;
    /** A walk may circle in a mesh that is not Delaunay. */
    private static final int MAX_STEPS = 200;

    private final MeshArrays mesh;
    private final int[] twins;
    private @Nullable CellLocator locator;

    public CellWalk(MeshArrays mesh) {
        this.mesh = mesh;
        twins = Faces.twins(mesh.cells(), 4, mesh.vertexCount());
        Arrays.setAll(twins, face -> mesh.faceTags()[face] == MeshArrays.INTERIOR ? twins[face] : NONE);
    }

    /** For the face opposite each corner, numbered 4 × cell + corner, the same face of the other cell. Not a copy. */
    public int[] twins() {
        return twins;
    }

    /**
     * The cell that holds a point, whose barycentric coordinates are written. If rounding has put the point outside a
     * wall, they are those of a point beside it.
     */
    public int locate(int start, double x, double y, double t, double[] barycentric) {
        int cell = start;
        for (int step = 0; step < MAX_STEPS; step++) {
            mesh.findBarycentric(cell, x, y, t, barycentric);
            int exit = NONE;
            boolean inside = true;
            for (int corner = 0; corner < 4; corner++) {
                if (barycentric[corner] < -SLACK) {
                    inside = false;
                    if (twins[4 * cell + corner] != NONE && (exit == NONE || barycentric[corner] < barycentric[exit])) {
                        exit = corner;
                    }
                }
            }
            if (inside) {
                return cell;
            }
            if (exit == NONE) {
                break;
            }
            cell = twins[4 * cell + exit] / 4;
        }
        return search(cell, x, y, t, barycentric);
    }

    /** Asks the tree, since a wall is in the way. */
    private int search(int reached, double x, double y, double t, double[] barycentric) {
        int found = locator().locate(x, y, t, barycentric);
        if (found >= 0) {
            return found;
        }
        mesh.findBarycentric(reached, x, y, t, barycentric);
        Simplex.clamp(barycentric);
        return reached;
    }

    private synchronized CellLocator locator() {
        if (locator == null) {
            locator = new CellLocator(mesh);
        }
        return locator;
    }
}
