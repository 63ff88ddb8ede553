package org.worldtube.post.internal.slice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.worldtube.fem.CellView;
import org.worldtube.mesh.BadInputException;

/**
 * A field at one time that is a Lagrange polynomial in each triangle or rectangle. Slices, frames and maps are all of
 * this type.
 *
 * @param nodes those of each cell, in the order of {@link #localNodes}
 */
public record PlaneField(
        Shape shape, int degree, double time, int[] nodes, double[] x, double[] y, double[] values, CellData cellData)
        implements CellView {
    /** Throws {@link BadInputException} unless the cells are a slice, a frame or a map. */
    public static PlaneField of(CellView cells) {
        if (cells instanceof PlaneField field) {
            return field;
        }
        throw new BadInputException("the cells must be those of a slice, a frame or a map");
    }

    /** Anticlockwise linear triangles that belong to no mesh. */
    public static PlaneField ofTriangles(int[] corners, double[] x, double[] y, double[] values) {
        return new PlaneField(Shape.TRIANGLE, 1, 0, corners, x, y, values, CellData.NONE);
    }

    /** The steps (i, j) of a cell's nodes, row by row. */
    public static List<int[]> localNodes(Shape shape, int degree) {
        List<int[]> steps = new ArrayList<>();
        for (int j = 0; j <= degree; j++) {
            for (int i = 0; i <= (shape == Shape.TRIANGLE ? degree - j : degree); i++) {
                steps.add(new int[] {i, j});
            }
        }
        return steps;
    }

    public int nodesPerCell() {
        return shape == Shape.TRIANGLE ? (degree + 1) * (degree + 2) / 2 : (degree + 1) * (degree + 1);
    }

    /** Negative for a clockwise cell. */
    public double area(int cell) {
        int first = node(cell, 0, 0, 0);
        int along = node(cell, degree, 0, 0);
        int across = node(cell, 0, degree, 0);
        double parallelogram =
                (x[along] - x[first]) * (y[across] - y[first]) - (y[along] - y[first]) * (x[across] - x[first]);
        return shape == Shape.TRIANGLE ? parallelogram / 2 : parallelogram;
    }

    public PlaneField with(double[] newValues, CellData newData) {
        return new PlaneField(shape, degree, time, nodes, x, y, newValues, newData);
    }

    @Override
    public int cellCount() {
        return nodes.length / nodesPerCell();
    }

    @Override
    public int nodeCount() {
        return values.length;
    }

    @Override
    public int node(int cell, int i, int j, int k) {
        int rowsBefore = j * (degree + 1) - (shape == Shape.TRIANGLE ? j * (j - 1) / 2 : 0);
        return nodes[cell * nodesPerCell() + rowsBefore + i];
    }

    @Override
    public void locate(int node, double[] point) {
        point[0] = x[node];
        point[1] = y[node];
        point[2] = time;
    }

    @Override
    public double phi(int node) {
        return values[node];
    }

    @Override
    public int meshCell(int cell) {
        return cellData.meshCell().applyAsInt(cell);
    }

    @Override
    public double functional(int cell) {
        return cellData.functional().applyAsDouble(cell);
    }

    @Override
    public void flux(int cell, double[] flux) {
        cellData.flux().write(cell, flux);
    }

    /** Collects nodes, which are numbered in the order in which they are added. */
    public static final class NodeCollector {
        private final DoubleStream.Builder xs = DoubleStream.builder();
        private final DoubleStream.Builder ys = DoubleStream.builder();
        private final DoubleStream.Builder values = DoubleStream.builder();
        private int count;

        public int count() {
            return count;
        }

        public int add(double x, double y, double value) {
            xs.add(x);
            ys.add(y);
            values.add(value);
            return count++;
        }

        /** Call it once. */
        public PlaneField field(Shape shape, int degree, double time, int[] cellNodes, CellData cellData) {
            double[] x = xs.build().toArray();
            double[] y = ys.build().toArray();
            return new PlaneField(
                    shape, degree, time, cellNodes, x, y, values.build().toArray(), cellData);
        }
    }
}
