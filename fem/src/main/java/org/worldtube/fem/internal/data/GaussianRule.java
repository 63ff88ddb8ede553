package org.worldtube.fem.internal.data;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.worldtube.fem.internal.element.Quadrature;

/**
 * Integrates over convex polygons near a Gaussian of unit deviation at the origin, however large they are. It cuts them
 * along a grid over the Gaussian's reach, so the work is bounded.
 */
final class GaussianRule {
    /** Beyond this many deviations in x or y lie 4e-9 of the mass. */
    static final double REACH = 6;
    /** On triangles within squares of this side, a rule of degree 7 integrates the Gaussian to about 1e-5. */
    private static final double SPACING = 2;

    private static final int MIN_DEGREE = 7;

    private final Quadrature rule;

    /** For the Gaussian times polynomials, whose own integrals must be exact to the degree. */
    GaussianRule(int degree) {
        rule = Quadrature.of(3, Math.max(MIN_DEGREE, degree));
    }

    static double density(double[] point) {
        return Math.exp(-(point[0] * point[0] + point[1] * point[1]) / 2) / (2 * Math.PI);
    }

    /** Hands over each point with the area that it stands for. */
    void integrate(ConvexPolygon polygon, ObjDoubleConsumer<double[]> visitor) {
        for (ConvexPolygon column : strips(polygon, 0)) {
            strips(column, 1).forEach(piece -> piece.integrate(rule, visitor));
        }
    }

    /** Cuts the part within reach into equal strips that are no wider than the spacing. */
    private static List<ConvexPolygon> strips(ConvexPolygon polygon, int axis) {
        DoubleSummaryStatistics extent =
                polygon.vertices().stream().mapToDouble(point -> point[axis]).summaryStatistics();
        double low = Math.max(-REACH, extent.getMin());
        double high = Math.min(REACH, extent.getMax());
        int count = (int) Math.ceil((high - low) / SPACING);
        List<ConvexPolygon> strips = new ArrayList<>();
        for (int strip = 0; strip < count; strip++) {
            double from = low + (high - low) * strip / count;
            double to = strip == count - 1 ? high : low + (high - low) * (strip + 1) / count;
            strips.add(polygon.clip(point -> point[axis] - from).clip(point -> to - point[axis]));
        }
        return strips;
    }
}
