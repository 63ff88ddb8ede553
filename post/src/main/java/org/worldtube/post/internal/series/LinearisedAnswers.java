package org.worldtube.post.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.worldtube.fem.internal.element.GaussRule;

/** The sum of the relative changes of a probe's peak, dose and arrival, as a weighted sum of its values. */
public final class LinearisedAnswers {
    /** The peak may lie wherever this power of φ over its maximum is not small. */
    private static final int SHARPNESS = 8;

    /** φ jumps only between slabs. A jump by less than this fraction of the peak hides nothing. */
    private static final double JUMP = 1e-3;

    private static final GaussRule RULE = GaussRule.of(3, 0);

    /** The weight of φ at a time within a piece. */
    public record Sample(TimePolynomial piece, double time, double weight) {}

    private final List<TimePolynomial> pieces;
    private final Exposure exposure;
    private final double height;

    public LinearisedAnswers(TimeSeries series, Exposure exposure) {
        pieces = series.pieces();
        this.exposure = exposure;
        height = pieces.stream()
                .flatMapToDouble(piece -> Arrays.stream(RULE.points()).map(at -> Math.abs(piece.value(at))))
                .reduce(exposure.isNone() ? 0 : Math.abs(exposure.max()), Math::max);
    }

    /** The maximum of |φ|. */
    public double height() {
        return height;
    }

    /** The integral of |φ|. */
    public double area() {
        return integral(Math::abs);
    }

    /** A peak and a dose are relative to these scales. An infinite one leaves its answer out. An overshoot's own place does not count. */
    public List<Sample> samples(
            double peakScale, double doseScale, double arrivalScale, double threshold, boolean overshoots) {
        List<Sample> samples = new ArrayList<>();
        double nearPeak = integral(this::nearness);
        for (TimePolynomial piece : pieces) {
            for (int point = 0; point < RULE.points().length; point++) {
                double at = RULE.points()[point];
                double density =
                        1 / doseScale + (nearPeak > 0 ? nearness(piece.value(at)) / nearPeak / peakScale / 2 : 0);
                samples.add(new Sample(
                        piece, piece.time(at), density * RULE.weights()[point] * (piece.end() - piece.start())));
            }
        }
        // A cloud that is still rising at a slab's end has its peak in the next, whose mesh may smear it or overshoot.
        for (int next = 1; next < pieces.size(); next++) {
            TimePolynomial piece = pieces.get(next);
            double before = pieces.get(next - 1).value(1);
            if (Math.abs(before - piece.value(0)) > JUMP * peakScale) {
                samples.add(new Sample(piece, piece.start(), nearness(Math.max(before, piece.value(0))) / peakScale));
            }
        }
        pieceAt(exposure.maxTime())
                .filter(_piece -> !overshoots)
                .ifPresent(piece -> samples.add(new Sample(piece, exposure.maxTime(), 1 / peakScale / 2)));
        pieceAt(exposure.arrival())
                .filter(_piece -> exposure.arrival() > pieces.get(0).start())
                .ifPresent(piece -> {
                    // A ripple can cross with next to no slope,
                    // so the rise counts as at least the threshold, or the peak.
                    double rise = Math.max(
                            arrivalScale * piece.slopeAt(exposure.arrival()),
                            threshold == 0 ? peakScale : Math.abs(threshold));
                    samples.add(new Sample(piece, exposure.arrival(), 1 / rise));
                });
        return samples;
    }

    /** Empty while the probe is outside the domain. */
    public OptionalInt cellAt(double time) {
        return pieceAt(time).stream().mapToInt(TimePolynomial::cell).findFirst();
    }

    private Optional<TimePolynomial> pieceAt(double time) {
        return pieces.stream()
                .filter(piece -> piece.start() <= time && time <= piece.end())
                .findFirst();
    }

    private double nearness(double value) {
        return value > 0 ? Math.pow(value / height, SHARPNESS) : 0;
    }

    private double integral(DoubleUnaryOperator ofValue) {
        double sum = 0;
        for (TimePolynomial piece : pieces) {
            for (int point = 0; point < RULE.points().length; point++) {
                sum += (piece.end() - piece.start())
                        * RULE.weights()[point]
                        * ofValue.applyAsDouble(piece.value(RULE.points()[point]));
            }
        }
        return sum;
    }
}
