package org.worldtube.data.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.internal.Digest;

/**
 * A field that is linear in t between knots, and the same in every place. Two knots of one time are a jump, and the
 * later holds at that time. Beyond the ends it keeps their values.
 */
public final class PiecewiseLinear implements Field {
    /** A ramp that lasts at most this fraction of a neighbouring segment stands for a jump. */
    private static final double STEEP_RAMP = 0.01;

    private final double[] times;
    private final double[] values;

    /** The span is cut into equal buckets, and this is the number of knots before each: a look-up is then O(1). */
    private final int[] knotsBefore;

    private final double bucketsPerTime;

    /** Trees of the least and the greatest value: node i has the children 2i and 2i + 1, and the knots are the leaves. */
    private final double[] lows;

    private final double[] highs;

    PiecewiseLinear(double[] times, double[] values) {
        this.times = times;
        this.values = values;
        int count = times.length;
        double span = times[count - 1] - times[0];
        bucketsPerTime = span > 0 ? count / span : 0;
        knotsBefore = new int[count + 1];
        for (double time : times) {
            knotsBefore[bucket(time) + 1]++;
        }
        for (int bucket = 0; bucket < count; bucket++) {
            knotsBefore[bucket + 1] += knotsBefore[bucket];
        }
        lows = new double[2 * count];
        System.arraycopy(values, 0, lows, count, count);
        highs = lows.clone();
        for (int node = count - 1; node > 0; node--) {
            lows[node] = Math.min(lows[2 * node], lows[2 * node + 1]);
            highs[node] = Math.max(highs[2 * node], highs[2 * node + 1]);
        }
    }

    @Override
    public double at(double x, double y, double t) {
        return at(t, knotsUpTo(t));
    }

    /** The minimum and maximum themselves. */
    @Override
    public Optional<Range> range(Bounds box) {
        int from = knotsUpTo(box.minT());
        int to = knotsUpTo(box.maxT());
        double first = at(box.minT(), from);
        double last = at(box.maxT(), to);
        double low = Math.min(first, last);
        double high = Math.max(first, last);
        for (from += times.length, to += times.length; from < to; from = (from + 1) / 2, to /= 2) {
            low = Math.min(low, Math.min(lows[from], lows[to - 1]));
            high = Math.max(high, Math.max(highs[from], highs[to - 1]));
        }
        return Optional.of(new Range(low, high));
    }

    /** A staircase that rises at each jump, and at both ends of a ramp that stands for one. */
    @Override
    public List<Field> jumpIndicators() {
        double[] stairs = IntStream.range(0, times.length - 1)
                .filter(knot -> values[knot] != values[knot + 1]
                        && gapAfter(knot) <= STEEP_RAMP * Math.max(gapAfter(knot - 1), gapAfter(knot + 1)))
                .flatMap(knot -> IntStream.of(knot, knot, knot + 1, knot + 1))
                .mapToDouble(knot -> times[knot])
                .sorted()
                .toArray();
        double[] heights = new double[stairs.length];
        Arrays.setAll(heights, knot -> Math.floorDiv(knot + 1, 2));
        return stairs.length == 0 ? List.of() : List.of(new PiecewiseLinear(stairs, heights));
    }

    private double gapAfter(int knot) {
        return knot < 0 || knot + 1 == times.length ? 0 : times[knot + 1] - times[knot];
    }

    /** Of its graph between two times. It does not change with the rest of the table. */
    public String checksum(double from, double to) {
        Digest digest = new Digest().add(at(0, 0, from), at(0, 0, to));
        for (int knot = knotsUpTo(from); knot < times.length && times[knot] < to; knot++) {
            digest.add(times[knot], values[knot]);
        }
        return digest.finish();
    }

    private double at(double time, int knotsUpTo) {
        if (knotsUpTo == 0 || knotsUpTo == times.length) {
            return values[Math.max(0, knotsUpTo - 1)];
        }
        double before = values[knotsUpTo - 1];
        double after = values[knotsUpTo];
        double fraction = (time - times[knotsUpTo - 1]) / (times[knotsUpTo] - times[knotsUpTo - 1]);
        double value = before + fraction * (after - before);
        // Rounding must not carry a value past a knot's, or a rate that falls to 0 could turn negative.
        return (after > before) == (value > after) ? after : value;
    }

    private int knotsUpTo(double time) {
        int bucket = bucket(time);
        int low = knotsBefore[bucket];
        int high = knotsBefore[bucket + 1];
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int bucket(double time) {
        return Math.max(0, Math.min(times.length - 1, (int) ((time - times[0]) * bucketsPerTime)));
    }
}
