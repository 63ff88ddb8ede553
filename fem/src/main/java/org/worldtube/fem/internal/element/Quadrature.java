package org.worldtube.fem.internal.element;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A rule on a segment, a triangle or a tetrahedron, with positive weights that sum to 1.
 *
 * @param points four barycentric coordinates each; those of corners that the simplex lacks are 0
 */
public record Quadrature(double[][] points, double[] weights) {
    /** Walkington, "Quadrature on simplices of arbitrary dimension" (2000). */
    private static final Quadrature FOURTEEN_POINTS = symmetric(
            towardsCorners(0.11268792571801585, 0.3108859192633006),
            towardsCorners(0.07349304311636196, 0.09273525031089122),
            towardsEdges(0.042546020777081466, 0.04550370412564965));

    /** Keast, "Moderate-degree tetrahedral quadrature formulas" (1986). */
    private static final Quadrature TWENTY_FOUR_POINTS = symmetric(
            towardsCorners(0.03992275025816749, 0.21460287125915203),
            towardsCorners(0.010077211055320643, 0.04067395853461135),
            towardsCorners(0.055357181543654724, 0.3223378901422755),
            withOnePair(27 / 560.0, 0.06366100187501753, 0.2696723314583158));

    /** Zhang, Cui and Liu, "A set of symmetric quadrature rules on triangles and tetrahedra" (2009). */
    private static final Quadrature THIRTY_FIVE_POINTS = symmetric(
            towardsCorners(0.09548528946413085, 0.25),
            towardsCorners(0.04232958120996703, 0.3157011497782028),
            towardsEdges(0.03189692783285758, 0.05048982259839637),
            withOnePair(0.03720713072833462, 0.18883383102600104, 0.5751716375870001),
            withOnePair(0.008110770829903342, 0.021265472541483248, 0.8108302410985485));

    public int size() {
        return weights.length;
    }

    /** A rule that is exact to the degree, on a simplex with 2, 3 or 4 corners. */
    public static Quadrature of(int corners, int degree) {
        return corners == 4 && degree / 2 == 2 ? FOURTEEN_POINTS : conicalProduct(corners, degree / 2 + 1);
    }

    /** The same with fewer points where such a rule is known. It has next to none to spare for noticing a rough integrand. */
    public static Quadrature leanest(int corners, int degree) {
        if (degree == 2) {
            return nearCorners(corners);
        }
        return switch (corners == 4 ? degree : 0) {
            case 6 -> TWENTY_FOUR_POINTS;
            case 7 -> THIRTY_FIVE_POINTS;
            default -> of(corners, degree);
        };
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

    /** Hammer and Stroud's rule of degree 2. */
    private static Quadrature nearCorners(int corners) {
        Quadrature rule = new Quadrature(new double[corners][4], new double[corners]);
        double towards = 1 / Math.sqrt(corners + 1);
        for (int point = 0; point < corners; point++) {
            Arrays.fill(rule.points[point], 0, corners, (1 - towards) / corners);
            rule.points[point][point] += towards;
            rule.weights[point] = 1.0 / corners;
        }
        return rule;
    }

    /** Each orbit is a weight, then the coordinates of a point, whose distinct permutations all have that weight. */
    private static Quadrature symmetric(double[]... orbits) {
        Map<List<Double>, Double> weights = new LinkedHashMap<>();
        for (double[] orbit : orbits) {
            for (int code = 0; code < 256; code++) {
                List<Integer> order = List.of(code >> 6, code >> 4 & 3, code >> 2 & 3, code & 3);
                if (Set.copyOf(order).size() == 4) {
                    weights.put(order.stream().map(corner -> orbit[1 + corner]).toList(), orbit[0]);
                }
            }
        }
        return new Quadrature(
                weights.keySet().stream()
                        .map(point ->
                                point.stream().mapToDouble(Double::doubleValue).toArray())
                        .toArray(double[][]::new),
                weights.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    private static double[] towardsCorners(double weight, double near) {
        return new double[] {weight, 1 - 3 * near, near, near, near};
    }

    private static double[] towardsEdges(double weight, double near) {
        return new double[] {weight, 0.5 - near, 0.5 - near, near, near};
    }

    private static double[] withOnePair(double weight, double pair, double third) {
        return new double[] {weight, pair, pair, third, 1 - 2 * pair - third};
    }
}
