package org.worldtube.mesh.internal.geometry;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The barycentric coordinates of one triangle or tetrahedron, as linear functions of a point. */
public final class Simplex {
    private final int dimension;
    private final double[] origin;

    /** The gradients of the coordinates 1 to 3, three components each. */
    private final double[] gradients;

    /** A triangle is inverted as the tetrahedron with a unit edge along z. */
    public Simplex(int dimension, double[] coordinates, int[] cells, int cell) {
        this.dimension = dimension;
        int first = (dimension + 1) * cell;
        origin = Arrays.copyOfRange(coordinates, 3 * cells[first], 3 * cells[first] + 3);
        Vector3 u = Vector3.between(coordinates, cells[first], cells[first + 1]);
        Vector3 v = Vector3.between(coordinates, cells[first], cells[first + 2]);
        Vector3 w = dimension == 2 ? Vector3.ALONG_T : Vector3.between(coordinates, cells[first], cells[first + 3]);
        Vector3 a = v.cross(w);
        Vector3 b = w.cross(u);
        Vector3 c = u.cross(v);
        gradients = new double[] {a.x(), a.y(), a.t(), b.x(), b.y(), b.t(), c.x(), c.y(), c.t()};
        double determinant = u.dot(a);
        for (int entry = 0; entry < gradients.length; entry++) {
            gradients[entry] /= determinant;
        }
    }

    /** Turns the barycentric coordinates of a point outside a cell into those of a point on its boundary. */
    public static void clamp(double[] weights) {
        double sum = 0;
        for (double weight : weights) {
            sum += Math.max(0, weight);
        }
        for (int corner = 0; corner < weights.length; corner++) {
            weights[corner] = Math.max(0, weights[corner]) / sum;
        }
    }

    /** Writes the barycentric coordinates of one of some points, and returns the least. */
    public double weigh(double[] points, int point, double[] weights) {
        double min = 1;
        weights[0] = 1;
        for (int corner = 1; corner <= dimension; corner++) {
            double weight = 0;
            for (int axis = 0; axis < dimension; axis++) {
                weight += slope(corner, axis) * (points[3 * point + axis] - origin[axis]);
            }
            weights[corner] = weight;
            weights[0] -= weight;
            min = Math.min(min, weight);
        }
        return Math.min(min, weights[0]);
    }

    /** The derivative of a corner's coordinate along an axis. */
    public double slope(int corner, int axis) {
        return corner > 0
                ? gradients[3 * (corner - 1) + axis]
                : -(gradients[axis] + gradients[3 + axis] + (dimension == 3 ? gradients[6 + axis] : 0));
    }

    /**
     * Adds bounds on the linear function with these values at the corners, where the cell meets a box. It lies between
     * those values, and between its own extremes on the box.
     */
    public void enclose(double[] values, double[] low, double[] high, DoubleSummaryStatistics range) {
        double[] weights = new double[4];
        weigh(low, 0, weights);
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        double below = 0;
        for (int corner = 0; corner <= dimension; corner++) {
            min = Math.min(min, values[corner]);
            max = Math.max(max, values[corner]);
            below += weights[corner] * values[corner];
        }
        double above = below;
        for (int axis = 0; axis < dimension; axis++) {
            double rise = 0;
            for (int corner = 1; corner <= dimension; corner++) {
                rise += (values[corner] - values[0]) * slope(corner, axis) * (high[axis] - low[axis]);
            }
            below += Math.min(0, rise);
            above += Math.max(0, rise);
        }
        range.accept(Math.min(max, Math.max(min, below)));
        range.accept(Math.max(min, Math.min(max, above)));
    }

    /** Whether some coordinate stays below {@code -margin} in all of a box, which then misses the cell. */
    public boolean hasBeyondAFace(double[] lows, double[] highs, int box, double margin) {
        double[] max = new double[4];
        weigh(lows, box, max);
        for (int axis = 0; axis < dimension; axis++) {
            double total = 0;
            for (int corner = 1; corner <= dimension; corner++) {
                double rise = slope(corner, axis) * (highs[3 * box + axis] - lows[3 * box + axis]);
                max[corner] += Math.max(0, rise);
                total += rise;
            }
            max[0] += Math.max(0, -total);
        }
        return Math.min(Math.min(max[0], max[1]), Math.min(max[2], max[3])) < -margin;
    }
}
