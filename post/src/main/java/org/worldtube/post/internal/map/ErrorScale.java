package org.worldtube.post.internal.map;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.worldtube.post.internal.series.Exposure;

/**
 * The size against which a misfit of one map is judged: the map's own value there, within limits.
 *
 * @param least keeps the far tails of a plume, which are mostly the solution's error, from being followed
 * @param greatest the map's range, so that a uniform background hides nothing
 */
record ErrorScale(double least, double greatest) {
    /**
     * That of one quantity, as the triangles show it now.
     *
     * @param share the least size over the map's typical value, ∫v² / ∫|v|, which neither empty space nor a sharp peak at a
     *     source moves much
     * @param noise a size below which nothing counts
     */
    static ErrorScale of(
            List<SampleTriangle> triangles, ToDoubleFunction<Exposure> quantity, double share, double noise) {
        double sum = 0;
        double squares = 0;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (SampleTriangle triangle : triangles) {
            double area = triangle.area();
            for (int edge = 0; edge < 3; edge++) {
                double value = quantity.applyAsDouble(triangle.middle(edge).total);
                if (!Double.isNaN(value)) {
                    sum += area * Math.abs(value);
                    squares += area * value * value;
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
            }
        }
        double least = sum > 0 ? Math.max(noise, share * squares / sum) : noise;
        return new ErrorScale(least, Math.max(noise, high - low));
    }

    /** Also resolves the contour of a level that lies in the tails. */
    ErrorScale downTo(double level, double noise) {
        return new ErrorScale(Math.min(least, Math.max(noise, Math.abs(level))), greatest);
    }

    double relative(double misfit, double size) {
        return misfit == 0 ? 0 : misfit / Math.min(greatest, Math.max(least, size));
    }
}
