package org.worldtube.mesh.internal.remesh;

import static org.worldtube.mesh.internal.remesh.WorkMesh.NONE;

import java.util.Arrays;

/** The edges at one vertex, as a reusable buffer. */
final class Star {
    int size;
    int[] neighbours = new int[64];
    /** For each edge, the least quality of the cells around it. */
    double[] worst = new double[64];

    private final WorkMesh mesh;
    /** Each vertex's index into {@link #neighbours}. It counts only if the entry there points back. */
    private int[] places = new int[0];

    Star(WorkMesh mesh) {
        this.mesh = mesh;
    }

    void gather(int vertex) {
        if (places.length < mesh.vertexCount) {
            places = new int[2 * mesh.vertexCount];
        }
        size = 0;
        for (int slot = mesh.firstSlot[vertex]; slot != NONE; slot = mesh.nextSlot[slot]) {
            double quality = mesh.qualities[slot >> 2];
            for (int step = 1; step < 4; step++) {
                int neighbour = mesh.vertices[slot ^ step];
                if (neighbour == NONE) {
                    continue;
                }
                if (!contains(neighbour)) {
                    add(neighbour, quality);
                } else if (quality < worst[places[neighbour]]) {
                    worst[places[neighbour]] = quality;
                }
            }
        }
    }

    boolean contains(int vertex) {
        return places[vertex] < size && neighbours[places[vertex]] == vertex;
    }

    private void add(int neighbour, double quality) {
        if (size == neighbours.length) {
            neighbours = Arrays.copyOf(neighbours, 2 * size);
            worst = Arrays.copyOf(worst, 2 * size);
        }
        places[neighbour] = size;
        worst[size] = quality;
        neighbours[size++] = neighbour;
    }
}
