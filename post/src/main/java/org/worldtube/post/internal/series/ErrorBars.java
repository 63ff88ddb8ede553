package org.worldtube.post.internal.series;

import java.util.List;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.check.EnrichedSolve;
import org.worldtube.fem.internal.element.Quadrature;

/**
 * The likely absolute errors of peak and dose at one probe, from two solutions of different degree on one mesh.
 *
 * <p>The difference between the two answers is not enough. The curves may cross at the peak, their gaps may cancel in the
 * dose, and the two solutions may agree along the probe's line while they differ beside it. So each bar also has a fraction
 * of the gap all along the line and throughout the cells that it passes.
 */
public final class ErrorBars {
    /** These three are a fit to cases with exact solutions: halfway between too narrow a bar and too wide a one. */
    private static final double PEAK_FRACTION = 0.7;

    private static final double DOSE_FRACTION = 0.2;
    private static final double CELL_FRACTION = 0.5;

    /** A steady probe lies in one cell, so no others along its line make up for a gap that happens to be small. */
    private static final double STEADY_CELL_FRACTION = 3;

    private static final int SAMPLES_PER_PIECE = 8;
    private static final Quadrature CELL_RULE = Quadrature.of(4, 5);

    /**
     * How the difference of two solutions becomes the error of the one that answers.
     *
     * @param factor the answering solution's error over that of the lower degree
     * @param shared a relative error that both may have, as they carry it from upstream
     */
    public record ErrorFactors(double factor, double shared) {
        /** Fitted: at most points an enriched solution has at most this fraction of a smooth solution's error. */
        private static final double MIN_ERROR_RATIO = 0.35;
        /** Of the enriched solution's estimate. Without it a bar closes where both solutions are flat and a little off. */
        private static final double SHARED_ERROR = 0.5;

        /** The answering solution is the first or its enriched one, and {@code other} is the remaining one. */
        public static ErrorFactors of(Solution solution, Solution answering, Solution other) {
            double ratio = EnrichedSolve.ERROR_RATIO_PER_ESTIMATE_RATIO * answering.estimate() / solution.estimate();
            return new ErrorFactors(
                    ratio < 1 ? Math.max(MIN_ERROR_RATIO, ratio) : 1,
                    SHARED_ERROR * Math.min(answering.estimate(), other.estimate()));
        }
    }

    /** Absolute errors; NaN if no second solution was seen at the probe. */
    public record ProbeErrors(double peak, double dose) {}

    private final TimeSeries compared;
    private double area;
    private double squares;
    private double weights;
    private double highest = Double.NEGATIVE_INFINITY;
    /** The gap at the highest sample. Beside a jump both solutions overshoot alike, but not at the same time. */
    private double gapAtPeak;

    public ErrorBars(double x, double y, Range bounds) {
        compared = new TimeSeries(x, y, bounds);
    }

    /** Takes the next slab of both solutions, the first one's pieces, and the lines through their common mesh. */
    public void add(Solution slab, Solution other, List<TimePolynomial> own, TimeLines lines) {
        List<TimePolynomial> others = compared.extend(other, lines);
        for (int index = 0; index < own.size(); index++) {
            TimePolynomial piece = own.get(index);
            double inCell = (slab.isSteady() ? STEADY_CELL_FRACTION : CELL_FRACTION) * gapIn(piece.cell(), slab, other);
            double duration = (piece.end() - piece.start()) / SAMPLES_PER_PIECE;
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
        }
    }

    public ProbeErrors errors(Exposure own, ErrorFactors factors) {
        Exposure other = compared.exposure(Double.POSITIVE_INFINITY);
        if (other.isNone()) {
            return new ProbeErrors(Double.NaN, Double.NaN);
        }
        double gap = Math.max(gapAtPeak, weights > 0 ? Math.sqrt(squares / weights) : 0);
        double peak = Math.hypot(own.max() - other.max(), PEAK_FRACTION * gap);
        double dose = Math.hypot(own.dose() - other.dose(), DOSE_FRACTION * area);
        return new ProbeErrors(
                Math.hypot(factors.factor() * peak, factors.shared() * own.max()),
                Math.hypot(factors.factor() * dose, factors.shared() * own.dose()));
    }

    /** The root mean square. */
    private static double gapIn(int cell, Solution slab, Solution other) {
        double sum = 0;
        for (int point = 0; point < CELL_RULE.size(); point++) {
            double gap = slab.inCell(cell, CELL_RULE.points()[point])
                    - other.inCell(cell, CELL_RULE.points()[point]);
            sum += CELL_RULE.weights()[point] * gap * gap;
        }
        return Math.sqrt(sum);
    }
}
