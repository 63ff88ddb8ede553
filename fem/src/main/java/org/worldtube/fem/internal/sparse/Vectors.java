package org.worldtube.fem.internal.sparse;

import org.worldtube.support.internal.Parallel;

/** Operations on long vectors, on all cores. */
public final class Vectors {
    static final int GRAIN = 1 << 14;

    private Vectors() {}

    public static double dot(double[] left, double[] right) {
        return Parallel.sum(left.length, GRAIN, (from, to) -> {
            double sum = 0;
            for (int index = from; index < to; index++) {
                sum += left[index] * right[index];
            }
            return sum;
        });
    }

    /** target += source; the target may be longer. */
    public static void add(double[] source, double[] target) {
        Parallel.chunks(source.length, GRAIN, (from, to) -> {
            for (int index = from; index < to; index++) {
                target[index] += source[index];
            }
        });
    }

    /** target = keep · target + factor · source */
    public static void combine(double keep, double[] target, double factor, double[] source) {
        Parallel.chunks(target.length, GRAIN, (from, to) -> {
            for (int index = from; index < to; index++) {
                target[index] = keep * target[index] + factor * source[index];
            }
        });
    }
}
