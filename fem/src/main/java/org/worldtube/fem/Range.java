package org.worldtube.fem;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.worldtube.mesh.internal.Internal;

/** The closed interval from {@code low} to {@code high}. Either end may be infinite. */
public record Range(double low, double high) {
    /** The least interval that holds these values; everything if one is NaN. */
    @Internal
    public static Range hull(DoubleStream values) {
        DoubleSummaryStatistics all = values.summaryStatistics();
        return Double.isNaN(all.getMin())
                ? new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                : new Range(all.getMin(), all.getMax());
    }

    /** That of a function of a value in this and one in another, if it is monotone in each. */
    @Internal
    public Range combined(Range other, DoubleBinaryOperator function) {
        return hull(DoubleStream.of(low, high)
                .flatMap(end -> DoubleStream.of(
                        function.applyAsDouble(end, other.low), function.applyAsDouble(end, other.high))));
    }
}
