package org.worldtube.data.internal.field;

/** The nodes around a point, and their weights in its value. Each thread keeps one, with the last point's values. */
public final class Stencil {
    static final int SIZE = 4;

    final int[] nodes = new int[SIZE];
    final double[] weights = new double[SIZE];
    /** The place on a grid, in fractions of its columns and rows. */
    double column;

    double row;

    double x = Double.NaN;
    double y;
    double t;
    final double[] values = new double[2];

    Stencil() {}
}
