package org.worldtube.adapt.internal.partition;

import java.util.Arrays;

/** Finds where a series of vectors changes: each is compared with the last one at which it did. */
final class ChangeDetector {
    /** The total variation of a sine over a period. */
    private static final double VARIATION_PER_PERIOD = 4;

    /** A change below this fraction of the maximum norm, half a sine's amplitude, is no oscillation. */
    static final double OSCILLATION = 0.5;

    /** A change by this fraction of the maximum norm, five times the default tolerance, starts a new transient. */
    static final double NOTICED = 0.05;

    private final double[][] samples;
    private final double greatest;

    ChangeDetector(double[][] samples) {
        this.samples = samples;
        greatest =
                Arrays.stream(samples).mapToDouble(ChangeDetector::norm).max().orElseThrow();
    }

    /** For each time, the periods of an oscillation that it completes. */
    double[] periods() {
        return Arrays.stream(changes(OSCILLATION))
                .map(change -> change / VARIATION_PER_PERIOD)
                .toArray();
    }

    /** For each time, above 0 if it has changed noticeably since it last did. */
    double[] events() {
        return changes(NOTICED);
    }

    boolean isOnAt(int time) {
        return norm(samples[time]) > NOTICED * greatest;
    }

    private double[] changes(double least) {
        double[] changes = new double[samples.length];
        double[] anchor = samples[0];
        for (int time = 1; time < samples.length; time++) {
            double change = distance(samples[time], anchor);
            if (change > least * greatest) {
                changes[time] = change / greatest;
                anchor = samples[time];
            }
        }
        return changes;
    }

    static double norm(double[] sample) {
        return distance(sample, new double[sample.length]);
    }

    /** In the 1-norm, which neither overflows nor underflows in any units. */
    static double distance(double[] first, double[] second) {
        double sum = 0;
        for (int index = 0; index < first.length; index++) {
            sum += Math.abs(first[index] - second[index]);
        }
        return sum;
    }
}
