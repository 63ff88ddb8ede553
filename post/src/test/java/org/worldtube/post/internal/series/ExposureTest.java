package org.worldtube.post.internal.series;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.Range;

class ExposureTest {
    private static final int SAMPLES = 20_000;

    @Test
    void randomPolynomialsAgreeWithDenseSamplingHoweverTheyAreCut() {
        Random random = new Random(3);
        for (int round = 0; round < 200; round++) {
            int degree = 1 + round % 4;
            double[] roots = random.doubles(degree, 2, 4).toArray();
            double factor = 3 * random.nextGaussian();
            DoubleUnaryOperator phi = t -> {
                double value = factor;
                for (double root : roots) {
                    value *= t - root;
                }
                return value;
            };
            Range bounds = round % 3 == 0 ? new Range(-0.02, 0.3) : new Range(-1e9, Double.POSITIVE_INFINITY);
            double threshold = 0.2 * random.nextDouble();
            List<TimePolynomial> pieces = pieces(phi, degree, 1 + random.nextInt(6));
            int seam = random.nextInt(pieces.size() + 1);
            Exposure found = Exposure.to(pieces.subList(0, seam), bounds, threshold)
                    .then(Exposure.to(pieces.subList(seam, pieces.size()), bounds, threshold));
            Exposure sampled = sampled(phi, bounds, threshold);
            assertEquals(sampled.max(), found.max(), 1e-3 * Math.abs(factor));
            assertEquals(sampled.maxTime(), found.maxTime(), 2e-4);
            assertEquals(sampled.dose(), found.dose(), 1e-6);
            assertEquals(sampled.arrival(), found.arrival(), 2e-4);
            assertEquals(sampled.timeAbove(), found.timeAbove(), 4e-4);
        }
    }

    private static List<TimePolynomial> pieces(DoubleUnaryOperator phi, int degree, int count) {
        List<TimePolynomial> pieces = new ArrayList<>();
        for (int piece = 0; piece < count; piece++) {
            double start = 2 + 2.0 * piece / count;
            double end = 2 + 2.0 * (piece + 1) / count;
            double[] values = IntStream.rangeClosed(0, degree)
                    .mapToDouble(step -> phi.applyAsDouble(start + (end - start) * step / degree))
                    .toArray();
            pieces.add(TimePolynomial.through(piece, start, end, values));
        }
        return pieces;
    }

    private static Exposure sampled(DoubleUnaryOperator phi, Range bounds, double threshold) {
        double step = 2.0 / SAMPLES;
        double max = Double.NEGATIVE_INFINITY;
        double maxTime = 0;
        double dose = 0;
        double arrival = Double.NaN;
        double above = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            double t = 2 + (sample + 0.5) * step;
            double value = Math.max(bounds.low(), Math.min(bounds.high(), phi.applyAsDouble(t)));
            maxTime = value > max ? t : maxTime;
            max = Math.max(max, value);
            dose += value * step;
            arrival = value > threshold && Double.isNaN(arrival) ? t : arrival;
            above += value > threshold ? step : 0;
        }
        return new Exposure(max, maxTime, dose, arrival, above, 0, 0);
    }
}
