package org.worldtube.fem.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.worldtube.fem.internal.element.Quadrature;

/** A convex polygon. A point is its two coordinates in the plane, and then the values there of any linear functions. */
record ConvexPolygon(List<double[]> vertices) {
    /** Twice the signed area of the triangle from a to b to a point. */
    static double leftOf(double[] a, double[] b, double[] point) {
        return (a[0] - point[0]) * (b[1] - point[1]) - (a[1] - point[1]) * (b[0] - point[0]);
    }

    /** The part where a linear function is not negative (Sutherland and Hodgman 1974). */
    ConvexPolygon clip(ToDoubleFunction<double[]> side) {
        List<double[]> kept = new ArrayList<>();
        for (int index = 0; index < vertices.size(); index++) {
            double[] from = vertices.get(index);
            double[] to = vertices.get((index + 1) % vertices.size());
            double start = side.applyAsDouble(from);
            double end = side.applyAsDouble(to);
            if (start >= 0) {
                kept.add(from);
            }
            if ((start > 0 && end < 0) || (start < 0 && end > 0)) {
                double[] crossing = new double[from.length];
                for (int k = 0; k < crossing.length; k++) {
                    crossing[k] = from[k] + start / (start - end) * (to[k] - from[k]);
                }
                kept.add(crossing);
            }
        }
        return new ConvexPolygon(kept);
    }

    /** Hands over a rule's points on a fan of triangles, in one array, each with the area that it stands for. */
    void integrate(Quadrature rule, ObjDoubleConsumer<double[]> visitor) {
        for (int last = 2; last < vertices.size(); last++) {
            double[] a = vertices.get(0);
            double[] b = vertices.get(last - 1);
            double[] c = vertices.get(last);
            double[] point = new double[a.length];
            double area = Math.abs(leftOf(a, b, c)) / 2;
            for (int index = 0; area > 0 && index < rule.size(); index++) {
                double[] at = rule.points()[index];
                for (int k = 0; k < point.length; k++) {
                    point[k] = at[0] * a[k] + at[1] * b[k] + at[2] * c[k];
                }
                visitor.accept(point, area * rule.weights()[index]);
            }
        }
    }
}
