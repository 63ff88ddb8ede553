package org.worldtube.support.internal;

/** A low-discrepancy sequence: the multiples of the golden section, modulo 1. It aliases with no regular grid. */
public final class GoldenSection {
    private static final double RATIO = (Math.sqrt(5) - 1) / 2;

    private GoldenSection() {}

    /** Where so many steps lead from {@code start}, in [0, 1). */
    public static double after(int steps, double start) {
        return (start + steps * RATIO) % 1;
    }

    /** The same from 0. */
    public static double after(int steps) {
        return after(steps, 0);
    }
}
