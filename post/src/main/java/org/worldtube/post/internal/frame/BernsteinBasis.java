package org.worldtube.post.internal.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.worldtube.fem.CellView;
import org.worldtube.fem.internal.element.Bernstein;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.GaussRule;
import org.worldtube.post.internal.slice.PlaneField;

/** The polynomials of a slice's cells, on the unit triangle or the unit square of (u, v). */
final class BernsteinBasis {
    /** The quarters of a cell, each as its corner 0 and its scale. A triangle's middle one is turned by half a turn. */
    private static final double[][] TRIANGLE_QUARTERS = {{0, 0, 0.5}, {0.5, 0, 0.5}, {0, 0.5, 0.5}, {0.5, 0.5, -0.5}};

    private static final double[][] SQUARE_QUARTERS = {{0, 0, 0.5}, {0.5, 0, 0.5}, {0, 0.5, 0.5}, {0.5, 0.5, 0.5}};

    /** A point of a rule whose weights sum to the unit cell's area, with Bernstein's polynomials there. */
    record RulePoint(double u, double v, double weight, double[] bernstein) {}

    private final boolean triangular;
    private final int degree;
    private final List<int[]> nodes;
    private final List<RulePoint> rule = new ArrayList<>();
    private final double[][] atNodes;
    private final double[][][] atQuarterNodes = new double[4][][];
    private final double[] inverseGram;

    BernsteinBasis(CellView slice) {
        triangular = slice.shape() == CellView.Shape.TRIANGLE;
        degree = slice.degree();
        nodes = PlaneField.localNodes(slice.shape(), degree);
        atNodes = atNodesOf(new double[] {0, 0, 1});
        Arrays.setAll(atQuarterNodes, quarter -> atNodesOf(quarter(quarter)));
        double[] ones = new double[size()];
        Arrays.fill(ones, 1);
        inverseGram = Bernstein.inverseGram(atNodes, ones);
        GaussRule along = GaussRule.of(degree + 2, 0);
        for (int a = 0; a < along.points().length; a++) {
            for (int b = 0; b < along.points().length; b++) {
                double u = along.points()[a];
                double height = triangular ? 1 - u : 1;
                double v = height * along.points()[b];
                rule.add(new RulePoint(u, v, height * along.weights()[a] * along.weights()[b], bernstein(u, v)));
            }
        }
    }

    int size() {
        return nodes.size();
    }

    int degree() {
        return degree;
    }

    /** How many steps a node lies along u (axis 0) or v. */
    int steps(int node, int axis) {
        return nodes.get(node)[axis];
    }

    /** The u and v of the corners, anticlockwise. */
    double[][] corners() {
        return triangular ? new double[][] {{0, 0}, {1, 0}, {0, 1}} : new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    }

    List<RulePoint> rule() {
        return rule;
    }

    /** The u and v of a quarter's corner 0, and its scale. */
    double[] quarter(int quarter) {
        return (triangular ? TRIANGLE_QUARTERS : SQUARE_QUARTERS)[quarter];
    }

    /** The Bernstein coefficients of the polynomial through values at the nodes. It lies within their range. */
    double[] coefficients(double[] values) {
        // Measured from one value, a constant stays exact.
        double[] moments = new double[size()];
        for (int node = 0; node < size(); node++) {
            Dense.add(values[node] - values[0], atNodes[node], moments);
        }
        double[] coefficients = new double[size()];
        Arrays.fill(coefficients, values[0]);
        Dense.addProduct(1, inverseGram, moments, coefficients);
        return coefficients;
    }

    double[] values(double[] coefficients) {
        return evaluate(atNodes, coefficients);
    }

    double[] valuesInQuarter(int quarter, double[] coefficients) {
        return evaluate(atQuarterNodes[quarter], coefficients);
    }

    private static double[] evaluate(double[][] table, double[] coefficients) {
        double[] values = new double[table.length];
        for (int node = 0; node < values.length; node++) {
            values[node] = Dense.dot(table[node], coefficients);
        }
        return values;
    }

    private double[][] atNodesOf(double[] part) {
        return nodes.stream()
                .map(node -> bernstein(part[0] + part[2] * node[0] / degree, part[1] + part[2] * node[1] / degree))
                .toArray(double[][]::new);
    }

    private double[] bernstein(double u, double v) {
        double[] values = new double[size()];
        for (int node = 0; node < values.length; node++) {
            int i = steps(node, 0);
            int j = steps(node, 1);
            values[node] = triangular
                    ? Bernstein.value(new int[] {i, j, degree - i - j}, new double[] {u, v, 1 - u - v})
                    : Bernstein.value(new int[] {i, degree - i}, new double[] {u, 1 - u})
                            * Bernstein.value(new int[] {j, degree - j}, new double[] {v, 1 - v});
        }
        return values;
    }
}
