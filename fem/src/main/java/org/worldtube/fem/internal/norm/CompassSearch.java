package org.worldtube.fem.internal.norm;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Finds the maximum of a function, by climbing from the best of its samples. */
public final class CompassSearch {
    private static final int LEAST_STARTS = 16;
    private static final int REGIONS_PER_START = 128;
    private static final double LAST_STEP = 1e-4;
    /** Along a narrow ridge the search would creep on for next to no gain. */
    private static final int MAX_SWEEPS = 60;

    private CompassSearch() {}

    /** The greatest result of {@code climb} in the regions whose samples are greatest. */
    public static double fromBest(double[] samples, IntToDoubleFunction climb) {
        int starts = LEAST_STARTS + samples.length / REGIONS_PER_START;
        PriorityQueue<Integer> best = new PriorityQueue<>((a, b) -> Double.compare(samples[a], samples[b]));
        for (int region = 0; region < samples.length; region++) {
            if (best.size() < starts || samples[region] > samples[best.element()]) {
                best.add(region);
            }
            if (best.size() > starts) {
                best.remove();
            }
        }
        return best.stream()
                .mapToDouble(region -> Math.max(samples[region], climb.applyAsDouble(region)))
                .reduce(0, Math::max);
    }

    /**
     * A local maximum on a simplex, or on a product of them such as a box, with their boundaries.
     *
     * @param start the barycentric coordinates in one simplex after the other, each with so many {@code corners}
     */
    public static double climb(double[] start, int corners, double firstStep, ToDoubleFunction<double[]> function) {
        double[] point = start;
        double best = function.applyAsDouble(point);
        double step = firstStep;
        for (int sweep = 0; sweep < MAX_SWEEPS && step > LAST_STEP * firstStep; sweep++) {
            double before = best;
            for (int move = 0; move < start.length / corners * corners * corners; move++) {
                int from = move / corners;
                int to = from - from % corners + move % corners;
                if (from != to && point[from] > 0) {
                    double[] trial = Arrays.copyOf(point, point.length);
                    trial[to] += Math.min(step, point[from]);
                    trial[from] -= Math.min(step, point[from]);
                    double value = function.applyAsDouble(trial);
                    point = value > best ? trial : point;
                    best = Math.max(best, value);
                }
            }
            step /= best > before ? 1 : 4;
        }
        return best;
    }
}
