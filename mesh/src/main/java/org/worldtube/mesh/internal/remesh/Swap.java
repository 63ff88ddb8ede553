package org.worldtube.mesh.internal.remesh;

import static org.worldtube.mesh.internal.remesh.WorkMesh.NONE;

/**
 * Removes an edge by joining its cells anew from one vertex of the ring around it, the apex. That is a split whose new
 * vertex collapses into the apex, and it serves for triangles, tetrahedra and edges in a facet alike.
 */
final class Swap {
    /** The worst quality must rise by this factor, so that swaps end. */
    private static final double GAIN = 1.02;

    private final WorkMesh mesh;
    private final Shell shell;

    Swap(WorkMesh mesh) {
        this.mesh = mesh;
        shell = new Shell(mesh);
    }

    /** Swaps an edge to the best apex, if that improves the worst cell. */
    void attempt(int a, int b) {
        shell.gather(a, b);
        if (shell.kind == WorkMesh.ON_RIDGE) {
            return;
        }
        double best = GAIN * shell.worst;
        int bestApex = NONE;
        for (int index = 0; index < shell.size; index++) {
            int first = shell.firsts[index];
            int second = shell.seconds[index];
            for (int slot = first & ~3; slot < (first & ~3) + mesh.corners; slot++) {
                if (slot != first && slot != second && isApex(first, second, slot)) {
                    double quality = qualityAfter(mesh.vertices[slot], best);
                    if (quality > 0) {
                        best = quality;
                        bestApex = mesh.vertices[slot];
                    }
                }
            }
        }
        if (bestApex == NONE) {
            return;
        }
        int middle = mesh.addVertex();
        Split.apply(mesh, shell, middle);
        shell.gather(middle, bestApex);
        Collapse.apply(mesh, shell, middle, bestApex);
        mesh.vertexCount--;
    }

    /** An edge in a facet needs an apex in that facet. Each vertex of a closed ring is taken in one of its two cells. */
    private boolean isApex(int first, int second, int slot) {
        if (mesh.corners == 3) {
            return shell.kind == WorkMesh.FREE;
        }
        if (shell.kind == WorkMesh.ON_FACET) {
            return mesh.facets[first ^ second ^ slot] != NONE;
        }
        // Of the corners first, second, slot and the fourth, this picks the positively oriented order.
        return (first ^ slot) == (first ^ second) % 3 + 1;
    }

    /** The worst quality of the new cells, or 0 if it is not above {@code min}. */
    private double qualityAfter(int apex, double min) {
        double worst = 0;
        for (int index = 0; index < shell.size; index++) {
            if (mesh.slotOf(shell.firsts[index] >> 2, apex) != NONE) {
                continue;
            }
            double quality = Quality.with(mesh, shell.firsts[index], apex);
            if (!Quality.isValid(quality, min)) {
                return 0;
            }
            double other = Quality.with(mesh, shell.seconds[index], apex);
            if (!Quality.isValid(other, min)) {
                return 0;
            }
            quality = Math.min(quality, other);
            worst = worst == 0 ? quality : Math.min(worst, quality);
        }
        return worst;
    }
}
