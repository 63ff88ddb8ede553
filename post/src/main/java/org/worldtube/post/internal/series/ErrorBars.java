package org.worldtube.post.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Quadrature;

/**
 * The likely absolute errors of the answers at one probe, from two solutions of different degree on one mesh.
 *
 * <p>The difference between the two answers is not enough. The curves may cross at the peak, their gaps may cancel in the
 * dose, and the two solutions may agree along the probe's line while they differ beside it. So each bar also has a fraction
 * of the gap all along the line and throughout the cells that it passes. The times get theirs by raising and lowering
 * the curve by that gap.
 */
public final class ErrorBars {
    /** These three are a fit to cases with exact solutions: halfway between too narrow a bar and too wide a one. */
    private static final double PEAK_FRACTION = 0.7;

    private static final double DOSE_FRACTION = 0.2;
    private static final double CELL_FRACTION = 0.5;

    /** A steady probe lies in one cell, so no others along its line make up for a gap that happens to be small. */
    private static final double STEADY_CELL_FRACTION = 3;

    /** Beside a jump both solutions overshoot, by up to about this multiple of their gap. */
    private static final double OVERSHOOT_PER_GAP = 3;

    private static final int SAMPLES_PER_PIECE = 8;
    private static final Quadrature CELL_RULE = Quadrature.of(4, 5);

    /** Absolute errors; NaN if no second solution was seen at the probe. */
    public record ProbeErrors(double peak, double dose, double arrival, double timeAbove) {}

    private record Piece(TimePolynomial own, double gap) {}

    private final TimeSeries compared;
    private final Range bounds;
    private final List<Piece> pieces = new ArrayList<>();
    private double area;
    private double squares;
    private double weights;
    private double highest = Double.NEGATIVE_INFINITY;
    /** The gap at the highest sample. Beside a jump both solutions overshoot alike, but not at the same time. */
    private double gapAtPeak;

    public ErrorBars(double[] probe, Range bounds) {
        compared = new TimeSeries(probe, bounds);
        this.bounds = bounds;
    }

    /** Takes the next slab of both solutions, the first one's pieces, and the lines through their common mesh. */
    public void add(Solution slab, Solution other, List<TimePolynomial> own, TimeLines lines) {
        List<TimePolynomial> others = compared.extend(other, lines);
        for (int index = 0; index < own.size(); index++) {
            TimePolynomial piece = own.get(index);
            // A mean over many cells has no cancellation to fear, and the gap in one of them says little of it.
            double inCell = compared.isMean()
                    ? 0
                    : (slab.isSteady() ? STEADY_CELL_FRACTION : CELL_FRACTION) * gapIn(piece.cell(), slab, other);
            double duration = (piece.end() - piece.start()) / SAMPLES_PER_PIECE;
            double areaBefore = area;
            for (int sample = 0; sample < SAMPLES_PER_PIECE; sample++) {
                double fraction = (sample + 0.5) / SAMPLES_PER_PIECE;
                double value = piece.value(fraction);
                double gap = Math.hypot(others.get(index).value(fraction) - value, inCell);
                // The peak depends on the error where φ is large.
                double weight = duration * value * value;
                area += duration * gap;
                squares += weight * gap * gap;
                weights += weight;
                gapAtPeak = value > highest ? gap : gapAtPeak;
                highest = Math.max(highest, value);
            }
            pieces.add(new Piece(piece, (area - areaBefore) / (piece.end() - piece.start())));
        }
    }

    public ProbeErrors errors(Exposure own, double threshold, ErrorFactors factors) {
        Exposure other = compared.exposure(threshold);
        if (other.isNone()) {
            return new ProbeErrors(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        double gap = Math.max(gapAtPeak, weights > 0 ? Math.sqrt(squares / weights) : 0);
        double peak = Math.hypot(own.max() - other.max(), PEAK_FRACTION * gap);
        double dose = Math.hypot(own.dose() - other.dose(), DOSE_FRACTION * area);
        Exposure raised = shifted(1, threshold, factors);
        Exposure lowered = shifted(-1, threshold, factors);
        // A curve that no longer reaches the threshold has touched it at its peak.
        double latest = Double.isNaN(lowered.arrival()) ? own.maxTime() : lowered.arrival();
        double apart = Double.isNaN(other.arrival()) ? 0 : own.arrival() - other.arrival();
        double arrival = Math.max(own.arrival() - raised.arrival(), latest - own.arrival());
        double above = Math.max(raised.timeAbove() - own.timeAbove(), own.timeAbove() - lowered.timeAbove());
        return new ProbeErrors(
                Math.hypot(factors.factor() * peak, factors.shared() * own.max()),
                Math.hypot(factors.factor() * dose, factors.shared() * own.dose()),
                Math.hypot(factors.factor() * apart, arrival),
                Math.hypot(factors.factor() * (own.timeAbove() - other.timeAbove()), above));
    }

    /** What the peak is at the least: the maximum of the curve less its gap. */
    public double surePeak() {
        return Exposure.to(
                        pieces.stream()
                                .map(piece -> piece.own.plus(-OVERSHOOT_PER_GAP * piece.gap))
                                .toList(),
                        bounds,
                        Double.POSITIVE_INFINITY)
                .max();
    }

    private Exposure shifted(double sign, double threshold, ErrorFactors factors) {
        double shared = Double.isFinite(threshold) ? factors.shared() * threshold : 0;
        List<TimePolynomial> moved = pieces.stream()
                .map(piece -> piece.own.plus(sign * Math.hypot(factors.factor() * PEAK_FRACTION * piece.gap, shared)))
                .toList();
        return Exposure.to(moved, bounds, threshold);
    }

    /** The root mean square of the difference of two solutions in a cell. */
    public static double gapIn(int cell, Solution slab, Solution other) {
        ToDoubleFunction<double[]> first = slab.restrictedTo(cell);
        ToDoubleFunction<double[]> second = other.restrictedTo(cell);
        double sum = 0;
        for (int point = 0; point < CELL_RULE.size(); point++) {
            double gap = first.applyAsDouble(CELL_RULE.points()[point])
                    - second.applyAsDouble(CELL_RULE.points()[point]);
            sum += CELL_RULE.weights()[point] * gap * gap;
        }
        return Math.sqrt(sum);
    }
}
