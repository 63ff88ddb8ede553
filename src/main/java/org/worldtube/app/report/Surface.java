package org.worldtube.app.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.worldtube.fem.CellView;
import org.worldtube.output.Slices;

/**
 * A field on the plane that is a Lagrange polynomial in each triangle or rectangle. Neighbours share their nodes.
 *
 * @param nodes those of each cell, row by row from the edge between its first two corners
 * @param origins for each cell, the one of the mesh that it was cut from; see {@link Slices#at} for pairs that share one
 */
record Surface(boolean rectangles, int degree, int[] nodes, int[] origins, double[] x, double[] y, double[] values) {
    /** Steps across the domain, within one of which two nodes are at the same place. No bisection meets a step's end. */
    private static final int SAME_PLACE = 1 << 30;

    static Surface of(CellView cut) {
        boolean rectangles = cut.shape() == CellView.Shape.RECTANGLE;
        int degree = cut.degree();
        int[] nodes = new int[cut.cellCount() * nodesPerCell(rectangles, degree)];
        int[] origins = new int[cut.cellCount()];
        for (int cell = 0, next = 0; cell < origins.length; cell++) {
            origins[cell] = cut.meshCell(cell);
            for (int j = 0; j <= degree; j++) {
                for (int i = 0; i <= (rectangles ? degree : degree - j); i++) {
                    nodes[next++] = cut.node(cell, i, j, 0);
                }
            }
        }
        double[] x = new double[cut.nodeCount()];
        double[] y = new double[x.length];
        double[] values = new double[x.length];
        double[] point = new double[3];
        for (int node = 0; node < x.length; node++) {
            cut.locate(node, point);
            x[node] = point[0];
            y[node] = point[1];
            values[node] = cut.phi(node);
        }
        return new Surface(rectangles, degree, nodes, origins, x, y, values);
    }

    /** Anticlockwise triangles, in which the field is linear. */
    static Surface ofTriangles(int[] corners, double[] x, double[] y, double[] values) {
        return new Surface(
                false, 1, corners, IntStream.range(0, corners.length / 3).toArray(), x, y, values);
    }

    int cellCount() {
        return origins.length;
    }

    int nodesPerCell() {
        return nodesPerCell(rectangles, degree);
    }

    /** The node {@code i} steps along a cell's first edge and {@code j} rows from it. */
    int node(int cell, int i, int j) {
        int rowsBefore = j * (degree + 1) - (rectangles ? 0 : j * (j - 1) / 2);
        return nodes[cell * nodesPerCell() + rowsBefore + i];
    }

    /** Whether a cell is the second half of a quadrilateral. */
    boolean continues(int cell) {
        return cell > 0 && origins[cell] == origins[cell - 1];
    }

    double area(int cell) {
        int first = node(cell, 0, 0);
        int along = node(cell, degree, 0);
        int across = node(cell, 0, degree);
        double parallelogram =
                (x[along] - x[first]) * (y[across] - y[first]) - (y[along] - y[first]) * (x[across] - x[first]);
        return rectangles ? parallelogram : parallelogram / 2;
    }

    /** The corners of the triangles between neighbouring nodes. */
    int[] subdivided() {
        int[] corners = new int[3 * cellCount() * degree * degree * (rectangles ? 2 : 1)];
        for (int cell = 0, next = 0; cell < cellCount(); cell++) {
            for (int j = 0; j < degree; j++) {
                for (int i = 0; i < (rectangles ? degree : degree - j); i++) {
                    corners[next++] = node(cell, i, j);
                    corners[next++] = node(cell, i + 1, j);
                    corners[next++] = node(cell, i, j + 1);
                    if (rectangles || i + j + 1 < degree) {
                        corners[next++] = node(cell, i + 1, j);
                        corners[next++] = node(cell, i + 1, j + 1);
                        corners[next++] = node(cell, i, j + 1);
                    }
                }
            }
        }
        return corners;
    }

    /** These cells with the values of a surface that divides them, and so has a node wherever they have one. */
    Surface withValuesOf(Surface finer) {
        Extent xs = Extent.of(x);
        Extent ys = Extent.of(y);
        Map<Long, Integer> numbers = new HashMap<>();
        for (int node = 0; node < x.length; node++) {
            numbers.put(place(node, xs, ys), node);
        }
        double[] taken = values.clone();
        for (int node = 0; node < finer.x.length; node++) {
            Integer own = numbers.get(finer.place(node, xs, ys));
            if (own != null) {
                taken[own] = finer.values[node];
            }
        }
        return new Surface(rectangles, degree, nodes, origins, x, y, taken);
    }

    /** The bare outlines of at most so many cells: all that are above some size. */
    Surface largestCells(int most) {
        double[] sizes = new double[cellCount()];
        for (int cell = 0; cell < sizes.length; cell++) {
            sizes[cell] = area(cell);
            if (continues(cell)) {
                sizes[cell] += sizes[cell - 1];
                sizes[cell - 1] = sizes[cell];
            }
        }
        double[] sorted = sizes.clone();
        Arrays.sort(sorted);
        // A little more, so that rounding does not choose among equal cells.
        double least = most < sorted.length ? 1.001 * sorted[sorted.length - 1 - most] : 0;
        int[] kept = IntStream.range(0, sizes.length)
                .filter(cell -> sizes[cell] > least)
                .toArray();
        int each = nodesPerCell(rectangles, 1);
        int[] corners = new int[each * kept.length];
        Arrays.setAll(corners, at -> node(kept[at / each], at % each % 2 * degree, at % each / 2 * degree));
        int[] keptOrigins = Arrays.stream(kept).map(cell -> origins[cell]).toArray();
        return new Surface(rectangles, 1, corners, keptOrigins, x, y, new double[x.length]);
    }

    private long place(int node, Extent xs, Extent ys) {
        return (SAME_PLACE + 1L) * xs.step(x[node], SAME_PLACE) + ys.step(y[node], SAME_PLACE);
    }

    private static int nodesPerCell(boolean rectangles, int degree) {
        return rectangles ? (degree + 1) * (degree + 1) : (degree + 1) * (degree + 2) / 2;
    }
}
