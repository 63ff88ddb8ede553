package org.worldtube.mesh.internal;

import java.util.Arrays;

/** The vertices of a mesh under refinement: the old ones, then one for each edge that has been halved. */
final class Midpoints {
    private final EdgeTable halved = new EdgeTable();
    private double[] coordinates;
    private int count;

    Midpoints(double[] oldCoordinates) {
        coordinates = Arrays.copyOf(oldCoordinates, 2 * oldCoordinates.length);
        count = oldCoordinates.length / 3;
    }

    int vertexCount() {
        return count;
    }

    boolean isHalved(int a, int b) {
        return halved.contains(a, b);
    }

    /** The vertex in the middle of an edge, made on first demand. */
    int of(int a, int b) {
        int known = halved.number(a, b, count);
        if (known < count) {
            return known;
        }
        if (3 * count == coordinates.length) {
            coordinates = Arrays.copyOf(coordinates, 2 * coordinates.length);
        }
        for (int axis = 0; axis < 3; axis++) {
            coordinates[3 * count + axis] = (coordinates[3 * a + axis] + coordinates[3 * b + axis]) / 2;
        }
        return count++;
    }

    double[] coordinates() {
        return Arrays.copyOf(coordinates, 3 * count);
    }
}
