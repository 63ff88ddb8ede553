package org.worldtube.mesh.io;

import java.util.stream.IntStream;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.MapProjection;
import org.worldtube.mesh.internal.Internal;

/** A box of meridians and parallels, in triangles whose vertices lie on a lattice of them. */
@Internal
public final class LonLatBox {
    /** The chord of so many degrees strays from a parallel by under 0.5 % of its length. */
    public static final double WIDEST_CELL = 2;

    private LonLatBox() {}

    public static Domain triangles(Bounds degrees, MapProjection projection, int columns, int rows) {
        int stride = columns + 1;
        double[][] points = IntStream.range(0, stride * (rows + 1))
                .mapToObj(point -> projection.toMetres(
                        along(degrees.minX(), degrees.maxX(), point % stride, columns),
                        along(degrees.minY(), degrees.maxY(), point / stride, rows)))
                .toArray(double[][]::new);
        int[][] triangles = new int[2 * columns * rows][];
        for (int cell = 0; cell < columns * rows; cell++) {
            int first = cell + cell / columns;
            triangles[2 * cell] = new int[] {first, first + 1, first + stride + 1};
            triangles[2 * cell + 1] = new int[] {first, first + stride + 1, first + stride};
        }
        return DomainBuilder.triangles(points, triangles)
                .wall("left", edges(0, stride, rows))
                .wall("right", edges(columns, stride, rows))
                .wall("bottom", edges(0, 1, columns))
                .wall("top", edges(rows * stride, 1, columns))
                .build();
    }

    private static double along(double from, double to, int step, int steps) {
        return from + (to - from) * step / steps;
    }

    private static int[][] edges(int first, int step, int count) {
        return IntStream.range(0, count)
                .mapToObj(edge -> new int[] {first + edge * step, first + (edge + 1) * step})
                .toArray(int[][]::new);
    }
}
