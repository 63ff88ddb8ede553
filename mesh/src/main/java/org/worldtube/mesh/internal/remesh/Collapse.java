package org.worldtube.mesh.internal.remesh;

import static org.worldtube.mesh.internal.remesh.WorkMesh.NONE;

/** Removes a vertex by merging it into a neighbour. */
final class Collapse {
    /** A collapse may leave cells this poor, since swapping and smoothing improve them. */
    private static final double TOLERABLE = 0.15;
    /** Where cells are poorer already, it may lower the worst quality to this fraction. */
    private static final double SETBACK = 0.5;

    private final WorkMesh mesh;
    private final double longest;
    private final Star star;
    private final Shell shell;

    /** It makes no edge longer than {@code longest}. */
    Collapse(WorkMesh mesh, double longest) {
        this.mesh = mesh;
        this.longest = longest;
        star = new Star(mesh);
        shell = new Shell(mesh);
    }

    /** Merges one end of an edge into the other, whichever way leaves the better cells, if either is valid. */
    boolean attempt(int a, int b) {
        if (mesh.firstSlot[b] == NONE) {
            return false;
        }
        shell.gather(a, b);
        if (shell.size == 0) {
            return false;
        }
        double withoutA = qualityAfter(a, b, 0);
        double withoutB = qualityAfter(b, a, withoutA);
        if (withoutA == 0 && withoutB == 0) {
            return false;
        }
        if (withoutB > 0) {
            apply(mesh, shell, b, a);
        } else {
            apply(mesh, shell, a, b);
        }
        return true;
    }

    /** The worst quality of the changed cells; 0 if the collapse is not allowed, or no better than {@code rival}. */
    private double qualityAfter(int removed, int kept, double rival) {
        // A vertex on facets may only slide along an edge that lies in all of them.
        if (mesh.kinds[removed] > shell.kind) {
            return 0;
        }
        star.gather(removed);
        double before = 1;
        for (int index = 0; index < star.size; index++) {
            int neighbour = star.neighbours[index];
            before = Math.min(before, star.worst[index]);
            double length = Quality.length(mesh, kept, neighbour);
            if (length > longest && length > Quality.length(mesh, removed, neighbour)) {
                return 0;
            }
        }
        double min = Math.max(rival, Math.min(TOLERABLE, SETBACK * before));
        double after = 1;
        for (int slot = mesh.firstSlot[removed]; slot != NONE; slot = mesh.nextSlot[slot]) {
            if (mesh.slotOf(slot >> 2, kept) == NONE) {
                double quality = Quality.with(mesh, slot, kept);
                if (!Quality.isValid(quality, min)) {
                    return 0;
                }
                after = Math.min(after, quality);
            }
        }
        return after;
    }

    /** Removes the cells of the shell between two vertices, and gives the rest of one's ball to the other. */
    static void apply(WorkMesh mesh, Shell shell, int removed, int kept) {
        for (int index = 0; index < shell.size; index++) {
            int cell = shell.firsts[index] >> 2;
            // The cell's two faces that lack one end of the edge become one face.
            int facet = mesh.facets[mesh.slotOf(cell, removed)];
            if (facet != NONE) {
                mesh.facets[mesh.twin(mesh.slotOf(cell, kept), removed)] = facet;
            }
        }
        for (int index = 0; index < shell.size; index++) {
            mesh.removeCell(shell.firsts[index] >> 2);
        }
        while (mesh.firstSlot[removed] != NONE) {
            int slot = mesh.firstSlot[removed];
            mesh.replace(slot, kept);
            mesh.refreshCell(slot >> 2);
        }
    }
}
