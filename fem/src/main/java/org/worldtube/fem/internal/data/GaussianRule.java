package org.worldtube.fem.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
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

    record Point(double x, double y) {
        /** Twice the signed area of the triangle from a to b to here. */
        double leftOf(Point a, Point b) {
            return (a.x - x) * (b.y - y) - (a.y - y) * (b.x - x);
        }
    }

    private final Quadrature rule;

    /** For the Gaussian times polynomials, whose own integrals must be exact to the degree. */
    GaussianRule(int degree) {
        rule = Quadrature.of(3, Math.max(MIN_DEGREE, degree));
    }

    static double density(Point point) {
        return Math.exp(-(point.x * point.x + point.y * point.y) / 2) / (2 * Math.PI);
    }

    /** The part of a convex polygon where a linear function is not negative (Sutherland and Hodgman 1974). */
    static List<Point> clip(List<Point> polygon, ToDoubleFunction<Point> side) {
        List<Point> kept = new ArrayList<>();
        for (int index = 0; index < polygon.size(); index++) {
            Point from = polygon.get(index);
            Point to = polygon.get((index + 1) % polygon.size());
            double start = side.applyAsDouble(from);
            double end = side.applyAsDouble(to);
            if (start >= 0) {
                kept.add(from);
            }
            if ((start > 0 && end < 0) || (start < 0 && end > 0)) {
                double share = start / (start - end);
                kept.add(new Point(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)));
            }
        }
        return kept;
    }

    /** Hands over each point with the area that it stands for. */
    void integrate(List<Point> polygon, ObjDoubleConsumer<Point> visitor) {
        for (List<Point> column : strips(polygon, Point::x)) {
            for (List<Point> piece : strips(column, Point::y)) {
                for (int last = 2; last < piece.size(); last++) {
                    integrate(piece.get(0), piece.get(last - 1), piece.get(last), visitor);
                }
            }
        }
    }

    private void integrate(Point a, Point b, Point c, ObjDoubleConsumer<Point> visitor) {
        double area = Math.abs(c.leftOf(a, b)) / 2;
        for (int point = 0; area > 0 && point < rule.size(); point++) {
            double[] at = rule.points()[point];
            visitor.accept(
                    new Point(at[0] * a.x + at[1] * b.x + at[2] * c.x, at[0] * a.y + at[1] * b.y + at[2] * c.y),
                    area * rule.weights()[point]);
        }
    }

    /** Cuts the part within reach into equal strips that are no wider than the spacing. */
    private static List<List<Point>> strips(List<Point> polygon, ToDoubleFunction<Point> coordinate) {
        double low =
                Math.max(-REACH, polygon.stream().mapToDouble(coordinate).min().orElse(REACH));
        double high =
                Math.min(REACH, polygon.stream().mapToDouble(coordinate).max().orElse(-REACH));
        int count = (int) Math.ceil((high - low) / SPACING);
        List<List<Point>> strips = new ArrayList<>();
        for (int strip = 0; strip < count; strip++) {
            double from = low + (high - low) * strip / count;
            double to = strip == count - 1 ? high : low + (high - low) * (strip + 1) / count;
            strips.add(clip(
                    clip(polygon, point -> coordinate.applyAsDouble(point) - from),
                    point -> to - coordinate.applyAsDouble(point)));
        }
        return strips;
    }
}
