package org.worldtube.post.internal.map;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.worldtube.post.internal.series.Exposure;

/**
 * The denominator of a relative interpolation error: the local size of the map, clipped to [minimum, maximum].
 *
 * @param minimum keeps the far tails of a plume, which are mostly the solution's error, from being refined
 * @param maximum the map's range, so that a uniform background hides nothing
 */
record ErrorScale(double minimum, double maximum) {
    /**
     * That of one quantity, on the current triangles.
     *
     * @param fraction the minimum size over the map's typical value, ∫v² / ∫|v|, which neither empty space nor a sharp
     *     peak at a source moves much
     * @param noise a size below which nothing counts
     */
    static ErrorScale of(
            List<SampleTriangle> triangles, ToDoubleFunction<Exposure> quantity, double fraction, double noise) {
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
        double minimum = sum > 0 ? Math.max(noise, fraction * squares / sum) : noise;
        return new ErrorScale(minimum, Math.max(noise, high - low));
    }

    /** Also resolves the contour of a level that lies in the tails. */
    ErrorScale downTo(double level, double noise) {
        return new ErrorScale(Math.min(minimum, Math.max(noise, Math.abs(level))), maximum);
    }

    double relative(double error, double size) {
        return error == 0 ? 0 : error / Math.min(maximum, Math.max(minimum, size));
    }
}
