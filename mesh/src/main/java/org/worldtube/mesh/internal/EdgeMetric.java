package org.worldtube.mesh.internal;

/** Lengths of edges with time scaled so that the mesh's mean edge reaches as far in t as in x or y. It has no unit. */
final class EdgeMetric {
    /** Lengths are rounded to this many bits, so that equal ones tie in any units and at any origin. */
    private static final int BITS = 18;

    private final double[] coordinates;
    private final double spaceScale;
    private final double timeScale;

    EdgeMetric(double[] coordinates, int[] cells) {
        this.coordinates = coordinates;
        double[] sums = new double[3];
        for (int from = 0; from < cells.length; from++) {
            for (int to = from + 1; to % 4 != 0; to++) {
                for (int axis = 0; axis < 3; axis++) {
                    sums[axis] += Math.abs(coordinates[3 * cells[from] + axis] - coordinates[3 * cells[to] + axis]);
                }
            }
        }
        spaceScale = 2.0 * cells.length / (sums[0] + sums[1]);
        timeScale = cells.length / sums[2];
    }

    /** A number that grows with the length of the edge. */
    long rank(int a, int b) {
        double x = (coordinates[3 * a] - coordinates[3 * b]) * spaceScale;
        double y = (coordinates[3 * a + 1] - coordinates[3 * b + 1]) * spaceScale;
        double t = (coordinates[3 * a + 2] - coordinates[3 * b + 2]) * timeScale;
        // The factor keeps round lengths away from the steps of the rounding.
        return Double.doubleToLongBits(Math.E * (x * x + y * y + t * t)) >> (52 - BITS);
    }

    /** A strict order of all edges: by length, then by the numbers of their ends. */
    boolean isLonger(int a, int b, int c, int d) {
        int order = Long.compare(rank(a, b), rank(c, d));
        if (order == 0) {
            order = Integer.compare(Math.max(a, b), Math.max(c, d));
        }
        return (order == 0 ? Integer.compare(Math.min(a, b), Math.min(c, d)) : order) > 0;
    }
}
