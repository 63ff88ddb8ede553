package org.worldtube.mesh.internal.geometry;

/** The barycentric coordinates of one triangle or tetrahedron, as linear functions of a point. */
public final class Simplex {
    private final int dimension;
    private final double[] origin = new double[3];
    /** Three components of the gradient of each of the coordinates 1 to 3. */
    private final double[] gradients = new double[9];

    /** A triangle is inverted as the tetrahedron with a unit edge along z. */
    public Simplex(int dimension, double[] coordinates, int[] cells, int cell) {
        this.dimension = dimension;
        int first = (dimension + 1) * cell;
        System.arraycopy(coordinates, 3 * cells[first], origin, 0, 3);
        double[][] edges = {new double[3], new double[3], {0, 0, 1}};
        for (int corner = 1; corner <= dimension; corner++) {
            for (int axis = 0; axis < 3; axis++) {
                edges[corner - 1][axis] = coordinates[3 * cells[first + corner] + axis] - origin[axis];
            }
        }
        double determinant = 0;
        for (int entry = 0; entry < 9; entry++) {
            double[] a = edges[(entry / 3 + 1) % 3];
            double[] b = edges[(entry / 3 + 2) % 3];
            gradients[entry] = a[(entry + 1) % 3] * b[(entry + 2) % 3] - a[(entry + 2) % 3] * b[(entry + 1) % 3];
            determinant += entry < 3 ? edges[0][entry] * gradients[entry] : 0;
        }
        for (int entry = 0; entry < 9; entry++) {
            gradients[entry] /= determinant;
        }
    }

    /** Writes the barycentric coordinates of one of some points, and returns the least. */
    public double weigh(double[] points, int point, double[] weights) {
        double least = 1;
        weights[0] = 1;
        for (int corner = 1; corner <= dimension; corner++) {
            double weight = 0;
            for (int axis = 0; axis < dimension; axis++) {
                weight += slope(corner, axis) * (points[3 * point + axis] - origin[axis]);
            }
            weights[corner] = weight;
            weights[0] -= weight;
            least = Math.min(least, weight);
        }
        return Math.min(least, weights[0]);
    }

    /** The derivative along an axis of the coordinate of a corner other than 0. */
    public double slope(int corner, int axis) {
        return gradients[3 * (corner - 1) + axis];
    }

    /** Whether some coordinate stays below {@code -margin} in all of a box, which then misses the cell. */
    public boolean hasBeyondAFace(double[] lows, double[] highs, int box, double margin) {
        double[] greatest = new double[4];
        weigh(lows, box, greatest);
        for (int axis = 0; axis < dimension; axis++) {
            double total = 0;
            for (int corner = 1; corner <= dimension; corner++) {
                double rise = slope(corner, axis) * (highs[3 * box + axis] - lows[3 * box + axis]);
                greatest[corner] += Math.max(0, rise);
                total += rise;
            }
            greatest[0] += Math.max(0, -total);
        }
        return Math.min(Math.min(greatest[0], greatest[1]), Math.min(greatest[2], greatest[3])) < -margin;
    }
}
