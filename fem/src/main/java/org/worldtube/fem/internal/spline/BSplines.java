package org.worldtube.fem.internal.spline;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.worldtube.fem.internal.element.GaussRule;

/** The B-splines of greatest smoothness on equal cells of [0, length], with open knots. */
record BSplines(int cells, int degree, double length) {
    /**
     * The basis at the Gauss points of all cells. Each matrix has a row for each point.
     *
     * @param shares where the points lie, from 0 to 1
     */
    record Table(double[] shares, double[] weights, Matrix values, Matrix slopes) {
        /** Turns values at the points into their integrals against each B-spline. */
        Matrix moments() {
            Matrix moments = new DenseMatrix(values.numColumns(), weights.length);
            for (int point = 0; point < weights.length; point++) {
                for (int spline = 0; spline < values.numColumns(); spline++) {
                    moments.set(spline, point, weights[point] * values.get(point, spline));
                }
            }
            return moments;
        }
    }

    int size() {
        return cells + degree;
    }

    /** The cell at a fraction of the length. Its number is also that of the first B-spline that lives there. */
    int cellAt(double share) {
        return Math.max(0, Math.min(cells - 1, (int) (share * cells)));
    }

    /** The {@code degree + 1} B-splines that live at a fraction of the length. */
    double[] values(double share) {
        return ofDegree(degree, share);
    }

    Table table(int pointsPerCell) {
        GaussRule rule = GaussRule.of(pointsPerCell, 0);
        int count = cells * pointsPerCell;
        Table table = new Table(
                new double[count], new double[count], new DenseMatrix(count, size()), new DenseMatrix(count, size()));
        Arrays.setAll(table.weights, point -> length * rule.weights()[point % pointsPerCell] / cells);
        for (int point = 0; point < count; point++) {
            int cell = point / pointsPerCell;
            table.shares[point] = (cell + rule.points()[point % pointsPerCell]) / cells;
            double[] values = values(table.shares[point]);
            double[] lower = ofDegree(degree - 1, table.shares[point]);
            for (int k = 0; k <= degree; k++) {
                table.values.set(point, cell + k, values[k]);
            }
            for (int k = 0; k < degree; k++) {
                double slope =
                        degree * lower[k] * cells / (length * (knot(cell + k + 1) - knot(cell + k + 1 - degree)));
                table.slopes.add(point, cell + k, -slope);
                table.slopes.add(point, cell + k + 1, slope);
            }
        }
        return table;
    }

    /** The recurrence of Cox and de Boor, in units of a cell. */
    private double[] ofDegree(int highest, double share) {
        int cell = cellAt(share);
        double[] values = new double[degree + 1];
        values[0] = 1;
        for (int order = 1; order <= highest; order++) {
            for (int k = order - 1; k >= 0; k--) {
                int low = knot(cell + k + 1 - order);
                double rising = (share * cells - low) / (knot(cell + k + 1) - low);
                values[k + 1] += rising * values[k];
                values[k] *= 1 - rising;
            }
        }
        return values;
    }

    private int knot(int index) {
        return Math.max(0, Math.min(cells, index));
    }
}
