package org.worldtube.data.internal.field;

import org.worldtube.support.internal.Ascending;

/** Ascending coordinates, and the place of any number among them. */
final class SortedAxis {
    private final double[] coordinates;
    private final int last;
    private final double nodesPerUnit;

    SortedAxis(double[] coordinates) {
        this.coordinates = coordinates;
        last = coordinates.length - 1;
        nodesPerUnit = last / (coordinates[last] - coordinates[0]);
    }

    /** The index with a fraction, or that of the nearer end. */
    double index(double coordinate) {
        if (!(coordinate > coordinates[0])) {
            return 0;
        }
        if (coordinate >= coordinates[last]) {
            return last;
        }
        // Most axes are even, and then this is right.
        int below = Math.min(last - 1, (int) ((coordinate - coordinates[0]) * nodesPerUnit));
        if (coordinate < coordinates[below] || coordinate >= coordinates[below + 1]) {
            below = Ascending.floor(coordinates, coordinate);
        }
        return below + (coordinate - coordinates[below]) / (coordinates[below + 1] - coordinates[below]);
    }

    /** Whether a coordinate lies no farther beyond an end than so many of the steps there. */
    boolean reaches(double coordinate, double steps) {
        return coordinate >= coordinates[0] - steps * (coordinates[1] - coordinates[0])
                && coordinate <= coordinates[last] + steps * (coordinates[last] - coordinates[last - 1]);
    }
}
