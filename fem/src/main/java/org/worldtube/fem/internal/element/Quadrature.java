package org.worldtube.fem.internal.element;

/**
 * A rule on a segment, a triangle or a tetrahedron, with positive weights that sum to 1.
 *
 * @param points four barycentric coordinates each; those of corners that the simplex lacks are 0
 */
public record Quadrature(double[][] points, double[] weights) {
    public int size() {
        return weights.length;
    }

    /** A rule that is exact to the degree, on a simplex with 2, 3 or 4 corners. */
    public static Quadrature of(int corners, int degree) {
        return corners == 4 && degree / 2 == 2 ? fourteenPoints() : conicalProduct(corners, degree / 2 + 1);
    }

    /** This face's rule, opposite a corner of a cell with 3 or 4 corners; see {@link CellGeometry#faceCorner}. */
    public Quadrature onFace(int corners, int corner) {
        double[][] moved = new double[size()][4];
        for (int point = 0; point < size(); point++) {
            for (int k = 0; k < corners - 1; k++) {
                moved[point][CellGeometry.faceCorner(corners, corner, k)] = points[point][k];
            }
        }
        return new Quadrature(moved, weights);
    }

    /** Stroud's product of Gauss-Jacobi rules. */
    private static Quadrature conicalProduct(int corners, int count) {
        GaussRule[] factors = new GaussRule[corners - 1];
        int size = 1;
        for (int axis = 0; axis < factors.length; axis++) {
            factors[axis] = GaussRule.of(count, corners - 2 - axis);
            size *= count;
        }
        Quadrature rule = new Quadrature(new double[size][4], new double[size]);
        for (int point = 0; point < size; point++) {
            double rest = 1;
            double weight = 1;
            int digits = point;
            for (int axis = 0; axis < factors.length; axis++) {
                rule.points[point][axis] = rest * factors[axis].points()[digits % count];
                rest -= rule.points[point][axis];
                weight *= factors[axis].weights()[digits % count];
                digits /= count;
            }
            rule.points[point][corners - 1] = rest;
            rule.weights[point] = weight;
        }
        return rule;
    }

    /** The symmetric rule of degree 5, as in Walkington, "Quadrature on simplices of arbitrary dimension" (2000). */
    private static Quadrature fourteenPoints() {
        double[] near = {0.3108859192633006, 0.09273525031089122, 0.04550370412564965};
        double[] weights = {0.11268792571801585, 0.07349304311636196, 0.042546020777081466};
        int[] farCorners = {1, 2, 4, 8, 1, 2, 4, 8, 3, 5, 6, 9, 10, 12};
        Quadrature rule = new Quadrature(new double[14][4], new double[14]);
        for (int point = 0; point < 14; point++) {
            int orbit = Math.min(point / 4, 2);
            double far = orbit < 2 ? 1 - 3 * near[orbit] : 0.5 - near[orbit];
            for (int corner = 0; corner < 4; corner++) {
                rule.points[point][corner] = ((farCorners[point] >> corner) & 1) == 1 ? far : near[orbit];
            }
            rule.weights[point] = weights[orbit];
        }
        return rule;
    }
}
