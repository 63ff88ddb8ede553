package org.worldtube.fem.internal.element;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Polynomials on a segment, a triangle or a tetrahedron, by their values at equally spaced nodes.
 *
 * @param nodes for each node, {@code degree} times its four barycentric coordinates
 * @param supports see {@link #support}
 */
public record LagrangeElement(int corners, int degree, int[][] nodes, int[] supports) {
    private static final int HIGHEST_DEGREE = 5;
    private static final double[] RECIPROCALS = {1, 1 / 2.0, 1 / 3.0, 1 / 4.0, 1 / 5.0, 1 / 6.0};
    private static final Map<List<Integer>, double[]> MASSES = new ConcurrentHashMap<>();

    /** A new array for each of the millions of points that the data are sampled at would cost more than the arithmetic. */
    private static final ThreadLocal<double[]> FACTORS =
            ThreadLocal.withInitial(() -> new double[4 * (HIGHEST_DEGREE + 1)]);

    /** The element on a simplex with 2, 3 or 4 corners, of a degree up to 5. */
    public static LagrangeElement of(int corners, int degree) {
        List<int[]> found = new ArrayList<>();
        for (int d = 0; d <= (corners == 4 ? degree : 0); d++) {
            for (int c = 0; c + d <= degree && (c == 0 || corners > 2); c++) {
                for (int b = 0; b + c + d <= degree; b++) {
                    found.add(new int[] {degree - b - c - d, b, c, d});
                }
            }
        }
        int[][] nodes = found.toArray(new int[0][]);
        int[] supports = new int[nodes.length];
        for (int index = 0; index < 4 * nodes.length; index++) {
            supports[index / 4] |= Math.min(1, nodes[index / 4][index % 4]) << (index % 4);
        }
        return new LagrangeElement(corners, degree, nodes, supports);
    }

    public int size() {
        return nodes.length;
    }

    /** The means of the products of two shape functions, row by row; not a copy. */
    public double[] meanMass() {
        return MASSES.computeIfAbsent(
                List.of(corners, degree),
                _key -> new ShapeTable(this, Quadrature.leanest(corners, 2 * degree)).meanMass());
    }

    /** The degree times a node's barycentric coordinate. */
    public int steps(int node, int corner) {
        return nodes[node][corner];
    }

    /** The corners that a node lies between, as bits. */
    public int support(int node) {
        return supports[node];
    }

    /** The four barycentric coordinates of a node. That of degree 0 is the centre. */
    public double[] barycentric(int node) {
        double[] point = new double[4];
        for (int corner = 0; corner < corners; corner++) {
            point[corner] = degree == 0 ? 1.0 / corners : (double) nodes[node][corner] / degree;
        }
        return point;
    }

    /** Writes where a node lies, given four coordinates for each corner. */
    public void placeNode(int node, double[][] corners, double[] point) {
        int[] steps = nodes[node];
        for (int k = 0; k < 4; k++) {
            point[k] = (steps[0] * corners[0][k]
                            + steps[1] * corners[1][k]
                            + steps[2] * corners[2][k]
                            + steps[3] * corners[3][k])
                    / degree;
        }
    }

    /** Writes the value of each shape function at a point. */
    public void values(double[] barycentric, double[] values) {
        double[] factors = factors(barycentric);
        for (int node = 0; node < nodes.length; node++) {
            values[node] = shape(node, factors);
        }
    }

    /** The polynomial with these values at the nodes, at a point. The sums are nested as the nodes are numbered, the innermost by Horner's rule. */
    public double interpolate(double[] barycentric, double[] nodal, int first) {
        double a = degree * barycentric[0];
        double b = degree * barycentric[1];
        double sum = 0;
        double towardsD = 1;
        int node = first;
        for (int d = 0; d <= (corners == 4 ? degree : 0); d++) {
            double towardsC = towardsD;
            for (int c = 0; c <= (corners > 2 ? degree - d : 0); c++) {
                double line = nodal[node++];
                double towardsB = 1;
                for (int k = 0, left = degree - c - d - 1; left >= 0; k++, left--) {
                    towardsB *= (b - k) * RECIPROCALS[k];
                    line = line * ((a - left) * RECIPROCALS[left]) + towardsB * nodal[node++];
                }
                sum += towardsC * line;
                towardsC *= (degree * barycentric[2] - c) * RECIPROCALS[c];
            }
            towardsD *= (degree * barycentric[3] - d) * RECIPROCALS[d];
        }
        return sum;
    }

    private double shape(int node, double[] factors) {
        int[] steps = nodes[node];
        return factors[4 * steps[0]]
                * factors[4 * steps[1] + 1]
                * factors[4 * steps[2] + 2]
                * factors[4 * steps[3] + 3];
    }

    /** Writes each shape function's derivative along the edge from corner 0 to corner 1, 2 or 3. */
    public void derivatives(double[] barycentric, int corner, double[] derivatives) {
        double[] factors = factors(barycentric);
        for (int node = 0; node < nodes.length; node++) {
            derivatives[node] =
                    partial(nodes[node], barycentric, factors, corner) - partial(nodes[node], barycentric, factors, 0);
        }
    }

    private double partial(int[] steps, double[] barycentric, double[] factors, int corner) {
        double slope = 0;
        for (int k = 0; k < steps[corner]; k++) {
            slope = (slope * (degree * barycentric[corner] - k) + factors[4 * k + corner] * degree) / (k + 1);
        }
        for (int other = 1; other < 4; other++) {
            slope *= factors[4 * steps[corner ^ other] + (corner ^ other)];
        }
        return slope;
    }

    /** At {@code 4 * k + corner}, the polynomial that is 1 after k steps towards the corner, and 0 at all steps before. */
    private double[] factors(double[] barycentric) {
        double[] factors = FACTORS.get();
        for (int corner = 0; corner < 4; corner++) {
            double value = 1;
            factors[corner] = value;
            for (int k = 0; k < degree; k++) {
                value *= (degree * barycentric[corner] - k) * RECIPROCALS[k];
                factors[4 * (k + 1) + corner] = value;
            }
        }
        return factors;
    }
}
