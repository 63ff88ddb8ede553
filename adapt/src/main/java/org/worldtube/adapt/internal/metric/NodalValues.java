package org.worldtube.adapt.internal.metric;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.support.internal.Parallel;

/** φ at the nodes of each simplex, with their places in the units of {@link VertexPatches}. */
final class NodalValues {
    private static final int GRAIN = 4096;

    /** For each simplex, its nodes. */
    final int[][] nodes;
    /** x, y and t of each node, measured from vertex 0. */
    final double[] points;

    final double[] values;

    NodalValues(VertexPatches simplices, CellView view) {
        int[][] steps = LagrangeElement.of(4, view.degree()).nodes();
        nodes = new int[simplices.cells.length][];
        for (int simplex = 0; simplex < nodes.length; simplex++) {
            int cell = simplices.cells[simplex];
            int omitted = simplices.omittedCorner(cell);
            int[] found = new int[steps.length];
            int count = 0;
            for (int[] step : steps) {
                if (omitted < 0 || step[omitted] == 0) {
                    found[count++] = view.node(cell, step[1], step[2], step[3]);
                }
            }
            nodes[simplex] = count == found.length ? found : Arrays.copyOf(found, count);
        }
        values = new double[view.nodeCount()];
        points = new double[3 * values.length];
        Parallel.chunks(values.length, GRAIN, (from, to) -> {
            double[] point = new double[3];
            for (int node = from; node < to; node++) {
                values[node] = view.phi(node);
                view.locate(node, point);
                for (int axis = 0; axis < 3; axis++) {
                    points[3 * node + axis] =
                            (point[axis] - simplices.mesh.coordinate(0, axis)) / simplices.sides[axis];
                }
            }
        });
    }

    /**
     * Puts the initial state of each region in the place of φ at the start. It is imposed weakly, so φ itself does not show a
     * transient that is shorter than its cells.
     */
    void imposeAtStart(VertexPatches simplices, CellView view, List<Field> initial) {
        double start = simplices.mesh.bounds().minT();
        double rounding = 4 * Math.ulp(start);
        BitSet done = new BitSet();
        double[] point = new double[3];
        for (int simplex = 0; simplex < nodes.length; simplex++) {
            for (int node : nodes[simplex]) {
                if (!done.get(node)) {
                    done.set(node);
                    view.locate(node, point);
                    if (point[2] - start <= rounding) {
                        double value = initial.get(simplices.region(simplex)).atOrNaN(point[0], point[1], start);
                        values[node] = Double.isFinite(value) ? value : values[node];
                    }
                }
            }
        }
    }
}
