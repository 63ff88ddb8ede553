package org.worldtube.app.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.mesh.Georeference;

/**
 * Takes any number of triangles in space-time and keeps a bounded number. The vertices in one box of a grid become one,
 * as in Rossignac and Borrel's clustering, and the boxes grow whenever too many triangles are left.
 */
final class TubeTriangles {
    private static final int MOST_TRIANGLES = 24_000;
    /** Along each side of the view. So many merge only what no screen can tell apart. */
    private static final int FINEST_GRID = 4096;
    /** Halves the triangles of a surface that is finer than the grid. */
    private static final double GROWTH = Math.sqrt(2);

    private static final int PLACE_STEPS = 1 << 14;

    private record GridBox(int x, int y, int t) {}

    /** In ascending order. */
    private record Corners(int least, int middle, int greatest) {}

    private record Triangle(int[] vertices, boolean[] lines) {}

    private final List<Extent> view;
    private double grid = FINEST_GRID;
    private final Map<GridBox, Integer> numbers = new HashMap<>();
    /** Each is the first point that fell into its box, and so lies on the surface. */
    private final List<double[]> vertices = new ArrayList<>();

    private final Map<Corners, Triangle> triangles = new LinkedHashMap<>();

    /** For a view of this much of x, y and t. What lies wholly before or after it is left out. */
    TubeTriangles(Extent xs, Extent ys, Extent times) {
        view = List.of(xs, ys, times);
    }

    /** {@code lines} tells whether the side from each corner to the next lies in a face of the mesh. */
    void add(double[][] corners, boolean[] lines) {
        Extent lasting = Extent.of(corners[0][2], corners[1][2], corners[2][2]);
        if (lasting.high() >= view.get(2).low() && lasting.low() <= view.get(2).high()) {
            keep(corners, lines);
        }
        while (triangles.size() > MOST_TRIANGLES) {
            coarsen();
        }
    }

    /** As unpack.js reads it, in the case's coordinates. */
    Map<String, Object> packed(Georeference earth) {
        List<Extent> extents = List.of(new Extent(), new Extent(), new Extent());
        List<double[]> places = new ArrayList<>();
        for (double[] vertex : vertices) {
            double[] point = earth.fromPlane(vertex[0], vertex[1]);
            double[] place = {point[0], point[1], vertex[2]};
            places.add(place);
            for (int axis = 0; axis < 3; axis++) {
                extents.get(axis).include(place[axis]);
            }
        }
        Varints packed = new Varints();
        int[] previous = new int[3];
        int[] order = new int[vertices.size()];
        int count = 0;
        for (Triangle triangle : triangles.values()) {
            boolean[] lines = triangle.lines();
            packed.add((lines[0] ? 1 : 0) + (lines[1] ? 2 : 0) + (lines[2] ? 4 : 0));
            for (int vertex : triangle.vertices()) {
                packed.add(order[vertex] == 0 ? 0 : count + 1 - order[vertex]);
                if (order[vertex] == 0) {
                    order[vertex] = ++count;
                    for (int axis = 0; axis < 3; axis++) {
                        packed.addChange(extents.get(axis).step(places.get(vertex)[axis], PLACE_STEPS), previous, axis);
                    }
                }
            }
        }
        return Map.of(
                "triangles",
                packed.text(),
                "extents",
                extents.stream().map(Extent::ends).toList(),
                "steps",
                PLACE_STEPS,
                "coarsened",
                grid < FINEST_GRID);
    }

    private void keep(double[][] corners, boolean[] lines) {
        int a = number(corners[0]);
        int b = number(corners[1]);
        int c = number(corners[2]);
        if (a != b && b != c && c != a) {
            int least = Math.min(a, Math.min(b, c));
            int greatest = Math.max(a, Math.max(b, c));
            triangles.putIfAbsent(
                    new Corners(least, a + b + c - least - greatest, greatest),
                    new Triangle(new int[] {a, b, c}, lines));
        }
    }

    private int number(double[] point) {
        return numbers.computeIfAbsent(new GridBox(index(point, 0), index(point, 1), index(point, 2)), _box -> {
            vertices.add(point);
            return vertices.size() - 1;
        });
    }

    private int index(double[] point, int axis) {
        return (int) Math.round(grid * view.get(axis).share(point[axis]));
    }

    private void coarsen() {
        List<double[]> places = List.copyOf(vertices);
        List<Triangle> finer = List.copyOf(triangles.values());
        numbers.clear();
        vertices.clear();
        triangles.clear();
        grid /= GROWTH;
        for (Triangle triangle : finer) {
            int[] at = triangle.vertices();
            keep(new double[][] {places.get(at[0]), places.get(at[1]), places.get(at[2])}, triangle.lines());
        }
    }
}
