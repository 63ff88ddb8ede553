package org.worldtube.adapt.internal.jump;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.worldtube.fem.Field;
import org.worldtube.mesh.Bounds;

/** Finds where one of a field's {@link Field#jumpIndicators} changes along a line, by bisection with interval bounds. */
public final class Discontinuities {
    /** An interval whose ends agree is searched down to 2⁻⁴⁰ of the line. */
    private static final int DEEPEST_SEARCH = 40;

    /** Whether a function may take several values from one argument to another. */
    @FunctionalInterface
    public interface Variation {
        boolean isPossible(double from, double to);
    }

    private record Interval(double from, double to, double first, double last) {
        boolean changes() {
            return first < last || first > last;
        }
    }

    private Discontinuities() {}

    /** True also if the indicator has no bounds. */
    public static boolean mayVary(Field indicator, Bounds box) {
        return indicator.range(box).map(range -> range.low() != range.high()).orElse(true);
    }

    /**
     * The last argument before each change of a piecewise constant function, ascending and to the last bit; none if they are more than
     * {@code most}. Where the bounds leave more intervals than that in doubt, those whose ends agree are dropped.
     */
    public static double[] between(double from, double to, DoubleUnaryOperator value, Variation variation, int most) {
        DoubleStream.Builder found = DoubleStream.builder();
        List<Interval> open = List.of(new Interval(from, to, value.applyAsDouble(from), value.applyAsDouble(to)));
        boolean searching = true;
        for (int depth = 0; !open.isEmpty(); depth++) {
            searching &= depth < DEEPEST_SEARCH && open.size() <= 2 * most;
            if (open.stream().filter(Interval::changes).count() > most) {
                return new double[0];
            }
            List<Interval> halves = new ArrayList<>();
            for (Interval part : open) {
                double middle = part.from + (part.to - part.from) / 2;
                if (middle == part.from || middle == part.to) {
                    if (part.changes()) {
                        found.add(part.from);
                    }
                } else if (part.changes() || (searching && variation.isPossible(part.from, part.to))) {
                    double between = value.applyAsDouble(middle);
                    halves.add(new Interval(part.from, middle, part.first, between));
                    halves.add(new Interval(middle, part.to, between, part.last));
                }
            }
            open = halves;
        }
        return found.build().sorted().toArray();
    }
}
