package org.worldtube.fem.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.element.GaussRule;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.internal.Ascending;

/** A field at one place, with the time span cut into pieces on which it is smooth. It integrates over any interval. */
final class RateHistory {
    private static final int MAX_SPLITS = 4000;
    /** The fraction of the whole integral that may be uncertain in one piece. */
    private static final double TOLERANCE = 1e-6;

    /** Chebyshev's extreme points, which include the ends. */
    private static final double[] SAMPLES = {0, (1 - Math.sqrt(0.5)) / 2, 0.5, (1 + Math.sqrt(0.5)) / 2, 1};

    /** Takes a time, the duration that it stands for, and the rate then. */
    @FunctionalInterface
    interface Visitor {
        void visit(double time, double duration, double rate);
    }

    /** The level is the rate if that is sure to be constant, and else NaN. */
    private record Span(double from, double to, double size, double uncertainty, double level) {}

    private final Field rate;
    private final double x;
    private final double y;
    private final GaussRule rule;
    /** Where each piece ends. */
    private final double[] ends;

    private final double[] levels;

    /** The rule on each piece has so many points. */
    RateHistory(Field rate, double x, double y, Bounds bounds, int points) {
        this.rate = LatticeRange.withRange(
                rate, new Bounds(x, x, y, y, bounds.minT(), bounds.maxT()), LatticeRange.Feature.PEAK, 1);
        this.x = x;
        this.y = y;
        rule = GaussRule.of(points, 0);
        PriorityQueue<Span> spans = new PriorityQueue<>(Comparator.comparingDouble(span -> -span.uncertainty()));
        spans.add(span(bounds.minT(), bounds.maxT()));
        double total = spans.element().size();
        for (int splits = 0; splits < MAX_SPLITS && spans.element().uncertainty() > TOLERANCE * total; splits++) {
            Span worst = spans.remove();
            double middle = (worst.from() + worst.to()) / 2;
            Span first = span(worst.from(), middle);
            Span second = span(middle, worst.to());
            total += first.size() + second.size() - worst.size();
            spans.add(first);
            spans.add(second);
        }
        List<Span> pieces = new ArrayList<>();
        for (Span span :
                spans.stream().sorted(Comparator.comparingDouble(Span::to)).toList()) {
            // The search for a jump leaves some twenty pieces beside it, on which the rate is the same.
            if (!pieces.isEmpty() && pieces.get(pieces.size() - 1).level() == span.level()) {
                pieces.remove(pieces.size() - 1);
            }
            pieces.add(span);
        }
        ends = pieces.stream().mapToDouble(Span::to).toArray();
        levels = pieces.stream().mapToDouble(Span::level).toArray();
    }

    /** Whether the rate is sure to be 0 between two times. */
    boolean isOff(double from, double to) {
        int piece = pieceAfter(from);
        return piece < ends.length && levels[piece] == 0 && to <= ends[piece];
    }

    private int pieceAfter(double time) {
        return Ascending.floor(ends, time) + 1;
    }

    void integrate(double from, double to, Visitor visitor) {
        double start = from;
        for (int piece = pieceAfter(from); piece < ends.length && start < to; piece++) {
            double length = Math.min(to, ends[piece]) - start;
            for (int point = 0; point < rule.points().length && levels[piece] != 0; point++) {
                double time = start + length * rule.points()[point];
                visitor.visit(
                        time,
                        length * rule.weights()[point],
                        Double.isNaN(levels[piece]) ? rate.at(x, y, time) : levels[piece]);
            }
            start = ends[piece];
        }
    }

    /** What is uncertain is the part beyond a parabola, and what the range may hide between the samples. */
    private Span span(double from, double to) {
        // A rate may be singular, or jump, at the very ends of the time span.
        double inset = (to - from) * TOLERANCE;
        double[] values = Arrays.stream(SAMPLES)
                .map(share -> rate.at(x, y, from + inset + share * (to - from - 2 * inset)))
                .toArray();
        double cubic = values[0] - values[4] - Math.sqrt(2) * (values[1] - values[3]);
        double quartic = values[0] + values[4] - 2 * (values[1] - values[2] + values[3]);
        double low = Arrays.stream(values).min().orElseThrow();
        double high = Arrays.stream(values).max().orElseThrow();
        // A slab that begins at a switch has the old value at its very start.
        Optional<Range> known = rate.range(new Bounds(x, x, y, y, Math.min(to, Math.nextUp(from)), to));
        Range range = known.orElse(new Range(low, high));
        double excess = Math.max(range.high() - high, low - range.low());
        double size = Math.max(high, -low);
        double hidden = Double.isFinite(excess) ? excess - Sampler.RANGE_SLACK * (high - low) : size;
        double rough = (Math.abs(cubic) + Math.abs(quartic)) / (2 * (SAMPLES.length - 1));
        return new Span(
                from,
                to,
                size * (to - from),
                Math.max(hidden, rough) * (to - from),
                known.isPresent() && range.low() == range.high() && low == high ? low : Double.NaN);
    }
}
