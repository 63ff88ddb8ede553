package org.worldtube.mesh.internal.domain;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.support.Decimals;

/** Sums and descriptions of points that are stored as three coordinates each. */
public final class Points {
    /** Enough for a centimetre in map coordinates. */
    private static final int DIGITS = 9;

    private Points() {}

    /** A point as a key: two are equal if they coincide exactly. */
    public record Place(double x, double y, double z) {
        public static Place of(double[] coordinates, int point) {
            // Adding zero turns -0.0 into 0.0.
            return new Place(
                    coordinates[3 * point] + 0.0, coordinates[3 * point + 1] + 0.0, coordinates[3 * point + 2] + 0.0);
        }
    }

    public static Bounds bounds(double[] coordinates) {
        double[] extent = MeshArrays.extent(coordinates);
        return new Bounds(extent[0], extent[1], extent[2], extent[3], extent[4], extent[5]);
    }

    /** The area of a triangle or the volume of a tetrahedron; negative if it is inverted. */
    public static double signedMeasure(int dimension, double[] coordinates, int[] cells, int cell) {
        if (dimension == 3) {
            return MeshArrays.signedVolume(coordinates, cells, cell);
        }
        int a = 3 * cells[3 * cell];
        int b = 3 * cells[3 * cell + 1];
        int c = 3 * cells[3 * cell + 2];
        return ((coordinates[b] - coordinates[a]) * (coordinates[c + 1] - coordinates[a + 1])
                        - (coordinates[c] - coordinates[a]) * (coordinates[b + 1] - coordinates[a + 1]))
                / 2;
    }

    /** The coordinates of some points, given in ascending order; the same array if they are all. */
    public static double[] select(double[] coordinates, int[] points) {
        if (3 * points.length == coordinates.length) {
            return coordinates;
        }
        double[] selected = new double[3 * points.length];
        for (int point = 0; point < points.length; point++) {
            System.arraycopy(coordinates, 3 * points[point], selected, 3 * point, 3);
        }
        return selected;
    }

    /** A point's first coordinates, as "(x, y)" or "(x, y, z)". */
    public static String describe(int dimension, double[] coordinates, int point) {
        return Arrays.stream(coordinates, 3 * point, 3 * point + dimension)
                .mapToObj(value -> Decimals.rounded(value, DIGITS))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
