package org.worldtube.post.internal.series;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.worldtube.fem.Solution;
import org.worldtube.post.internal.slice.Slicer;
import org.worldtube.support.internal.Parallel;

/**
 * Chooses the times that a probe's curve needs beyond given ones. The curve is sampled finely in every cell, and the sample
 * with the largest interpolation error is added until all meet the tolerance (Douglas-Peucker).
 */
public final class SampleTimes {
    private static final int EQUAL_TIMES = 1001;
    private static final int MAX_ADDED_TIMES = 4000;
    /** The fraction of the curve's range that sampling may miss, and again that the choice among the samples may. */
    private static final double TOLERANCE = 0.5e-3;
    /** A curve that varies by less than this fraction of its size is constant but for the solver's error. */
    private static final double NOISE = 1e-9;

    /** The samples between two chosen ones, and which of them lies farthest from the straight line. */
    private record Gap(int from, int to, int worst, double distance) {}

    private final double[] times;
    private final double[] values;
    private final double tolerance;
    private final NavigableSet<Integer> chosen = new TreeSet<>();
    private final DoubleStream.Builder added = DoubleStream.builder();
    private int room;

    private SampleTimes(double[] times, double[] values, int room) {
        this.times = times;
        this.values = values;
        this.room = room;
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        tolerance = Math.max(TOLERANCE * (range.getMax() - range.getMin()), NOISE * Math.abs(range.getMax()));
    }

    /** Equal times, and those that the series need besides, ascending. Each series may add equally many. */
    public static double[] of(Solution solution, List<TimeSeries> allSeries) {
        double[] equal = Slicer.equalTimes(solution, EQUAL_TIMES);
        if (solution.isSteady()) {
            return equal;
        }
        double[][] added = new double[allSeries.size()][];
        Parallel.each(
                added.length,
                probe -> added[probe] = added(allSeries.get(probe), equal, MAX_ADDED_TIMES / added.length));
        return Stream.concat(Stream.of(equal), Arrays.stream(added))
                .flatMapToDouble(DoubleStream::of)
                .sorted()
                .distinct()
                .toArray();
    }

    /** At most {@code limit} times. The peak and the trough come first, so that a small number still shows them. */
    private static double[] added(TimeSeries series, double[] given, int limit) {
        if (series.pieces().isEmpty()) {
            return new double[0];
        }
        double[] times = samples(series, given);
        SampleTimes choice = new SampleTimes(times, series.values(times), limit);
        for (double time : given) {
            choice.chosen.add(Arrays.binarySearch(times, time + 0.0));
        }
        choice.addExtreme(1);
        choice.addExtreme(-1);
        choice.addEntriesAndExits();
        choice.addUntilStraight();
        return choice.added.build().toArray();
    }

    /**
     * By Markov's inequality a polynomial of degree p has |φ''| ≤ 2 p² (p² − 1) / 3 times its range on an interval of
     * length 1, and n chords miss it by |φ''| / (8 n²). A sample outside the mesh parts two stays inside it.
     */
    private static double[] samples(TimeSeries series, double[] given) {
        int degree = series.pieces().get(0).degree();
        double square = (double) degree * degree;
        int chords = Math.max(1, (int) Math.ceil(Math.sqrt(square * (square - 1) / 12 / TOLERANCE)));
        DoubleStream.Builder samples = DoubleStream.builder();
        double covered = series.pieces().get(0).start();
        for (TimePolynomial piece : series.pieces()) {
            samples.add((covered + piece.start()) / 2);
            for (int chord = 0; chord < chords; chord++) {
                samples.add(piece.time((double) chord / chords));
            }
            covered = piece.end();
            samples.add(covered);
        }
        // Adding 0 turns −0 into 0, which sorting would keep apart.
        double[] sorted = DoubleStream.concat(samples.build(), Arrays.stream(given))
                .map(time -> time + 0.0)
                .sorted()
                .toArray();
        int count = 1;
        for (int next = 1; next < sorted.length; next++) {
            if (sorted[next] > sorted[count - 1]) {
                sorted[count++] = sorted[next];
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    private void addExtreme(int sign) {
        int best = -1;
        double shown = Double.NEGATIVE_INFINITY;
        for (int sample = 0; sample < times.length; sample++) {
            if (isInside(sample) && (best < 0 || sign * values[sample] > sign * values[best])) {
                best = sample;
            }
        }
        for (int sample : chosen) {
            shown = isInside(sample) ? Math.max(shown, sign * values[sample]) : shown;
        }
        if (best >= 0 && sign * values[best] > shown + tolerance) {
            add(best);
        }
    }

    /** Both ends of each stay inside the mesh, and a row between two stays. */
    private void addEntriesAndExits() {
        for (int sample = 1; sample < times.length; sample++) {
            if (isInside(sample - 1) != isInside(sample)) {
                add(isInside(sample) ? sample : sample - 1);
            }
            if (isInside(sample - 1) && !isInside(sample) && !hasRowWhileOutside(sample)) {
                add(sample);
            }
        }
    }

    private boolean hasRowWhileOutside(int from) {
        for (int sample = from; sample < times.length && !isInside(sample); sample++) {
            if (chosen.contains(sample)) {
                return true;
            }
        }
        return false;
    }

    private void addUntilStraight() {
        PriorityQueue<Gap> gaps = new PriorityQueue<>(Comparator.comparingDouble(gap -> -gap.distance()));
        int from = chosen.first();
        for (int to : chosen.tailSet(from, false)) {
            gaps.add(gap(from, to));
            from = to;
        }
        for (Gap gap = gaps.poll(); gap != null && gap.distance() > tolerance && room > 0; gap = gaps.poll()) {
            add(gap.worst());
            gaps.add(gap(gap.from(), gap.worst()));
            gaps.add(gap(gap.worst(), gap.to()));
        }
    }

    private Gap gap(int from, int to) {
        double slope = (values[to] - values[from]) / (times[to] - times[from]);
        Gap gap = new Gap(from, to, from, 0);
        for (int sample = from + 1; sample < to; sample++) {
            double distance = Math.abs(values[sample] - values[from] - slope * (times[sample] - times[from]));
            if (distance > gap.distance()) {
                gap = new Gap(from, to, sample, distance);
            }
        }
        return gap;
    }

    private void add(int sample) {
        if (room > 0 && chosen.add(sample)) {
            added.add(times[sample]);
            room--;
        }
    }

    private boolean isInside(int sample) {
        return !Double.isNaN(values[sample]);
    }
}
