package org.worldtube.post.plot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes any number of triangles in space-time and keeps a bounded number. The vertices in one box of a grid become one,
 * as in Rossignac and Borrel's clustering, and the boxes grow whenever too many triangles are left.
 */
final class VertexClustering {
    /** Along each side of the view. So many merge only what no screen can tell apart. */
    private static final int FINEST_GRID = 4096;
    /** Halves the triangles of a surface that is finer than the grid. */
    private static final double GROWTH = Math.sqrt(2);

    private record GridBox(int x, int y, int t) {}

    /** In ascending order. */
    private record SortedCorners(int minimum, int middle, int maximum) {}

    private final List<Extent> view;
    private final int limit;
    private double grid = FINEST_GRID;
    private final Map<GridBox, Integer> numbers = new HashMap<>();
    /** Each is the first point that fell into its box, and so lies on the surface. */
    private final List<double[]> vertices = new ArrayList<>();

    private final Map<SortedCorners, Isosurface.SurfaceTriangle> triangles = new LinkedHashMap<>();

    /** For a view of this much of x, y and t. What lies wholly before or after it is left out. */
    VertexClustering(List<Extent> view, int limit) {
        this.limit = limit;
        this.view = view;
    }

    /** {@code lines} tells whether the side from each corner to the next lies in a face of the mesh. */
    void add(double[][] corners, boolean[] lines) {
        Extent lasting = Extent.of(corners[0][2], corners[1][2], corners[2][2]);
        if (lasting.high() >= view.get(2).low() && lasting.low() <= view.get(2).high()) {
            keep(corners, lines);
        }
        while (triangles.size() > limit) {
            coarsen();
        }
    }

    Isosurface surface() {
        return new Isosurface(List.copyOf(vertices), List.copyOf(triangles.values()), grid < FINEST_GRID);
    }

    private void keep(double[][] corners, boolean[] lines) {
        int a = number(corners[0]);
        int b = number(corners[1]);
        int c = number(corners[2]);
        if (a != b && b != c && c != a) {
            int minimum = Math.min(a, Math.min(b, c));
            int maximum = Math.max(a, Math.max(b, c));
            triangles.putIfAbsent(
                    new SortedCorners(minimum, a + b + c - minimum - maximum, maximum),
                    new Isosurface.SurfaceTriangle(new int[] {a, b, c}, lines));
        }
    }

    private int number(double[] point) {
        return numbers.computeIfAbsent(new GridBox(index(point, 0), index(point, 1), index(point, 2)), _box -> {
            vertices.add(point);
            return vertices.size() - 1;
        });
    }

    private int index(double[] point, int axis) {
        return (int) Math.round(grid * view.get(axis).fraction(point[axis]));
    }

    private void coarsen() {
        List<double[]> places = List.copyOf(vertices);
        List<Isosurface.SurfaceTriangle> finer = List.copyOf(triangles.values());
        numbers.clear();
        vertices.clear();
        triangles.clear();
        grid /= GROWTH;
        for (Isosurface.SurfaceTriangle triangle : finer) {
            int[] at = triangle.vertices();
            keep(new double[][] {places.get(at[0]), places.get(at[1]), places.get(at[2])}, triangle.lines());
        }
    }
}
