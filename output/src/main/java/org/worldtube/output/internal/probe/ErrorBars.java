package org.worldtube.output.internal.probe;

import java.util.List;

/**
 * The likely absolute errors of a probe's peak and dose.
 *
 * <p>Each is the difference from the richer solution's, and a part of how far the two curves are apart where they matter.
 * That part keeps a bar open when the curves happen to cross at the peak, or their gaps happen to cancel in the dose.
 */
public record ErrorBars(double peak, double dose) {
    private static final double PEAK_SHARE = 0.5;
    private static final double DOSE_SHARE = 0.25;
    private static final int SAMPLES_PER_PIECE = 8;

    public static ErrorBars of(Curve curve, Curve richer) {
        Exposure own = curve.exposure(Double.POSITIVE_INFINITY);
        Exposure better = richer.exposure(Double.POSITIVE_INFINITY);
        List<Piece> pieces = richer.pieces();
        double[] times = new double[SAMPLES_PER_PIECE * pieces.size()];
        for (int sample = 0; sample < times.length; sample++) {
            times[sample] =
                    pieces.get(sample / SAMPLES_PER_PIECE).time((sample % SAMPLES_PER_PIECE + 0.5) / SAMPLES_PER_PIECE);
        }
        double[] values = curve.values(times);
        double[] betterValues = richer.values(times);
        double area = 0;
        double squares = 0;
        double weights = 0;
        for (int sample = 0; sample < times.length; sample++) {
            Piece piece = pieces.get(sample / SAMPLES_PER_PIECE);
            double duration = (piece.end() - piece.start()) / SAMPLES_PER_PIECE;
            double gap = values[sample] - betterValues[sample];
            if (!Double.isNaN(gap)) {
                double weight = duration * betterValues[sample] * betterValues[sample];
                area += duration * Math.abs(gap);
                squares += weight * gap * gap;
                weights += weight;
            }
        }
        return new ErrorBars(
                Math.hypot(own.max() - better.max(), PEAK_SHARE * (weights > 0 ? Math.sqrt(squares / weights) : 0)),
                Math.hypot(own.dose() - better.dose(), DOSE_SHARE * area));
    }
}
