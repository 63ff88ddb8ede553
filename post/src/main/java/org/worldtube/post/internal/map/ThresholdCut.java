package org.worldtube.post.internal.map;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.post.internal.series.Exposure;

/**
 * Cuts triangles along the contour on which the maximum equals the threshold. The arrival and the time above exist on one
 * side of it only, so they cannot be interpolated across it.
 */
public final class ThresholdCut {
    /** The contour keeps this fraction of an edge away from its ends, so that no two branches touch. */
    private static final double CLEARANCE = 1e-4;

    private final ExposureMap field;
    private final double threshold;
    private final DoubleStream.Builder xs = DoubleStream.builder();
    private final DoubleStream.Builder ys = DoubleStream.builder();
    private final List<Exposure> exposures;
    private final IntStream.Builder corners = IntStream.builder();
    private final Map<List<Integer>, Integer> crossings = new HashMap<>();

    private ThresholdCut(ExposureMap field, double threshold) {
        this.field = field;
        this.threshold = threshold;
        DoubleStream.of(field.xs()).forEach(xs);
        DoubleStream.of(field.ys()).forEach(ys);
        exposures = new ArrayList<>(field.exposures());
    }

    /** Conforming triangles, each of which exceeds the threshold in all of its interior or nowhere. */
    public static ExposureMap of(ExposureMap field, double threshold) {
        ThresholdCut cut = new ThresholdCut(field, threshold);
        int[] corners = field.corners();
        for (int first = 0; first < corners.length; first += 3) {
            cut.add(corners[first], corners[first + 1], corners[first + 2]);
        }
        return new ExposureMap(
                cut.xs.build().toArray(),
                cut.ys.build().toArray(),
                cut.exposures,
                cut.corners.build().toArray());
    }

    private void add(int a, int b, int c) {
        if (exceeds(b) != exceeds(c)) {
            add(b, c, a);
        } else if (exceeds(a) == exceeds(b)) {
            corners.add(a).add(b).add(c);
        } else {
            int towardsB = crossing(a, b);
            int towardsC = crossing(a, c);
            IntStream.of(a, towardsB, towardsC, towardsB, b, c, towardsB, c, towardsC)
                    .forEach(corners);
        }
    }

    private boolean exceeds(int node) {
        return exposures.get(node).max() > threshold;
    }

    /** On the contour φ only touches the threshold, so it arrives at the time of its maximum and does not stay. */
    private int crossing(int from, int to) {
        return crossings.computeIfAbsent(List.of(Math.min(from, to), Math.max(from, to)), _edge -> {
            Exposure a = exposures.get(from);
            Exposure b = exposures.get(to);
            double fraction = Math.max(CLEARANCE, Math.min(1 - CLEARANCE, (threshold - a.max()) / (b.max() - a.max())));
            double time = a.maxTime() + fraction * (b.maxTime() - a.maxTime());
            xs.add(field.xs()[from] + fraction * (field.xs()[to] - field.xs()[from]));
            ys.add(field.ys()[from] + fraction * (field.ys()[to] - field.ys()[from]));
            exposures.add(new Exposure(
                    threshold,
                    time,
                    a.dose() + fraction * (b.dose() - a.dose()),
                    time,
                    0,
                    a.maxError() + fraction * (b.maxError() - a.maxError()),
                    a.doseError() + fraction * (b.doseError() - a.doseError())));
            return exposures.size() - 1;
        });
    }
}
