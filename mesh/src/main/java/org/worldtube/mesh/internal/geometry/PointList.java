package org.worldtube.mesh.internal.geometry;

import java.util.Arrays;

/** A growing list of points. */
public final class PointList {
    private double[] coordinates = new double[48];
    private int size;

    /** Adds a point and returns its number. */
    public int add(double x, double y, double z) {
        reserve(1);
        coordinates[3 * size] = x;
        coordinates[3 * size + 1] = y;
        coordinates[3 * size + 2] = z;
        return size++;
    }

    /** Makes room for so many more at once, which saves copying. */
    public void reserve(int more) {
        if (more > coordinates.length / 3 - size) {
            coordinates = Arrays.copyOf(coordinates, 3 * (size + Math.max(more, size / 2)));
        }
    }

    public double get(int point, int axis) {
        return coordinates[3 * point + axis];
    }

    public int size() {
        return size;
    }

    /** The coordinates, in the list's own array if that is full. */
    public double[] finish() {
        return 3 * size == coordinates.length ? coordinates : Arrays.copyOf(coordinates, 3 * size);
    }
}
