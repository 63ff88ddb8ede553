package org.worldtube.mesh.internal.remesh;

import static org.worldtube.mesh.internal.remesh.WorkMesh.NONE;

import java.util.Arrays;
import org.worldtube.mesh.internal.geometry.Ints;

/** One pass of the four operators over the active vertices of a part of the mesh, on one thread. */
final class OperatorPass {
    /** Edges are swapped only beside cells poorer than this. A cube's six tetrahedra have 0.66. */
    private static final double GOOD = 0.6;
    /** A vertex is moved only if one of its cells is poorer than this. */
    private static final double FINE = 0.7;
    /** Edges are taken in the order of their lengths, rounded to this many steps between 0 and 1. */
    private static final int RANKS = 64;

    private final WorkMesh mesh;
    private final Star star;
    private final Split split;
    private final Collapse collapse;
    private final Swap swap;
    private final Smooth smooth;

    /** For each rank, the two ends of each edge that waits. */
    private final Ints[] edgesOfRank = new Ints[RANKS];

    /** A collapse may leave edges up to {@code longest}. */
    OperatorPass(WorkMesh mesh, Facets facets, BackgroundMetric background, double longest) {
        this.mesh = mesh;
        BackgroundMetric.Reader reader = background.newReader();
        star = new Star(mesh);
        split = new Split(mesh, reader);
        collapse = new Collapse(mesh, longest);
        swap = new Swap(mesh);
        smooth = new Smooth(mesh, facets, reader);
        Arrays.setAll(edgesOfRank, _rank -> new Ints());
    }

    /** Returns how many vertices were added or removed. */
    int run() {
        int changes = resize(false) + resize(true);
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            if (isDue(vertex)) {
                swapAround(vertex);
            }
        }
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            if (isDue(vertex) && mesh.kinds[vertex] < WorkMesh.FIXED && worstAt(vertex) < FINE) {
                smooth.attempt(vertex);
            }
        }
        return changes;
    }

    /** Splits the long edges from the longest on, or collapses the short ones from the shortest on. */
    private int resize(boolean splitting) {
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            if (isDue(vertex)) {
                listEdges(vertex, splitting);
            }
        }
        int done = 0;
        for (Ints ends : edgesOfRank) {
            while (ends.size() > 0) {
                int b = ends.removeLast();
                int a = ends.removeLast();
                done += (splitting ? split.attempt(a, b) : collapse.attempt(a, b)) ? 1 : 0;
            }
        }
        return done;
    }

    private void listEdges(int vertex, boolean splitting) {
        star.gather(vertex);
        for (int index = 0; index < star.size; index++) {
            int neighbour = star.neighbours[index];
            if (takes(vertex, neighbour)) {
                double length = Quality.length(mesh, vertex, neighbour);
                double fit = splitting ? Quality.LONG / length : length / Quality.SHORT;
                if (fit < 1) {
                    Ints ends = edgesOfRank[(int) (fit * RANKS)];
                    ends.add(vertex);
                    ends.add(neighbour);
                }
            }
        }
    }

    private void swapAround(int vertex) {
        star.gather(vertex);
        for (int index = 0; index < star.size; index++) {
            if (star.worst[index] < GOOD && takes(vertex, star.neighbours[index])) {
                swap.attempt(vertex, star.neighbours[index]);
            }
        }
    }

    private double worstAt(int vertex) {
        double worst = 1;
        for (int slot = mesh.firstSlot[vertex]; slot != NONE; slot = mesh.nextSlot[slot]) {
            worst = Math.min(worst, mesh.qualities[slot >> 2]);
        }
        return worst;
    }

    private boolean isDue(int vertex) {
        return mesh.isActive(vertex) && mesh.kinds[vertex] != WorkMesh.SHARED && mesh.firstSlot[vertex] != NONE;
    }

    /** Of an edge's two ends, one takes it. */
    private boolean takes(int vertex, int neighbour) {
        return vertex < neighbour || !isDue(neighbour);
    }
}
