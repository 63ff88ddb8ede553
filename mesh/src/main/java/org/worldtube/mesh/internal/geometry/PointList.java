package org.worldtube.mesh.internal.geometry;

import java.util.Arrays;

/** A growing list of points. */
public final class PointList {
    private double[] coordinates = new double[48];
    private int size;

    /** Adds a point and returns its number. */
    public int add(double x, double y, double z) {
        if (3 * size == coordinates.length) {
            coordinates = Arrays.copyOf(coordinates, 3 * (size + size / 2));
        }
        coordinates[3 * size] = x;
        coordinates[3 * size + 1] = y;
        coordinates[3 * size + 2] = z;
        return size++;
    }

    public double get(int point, int axis) {
        return coordinates[3 * point + axis];
    }

    public int size() {
        return size;
    }

    public double[] toArray() {
        return Arrays.copyOf(coordinates, 3 * size);
    }
}
