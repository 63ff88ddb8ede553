package org.worldtube.mesh.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The isoparametric map of a second-order mesh, from its straight triangles to its curved ones. It moves a point by
 * Σ 4 λᵢ λⱼ dᵢⱼ, where dᵢⱼ leads from the middle of an edge to its node. So it is continuous, and keeps straight edges.
 */
public final class CurvedTriangles {
    /** The numbers of one triangle: for each corner its x and y, and the d of the edge opposite. */
    public static final int SIZE = 12;

    /** A smaller barycentric coordinate is rounding, and must not move a point off a straight wall. */
    static final double ROUNDING = 1e-9;

    /** A triangle is sampled on a lattice of so many steps, and folds where the map shrinks areas below this fraction. */
    private static final int STEPS = 8;

    private static final double MIN_DETERMINANT = 0.01;

    private final double[] triangles;
    private final CellLocator prisms;

    /** Of at least one triangle. Those without a curved edge may be left out. */
    public CurvedTriangles(double[] triangles) {
        this.triangles = triangles;
        int[] corners = IntStream.range(0, 3 * triangles.length / SIZE).toArray();
        double[] points = new double[3 * corners.length];
        Arrays.setAll(points, index -> triangles[4 * (index / 3) + index % 3]);
        prisms = new CellLocator(Extrusion.of(
                new Triangles(points, corners, new int[corners.length], new int[corners.length / 3]), 0, 1, 1));
    }

    /** What it was made of, not a copy. */
    public double[] triangles() {
        return triangles;
    }

    /** How far a point moves in x and in y, followed by the gradients of the two. */
    double[] displacement(double x, double y) {
        int cell = prisms.locate(x, y, 0, new double[4]);
        return cell < 0 ? new double[6] : displacement(SIZE * (cell / Extrusion.CELLS_PER_PRISM), x, y);
    }

    /** The factor by which the map changes areas at a point. */
    double determinant(double x, double y) {
        return determinant(displacement(x, y));
    }

    /** The x and y of a point where a curved triangle folds over itself, if there is one. */
    public Optional<double[]> fold() {
        for (int first = 0; first < triangles.length; first += SIZE) {
            for (int i = 0; i <= STEPS; i++) {
                for (int j = 0; i + j <= STEPS; j++) {
                    double[] point = new double[2];
                    for (int axis = 0, at = first; axis < 2; axis++, at++) {
                        point[axis] = (i * triangles[at] + j * triangles[at + 4] + (STEPS - i - j) * triangles[at + 8])
                                / STEPS;
                    }
                    if (!(determinant(displacement(first, point[0], point[1])) > MIN_DETERMINANT)) {
                        return Optional.of(point);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static double determinant(double[] displacement) {
        return (1 + displacement[2]) * (1 + displacement[5]) - displacement[3] * displacement[4];
    }

    private double[] displacement(int first, double x, double y) {
        double[] result = new double[6];
        for (int corner = 0; corner < 3; corner++) {
            double[] one = barycentric(first, (corner + 1) % 3, x, y);
            double[] other = barycentric(first, (corner + 2) % 3, x, y);
            for (int axis = 0; axis < 2; axis++) {
                double bulge = 4 * triangles[first + 4 * corner + 2 + axis];
                result[axis] += bulge * one[0] * other[0];
                result[2 + 2 * axis] += bulge * (one[1] * other[0] + one[0] * other[1]);
                result[3 + 2 * axis] += bulge * (one[2] * other[0] + one[0] * other[2]);
            }
        }
        return result;
    }

    /** A corner's barycentric coordinate, and its gradient. */
    private double[] barycentric(int first, int corner, double x, double y) {
        int own = first + 4 * corner;
        int from = first + 4 * ((corner + 1) % 3);
        int to = first + 4 * ((corner + 2) % 3);
        double normalX = triangles[from + 1] - triangles[to + 1];
        double normalY = triangles[to] - triangles[from];
        double height =
                normalX * (triangles[own] - triangles[from]) + normalY * (triangles[own + 1] - triangles[from + 1]);
        double fraction = (normalX * (x - triangles[from]) + normalY * (y - triangles[from + 1])) / height;
        return new double[] {fraction < ROUNDING ? 0 : fraction, normalX / height, normalY / height};
    }
}
