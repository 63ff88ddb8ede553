package org.worldtube.post.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a probe's curve itself shows of the error of its arrival. Solutions of both degrees can share that error, where the
 * cells are too long to hold the first rise.
 *
 * @param piece that in which φ first exceeds the threshold
 * @param jump by how much φ jumps at its start, if it passes the threshold in that jump; else 0
 * @param error how far off the arrival may be
 */
public record Onset(TimePolynomial piece, double jump, double error) {
    /** The ripple ahead of a front that is too steep lies within so many cells. */
    private static final int PIECES_AHEAD = 2;

    /** Empty if nothing arrives. {@code initial} is the given φ at the probe. */
    public static Optional<Onset> of(TimeSeries series, double arrival, double threshold, double initial) {
        List<TimePolynomial> pieces = series.pieces();
        return IntStream.range(0, pieces.size())
                .filter(index -> arrival < pieces.get(index).end())
                .boxed()
                .findFirst()
                .map(index -> of(
                        pieces.subList(Math.max(0, index - PIECES_AHEAD), index + 1),
                        index == 0 ? initial : pieces.get(index - 1).value(1),
                        arrival,
                        threshold));
    }

    private static Onset of(List<TimePolynomial> latest, double before, double arrival, double threshold) {
        TimePolynomial piece = latest.get(latest.size() - 1);
        if (before <= threshold && piece.value(0) > threshold) {
            // The initial condition is weak, so the jump stands for a rise within the piece.
            double fraction = (threshold - before) / (Math.max(piece.value(0), piece.value(1)) - before);
            return new Onset(piece, piece.value(0) - before, piece.time(fraction) - piece.start());
        }
        double undershoot = -latest.stream()
                .flatMapToDouble(own -> Arrays.stream(own.monotoneBreaks())
                        .filter(fraction -> own.time(fraction) < arrival)
                        .map(own::value))
                .reduce(0, Math::min);
        return new Onset(
                piece,
                0,
                threshold > 0 && undershoot > 0
                        ? Math.min(
                                undershoot / Math.abs(piece.slopeAt(arrival)),
                                arrival - latest.get(0).start())
                        : 0);
    }
}
