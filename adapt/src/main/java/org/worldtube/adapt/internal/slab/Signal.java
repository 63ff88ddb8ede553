package org.worldtube.adapt.internal.slab;

import java.util.Arrays;

/** Some numbers at each of many times, and where they change. */
final class Signal {
    /** A sine moves by this many times its amplitude in a period. */
    private static final double TRAVEL_PER_PERIOD = 4;

    /** Ripples below this share of the greatest size are no swings. */
    static final double SWING = 0.5;

    /** A change by this share of the greatest size sets φ moving again. */
    static final double NOTICED = 0.05;

    private final double[][] samples;
    private final double greatest;

    Signal(double[][] samples) {
        this.samples = samples;
        greatest = Arrays.stream(samples).mapToDouble(Signal::size).max().orElseThrow();
    }

    /** For each time, the periods of a swing that it completes. */
    double[] periods() {
        return Arrays.stream(changes(SWING))
                .map(change -> change / TRAVEL_PER_PERIOD)
                .toArray();
    }

    /** For each time, above 0 if it has changed noticeably since it last did. */
    double[] events() {
        return changes(NOTICED);
    }

    boolean isOnAt(int time) {
        return size(samples[time]) > NOTICED * greatest;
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

    static double size(double[] sample) {
        return distance(sample, new double[sample.length]);
    }

    /** In the sum of sizes, which neither overflows nor underflows in any units. */
    static double distance(double[] first, double[] second) {
        double sum = 0;
        for (int index = 0; index < first.length; index++) {
            sum += Math.abs(first[index] - second[index]);
        }
        return sum;
    }
}
