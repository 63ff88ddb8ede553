package org.worldtube.mesh.internal.remesh;

import static org.worldtube.mesh.internal.remesh.WorkMesh.NONE;

import java.util.Arrays;

/** The cells around one edge, as a reusable buffer. */
final class Shell {
    int size;
    /** In each cell, the slot of the edge's first end. */
    int[] firsts = new int[16];
    /** In each cell, the slot of the edge's second end. */
    int[] seconds = new int[16];
    /** What a vertex on the edge would be: free, on a facet or on a ridge. */
    byte kind;
    /** A facet that the edge lies in, or NONE. */
    int facet;
    /** The least quality of the cells. */
    double worst;

    private final WorkMesh mesh;

    Shell(WorkMesh mesh) {
        this.mesh = mesh;
    }

    /** Finds the cells around the edge from a to b; there are none if that is no edge. */
    void gather(int a, int b) {
        size = 0;
        kind = WorkMesh.FREE;
        facet = NONE;
        worst = 1;
        for (int slot = mesh.firstSlot[a]; slot != NONE; slot = mesh.nextSlot[slot]) {
            int second = mesh.slotOf(slot >> 2, b);
            if (second != NONE) {
                add(slot, second);
            }
        }
    }

    private void add(int first, int second) {
        if (size == firsts.length) {
            firsts = Arrays.copyOf(firsts, 2 * size);
            seconds = Arrays.copyOf(seconds, 2 * size);
        }
        firsts[size] = first;
        seconds[size++] = second;
        if (mesh.qualities[first >> 2] < worst) {
            worst = mesh.qualities[first >> 2];
        }
        for (int slot = first & ~3; slot < (first & ~3) + mesh.corners; slot++) {
            if (slot != first && slot != second && mesh.facets[slot] != NONE && mesh.facets[slot] != facet) {
                kind = facet == NONE ? WorkMesh.ON_FACET : WorkMesh.ON_RIDGE;
                facet = mesh.facets[slot];
            }
        }
    }
}
