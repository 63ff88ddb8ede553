package org.worldtube.post.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.slab.TimeCut;

/** Times between which φ changes by equal amounts, measured as the integral of |∂φ/∂t| over space and time. */
public final class FrameTimes {
    /** The fraction of the frames that is spread evenly, so that a quiet time is shown to be quiet. */
    private static final double EVEN_FRACTION = 0.15;

    private static final int SAMPLED_CELLS = 20_000;
    private static final int MIN_SAMPLED_PER_SLAB = 500;
    private static final int SAMPLES_PER_SPAN = 4;
    private static final int MAX_SPANS_PER_SLAB = 128;

    private record ChangeSpan(double from, double to, double change) {}

    private FrameTimes() {}

    /** So many ascending times, from the start to the end. */
    public static double[] of(Solution solution, int count) {
        List<Solution> slabs = solution.slabs();
        List<ChangeSpan> spans = new ArrayList<>();
        for (Solution slab : slabs) {
            spans.addAll(spans(slab, Math.max(MIN_SAMPLED_PER_SLAB, SAMPLED_CELLS / slabs.size())));
        }
        Bounds bounds = solution.bounds();
        double total = spans.stream().mapToDouble(ChangeSpan::change).sum();
        double even = total > 0 ? EVEN_FRACTION : 1;
        double[] times = new double[count];
        times[0] = bounds.minT();
        times[count - 1] = bounds.maxT();
        int frame = 1;
        double passed = 0;
        for (ChangeSpan span : spans) {
            double length = span.to() - span.from();
            double fraction = even * length / bounds.duration() + (total > 0 ? (1 - even) * span.change() / total : 0);
            double frames = fraction * (count - 1);
            for (; frame < count - 1 && frame <= passed + frames; frame++) {
                times[frame] = span.from() + length * (frame - passed) / frames;
            }
            passed += frames;
        }
        return rounded(times);
    }

    /** The spans are short where the cells are. A cell's change is spread over the time that it lasts. */
    private static List<ChangeSpan> spans(Solution slab, int samples) {
        Mesh mesh = slab.mesh();
        int count = Math.min(samples, mesh.cellCount());
        double[] ends = new double[2 * count];
        double[] changes = new double[count];
        double[] centre = {0.25, 0.25, 0.25, 0.25};
        double[] gradient = new double[3];
        for (int sample = 0; sample < count; sample++) {
            int cell = (int) ((long) sample * mesh.cellCount() / count);
            ends[2 * sample] = TimeCut.earliest(mesh.arrays(), cell);
            ends[2 * sample + 1] = TimeCut.latest(mesh.arrays(), cell);
            slab.gradient(cell, centre, gradient);
            changes[sample] = Math.abs(gradient[2]) * mesh.volume(cell) * mesh.cellCount() / count;
        }
        double[] knots = knots(ends, Math.min(MAX_SPANS_PER_SLAB, 1 + count / SAMPLES_PER_SPAN));
        List<ChangeSpan> spans = new ArrayList<>();
        for (int knot = 1; knot < knots.length; knot++) {
            double change = 0;
            for (int sample = 0; sample < count; sample++) {
                double first = ends[2 * sample];
                double last = ends[2 * sample + 1];
                if (first < knots[knot] && last > knots[knot - 1]) {
                    double shared = Math.min(last, knots[knot]) - Math.max(first, knots[knot - 1]);
                    change += changes[sample] * shared / (last - first);
                }
            }
            spans.add(new ChangeSpan(knots[knot - 1], knots[knot], change));
        }
        return spans;
    }

    private static double[] knots(double[] times, int spans) {
        double[] sorted = times.clone();
        Arrays.sort(sorted);
        double[] knots = new double[spans + 1];
        Arrays.setAll(knots, knot -> sorted[(sorted.length - 1) * knot / spans]);
        return Arrays.stream(knots).distinct().toArray();
    }

    /** Moves each inner time to a round number, by at most a quarter of the way to its neighbours. */
    private static double[] rounded(double[] times) {
        double[] round = times.clone();
        for (int frame = 1; frame < times.length - 1; frame++) {
            double gap = Math.min(times[frame] - times[frame - 1], times[frame + 1] - times[frame]);
            if (gap > 0) {
                round[frame] = BigDecimal.valueOf(times[frame])
                        .setScale((int) -Math.floor(Math.log10(gap / 2)), RoundingMode.HALF_EVEN)
                        .doubleValue();
            }
        }
        return round;
    }
}
