package org.worldtube.adapt.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.worldtube.mesh.internal.remesh.Tensors;

/**
 * Recovers the derivatives of order p + 1, which φ of degree p lacks, by a least-squares fit of that degree to the
 * nodes around a vertex (Zhang and Naga, 2005). It is a buffer for one thread.
 */
final class PolynomialFit {
    /** A second ring of cells is taken while there are fewer nodes than so many for each coefficient. */
    private static final double NODES_PER_TERM = 2.5;
    /** Keeps a fit to nodes that do not fix every term from dividing by rounding errors. */
    private static final double RIDGE = 1e-9;
    /** A node at this squared distance, about half an edge, has half the weight of the vertex itself. */
    private static final double NEAR = 0.3;

    private final VertexPatches simplices;
    private final NodalValues phi;
    private final int order;
    /** The exponents of x, y and t in each term, by rising degree. */
    private final List<int[]> terms = new ArrayList<>();
    /** Each term but the first is an earlier one times one coordinate. */
    private final int[] factors;

    private final int[] axes;
    /** For each term of degree p, the terms that are it times x, y and t. */
    private final int[][] multiples;
    /** Turns a coefficient of degree p + 1 into a derivative. */
    private final double[] factorials;

    /** For each node, the number of the latest patch that holds it. */
    private final int[] takenFor;

    private int patch;
    private int[] nodes = new int[256];
    private int size;
    /** A column for each term and one for φ, with a row for each node. */
    private double[][] columns;

    private final double[][] normal;
    private final double[] coefficients;

    PolynomialFit(VertexPatches simplices, NodalValues phi, int degree) {
        this.simplices = simplices;
        this.phi = phi;
        order = degree + 1;
        for (int sum = 0; sum <= order; sum++) {
            for (int t = 0; t <= (simplices.dimension == 3 ? sum : 0); t++) {
                for (int y = 0; y + t <= sum; y++) {
                    terms.add(new int[] {sum - y - t, y, t});
                }
            }
        }
        factors = new int[terms.size()];
        axes = new int[terms.size()];
        multiples = new int[terms.size()][];
        factorials = new double[terms.size()];
        factorials[0] = 1;
        for (int term = 1; term < terms.size(); term++) {
            for (int axis = 0; axis < simplices.dimension; axis++) {
                relate(term, axis);
            }
        }
        takenFor = new int[phi.values.length];
        columns = new double[terms.size() + 1][nodes.length];
        normal = new double[terms.size() + 1][terms.size()];
        coefficients = new double[terms.size()];
    }

    /**
     * G = D Dᵀ for the tensor D of the highest derivatives, contracted over all indices but one. Its eigenvalues are the
     * squared errors that an edge of unit length makes along its eigenvectors, up to a factor.
     *
     * @param frame takes an offset from the vertex to the coordinates that G is in, where the cells are about regular
     */
    double[] errorTensor(int vertex, double[] frame) {
        double[] tensor = new double[Tensors.SIZE];
        Map<Integer, Double> measures = new TreeMap<>();
        double whole = 0;
        for (int simplex : simplices.balls[vertex]) {
            measures.merge(simplices.region(simplex), simplices.measures[simplex], Double::sum);
            whole += simplices.measures[simplex];
        }
        // Each side of an interface has its own fit: the mesh follows the kink between them exactly.
        for (Map.Entry<Integer, Double> side : measures.entrySet()) {
            gather(vertex, side.getKey());
            tabulate(vertex, frame);
            solve();
            addDerivatives(side.getValue() / whole, tensor);
        }
        return tensor;
    }

    private void addDerivatives(double weight, double[] tensor) {
        double[] gradient = new double[3];
        for (int term = 0; term < multiples.length; term++) {
            if (multiples[term] != null) {
                for (int axis = 0; axis < simplices.dimension; axis++) {
                    gradient[axis] = coefficients[multiples[term][axis]] * factorials[multiples[term][axis]];
                }
                // This derivative of order p occurs p! / (its exponents' factorials) times in D.
                Tensors.addSquare(tensor, weight / factorials[term], gradient[0], gradient[1], gradient[2]);
            }
        }
    }

    private void relate(int term, int axis) {
        int[] lower = terms.get(term).clone();
        lower[axis]--;
        for (int factor = 0; factor < term; factor++) {
            if (Arrays.equals(lower, terms.get(factor))) {
                factors[term] = factor;
                axes[term] = axis;
                factorials[term] = factorials[factor] * (lower[axis] + 1);
                if (lower[0] + lower[1] + lower[2] == order - 1) {
                    multiples[factor] = multiples[factor] == null ? new int[3] : multiples[factor];
                    multiples[factor][axis] = term;
                }
            }
        }
    }

    private void gather(int vertex, int region) {
        size = 0;
        patch++;
        takeBall(vertex, region);
        if (size < NODES_PER_TERM * terms.size()) {
            for (int simplex : simplices.balls[vertex]) {
                for (int neighbour : simplices.vertices[simplex]) {
                    takeBall(neighbour, region);
                }
            }
        }
    }

    private void takeBall(int centre, int region) {
        for (int simplex : simplices.balls[centre]) {
            for (int node : phi.nodes[simplex]) {
                if (takenFor[node] != patch && simplices.region(simplex) == region) {
                    takenFor[node] = patch;
                    if (size == nodes.length) {
                        nodes = Arrays.copyOf(nodes, 2 * size);
                        columns = new double[columns.length][2 * size];
                    }
                    nodes[size++] = node;
                }
            }
        }
    }

    /** Rows are weighted by 1 / (NEAR + distance²). φ is taken relative to one node, so that a constant fits exactly. */
    private void tabulate(int vertex, double[] frame) {
        double centreX = simplices.offset(0, vertex, 0);
        double centreY = simplices.offset(0, vertex, 1);
        double centreT = simplices.offset(0, vertex, 2);
        double[] local = new double[3];
        for (int row = 0; row < size; row++) {
            double x = phi.points[3 * nodes[row]] - centreX;
            double y = phi.points[3 * nodes[row] + 1] - centreY;
            double t = phi.points[3 * nodes[row] + 2] - centreT;
            local[0] = frame[0] * x + frame[1] * y + frame[2] * t;
            local[1] = frame[1] * x + frame[3] * y + frame[4] * t;
            local[2] = frame[2] * x + frame[4] * y + frame[5] * t;
            double weight = 1 / (NEAR + local[0] * local[0] + local[1] * local[1] + local[2] * local[2]);
            columns[0][row] = weight;
            for (int term = 1; term < factors.length; term++) {
                columns[term][row] = columns[factors[term]][row] * local[axes[term]];
            }
            columns[factors.length][row] = weight * (phi.values[nodes[row]] - phi.values[nodes[0]]);
        }
    }

    /** Cholesky's factorisation of the normal equations; its last row comes out as the forward substitution. */
    private void solve() {
        int count = coefficients.length;
        for (int row = 0; row <= count; row++) {
            for (int column = 0; column <= Math.min(row, count - 1); column++) {
                double entry = dot(columns[row], columns[column], size);
                double rest = entry - dot(normal[row], normal[column], column);
                normal[row][column] = row == column
                        ? Math.sqrt(Math.max(rest, 0) + RIDGE * entry + Double.MIN_NORMAL)
                        : rest / normal[column][column];
            }
        }
        for (int term = count - 1; term >= 0; term--) {
            double rest = normal[count][term];
            for (int later = term + 1; later < count; later++) {
                rest -= normal[later][term] * coefficients[later];
            }
            coefficients[term] = rest / normal[term][term];
        }
    }

    /** In four sums, since one would wait for each addition. */
    private static double dot(double[] u, double[] v, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int index = 0;
        for (; index + 3 < length; index += 4) {
            first += u[index] * v[index];
            second += u[index + 1] * v[index + 1];
            third += u[index + 2] * v[index + 2];
            fourth += u[index + 3] * v[index + 3];
        }
        for (; index < length; index++) {
            first += u[index] * v[index];
        }
        return first + second + third + fourth;
    }
}
