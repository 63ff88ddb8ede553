package org.worldtube.fem.internal.sample;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Ascending;

/** Points in the cells of a mesh or on their faces, as arrays of x, y and t. */
public final class SamplePoints {
    /** In place of the corner opposite a face: the cell itself. */
    public static final int IN_CELL = -1;

    private SamplePoints() {}

    /** So many cells, evenly in proportion to their measures. A large one is picked several times. */
    public static int[] cellsByMeasure(int cellCount, IntToDoubleFunction measure, int count) {
        return cellsAt(cellCount, measure, IntStream.range(0, count).mapToDouble(index -> (index + 0.5) / count));
    }

    /** The cells at which the cumulative measure reaches these fractions of the total. */
    public static int[] cellsAt(int cellCount, IntToDoubleFunction measure, DoubleStream fractions) {
        double[] cumulative = IntStream.range(0, cellCount).mapToDouble(measure).toArray();
        for (int cell = 1; cell < cellCount; cell++) {
            cumulative[cell] += cumulative[cell - 1];
        }
        return fractions
                .mapToInt(fraction -> Ascending.ceiling(cumulative, fraction * cumulative[cellCount - 1]))
                .toArray();
    }

    /** That of the face opposite a corner, or {@link #IN_CELL}. */
    public static double[] centroid(Mesh mesh, int cell, int opposite) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> IntStream.range(0, 4)
                        .filter(corner -> corner != opposite)
                        .mapToDouble(corner -> mesh.coordinate(mesh.vertex(cell, corner), axis))
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /** Uniform on that face or in the cell: its barycentric coordinates are exponential variates over their sum. */
    public static double[] random(Mesh mesh, int cell, int opposite, SplittableRandom random) {
        double[] point = new double[3];
        double total = 0;
        for (int corner = 0; corner < 4; corner++) {
            if (corner != opposite) {
                double weight = -Math.log(random.nextDouble(Double.MIN_NORMAL, 1));
                total += weight;
                // A running mean keeps a coordinate that all corners share exactly.
                for (int axis = 0; axis < 3; axis++) {
                    point[axis] += weight / total * (mesh.coordinate(mesh.vertex(cell, corner), axis) - point[axis]);
                }
            }
        }
        return point;
    }
}
