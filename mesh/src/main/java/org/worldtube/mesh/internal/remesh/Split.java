package org.worldtube.mesh.internal.remesh;

import static org.worldtube.mesh.internal.remesh.WorkMesh.NONE;

/** Cuts an edge in two, and with it each cell around it. */
final class Split {
    /** A cut nearer to an end than this fraction of the edge would leave thin cells. */
    private static final double MIN_FRACTION = 0.25;
    /** In the metric, a new vertex keeps this distance from the others, unless its edge is {@link #FAR_TOO_LONG}. */
    private static final double CROWDED = 0.6;

    private static final double FAR_TOO_LONG = 2;

    private final WorkMesh mesh;
    private final BackgroundMetric.Reader background;
    private final Shell shell;

    Split(WorkMesh mesh, BackgroundMetric.Reader background) {
        this.mesh = mesh;
        this.background = background;
        shell = new Shell(mesh);
    }

    /** Splits an edge at its middle in the metric, if it is still there and its halves are valid. */
    boolean attempt(int a, int b) {
        shell.gather(a, b);
        if (shell.size == 0) {
            return false;
        }
        double fraction = 1 / (1 + Math.sqrt(Quality.lengthAt(mesh, a, b) / Quality.lengthAt(mesh, b, a)));
        fraction = Math.max(MIN_FRACTION, Math.min(1 - MIN_FRACTION, fraction));
        int middle = mesh.addVertex(mesh, a);
        for (int axis = 0; axis < 3; axis++) {
            // In this form, a coordinate that both ends share keeps every bit.
            mesh.points[3 * middle + axis] += fraction * (mesh.points[3 * b + axis] - mesh.points[3 * a + axis]);
        }
        if (Quality.length(mesh, a, b) < FAR_TOO_LONG && isCrowded(middle, b)) {
            mesh.vertexCount--;
            return false;
        }
        background.update(mesh, middle);
        for (int index = 0; index < shell.size; index++) {
            if (!Quality.isValid(Quality.with(mesh, shell.firsts[index], middle), 0)
                    || !Quality.isValid(Quality.with(mesh, shell.seconds[index], middle), 0)) {
                mesh.vertexCount--;
                return false;
            }
        }
        apply(mesh, shell, middle);
        mesh.refresh(middle);
        return true;
    }

    /** Whether a new vertex would be so near to one of the ring that the next collapse would undo it. */
    private boolean isCrowded(int middle, int b) {
        for (int index = 0; index < shell.size; index++) {
            for (int step = 1; step < 4; step++) {
                int vertex = mesh.vertices[shell.firsts[index] ^ step];
                if (vertex != b && vertex != NONE && Quality.lengthAt(mesh, vertex, middle) < CROWDED) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Connects a new vertex into the edge of a shell. */
    static void apply(WorkMesh mesh, Shell shell, int middle) {
        mesh.kinds[middle] = shell.kind;
        for (int index = 0; index < shell.size; index++) {
            int first = shell.firsts[index];
            int second = shell.seconds[index];
            int copy = 4 * mesh.addCell(mesh.regions[first >> 2]);
            for (int corner = 0; corner < mesh.corners; corner++) {
                int slot = (first & ~3) + corner;
                mesh.attach(copy + corner, slot == first ? middle : mesh.vertices[slot]);
                mesh.facets[copy + corner] = slot == second ? NONE : mesh.facets[slot];
            }
            mesh.replace(second, middle);
            mesh.facets[first] = NONE;
        }
    }
}
