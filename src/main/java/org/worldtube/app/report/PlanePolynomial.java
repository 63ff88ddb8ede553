package org.worldtube.app.report;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.CellView;

/**
 * φ on one cell of a cut, in the coordinates u and v along the two edges at its first corner. A shape function is a
 * product of one factor for each side of the cell, which is true of triangles and quadrilaterals alike.
 */
final class PlanePolynomial {
    private final CellView cut;
    private final boolean triangle;
    private final int degree;
    /** For each node, how many steps it lies from each side. */
    private final int[][] steps;

    private final double[] values;
    private final double[][] factors;
    private double least;
    private double greatest;

    PlanePolynomial(CellView cut) {
        this.cut = cut;
        triangle = cut.shape() == CellView.Shape.TRIANGLE;
        degree = cut.degree();
        List<int[]> nodes = new ArrayList<>();
        for (int j = 0; j <= degree; j++) {
            for (int i = 0; i <= (triangle ? degree - j : degree); i++) {
                nodes.add(triangle ? new int[] {degree - i - j, i, j, 0} : new int[] {degree - i, i, j, degree - j});
            }
        }
        steps = nodes.toArray(int[][]::new);
        values = new double[steps.length];
        factors = new double[4][degree + 1];
    }

    void moveTo(int cell) {
        least = Double.POSITIVE_INFINITY;
        greatest = Double.NEGATIVE_INFINITY;
        for (int node = 0; node < values.length; node++) {
            values[node] = cut.phi(cut.node(cell, steps[node][1], steps[node][2], 0));
            least = Math.min(least, values[node]);
            greatest = Math.max(greatest, values[node]);
        }
    }

    /** The least nodal value. */
    double least() {
        return least;
    }

    /** The greatest nodal value. */
    double greatest() {
        return greatest;
    }

    double at(double u, double v) {
        tabulate(factors[0], triangle ? 1 - u - v : 1 - u);
        tabulate(factors[1], u);
        tabulate(factors[2], v);
        tabulate(factors[3], 1 - v);
        double sum = 0;
        for (int node = 0; node < values.length; node++) {
            int[] at = steps[node];
            sum += values[node] * factors[0][at[0]] * factors[1][at[1]] * factors[2][at[2]] * factors[3][at[3]];
        }
        return sum;
    }

    private void tabulate(double[] factor, double distance) {
        factor[0] = 1;
        for (int step = 0; step < degree; step++) {
            factor[step + 1] = factor[step] * (degree * distance - step) / (step + 1);
        }
    }
}
