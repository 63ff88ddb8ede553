package org.worldtube.adapt;

import java.util.Arrays;

/** The bulk criterion of Dörfler, "A convergent adaptive algorithm for Poisson's equation" (1996). */
public final class Dorfler implements Marking {
    /** Shares that agree to this many bits tie, so that rounding does not choose between mirrored cells. */
    private static final int FRACTION_BITS = 20;

    private final double theta;

    private Dorfler(double theta) {
        this.theta = theta;
    }

    /**
     * Marks the fewest cells whose indicators make up the share {@code theta} of the sum. Of equal cells, those with
     * the lower number go first.
     *
     * @throws IllegalArgumentException unless 0 &lt; theta ≤ 1
     */
    public static Dorfler bulk(double theta) {
        if (!(theta > 0 && theta <= 1)) {
            throw new IllegalArgumentException("theta must be above 0 and at most 1, not " + theta);
        }
        return new Dorfler(theta);
    }

    @Override
    public int[] mark(Level level) {
        return mark(level.indicators());
    }

    /** The same for any cells' squared indicators, in a loop of your own. */
    public int[] mark(double[] indicators) {
        double total = 0;
        for (double indicator : indicators) {
            total += indicator;
        }
        // The cells below this hold less than the unmarked share together, so they need no sorting.
        double negligible = (1 - theta) * total / indicators.length / 2;
        long[] ranked = new long[indicators.length];
        int candidates = 0;
        for (int cell = 0; cell < indicators.length; cell++) {
            if (indicators[cell] > negligible) {
                long share = Double.doubleToLongBits(indicators[cell] / total) >> (52 - FRACTION_BITS);
                ranked[candidates++] = -share << 32 | cell;
            }
        }
        Arrays.sort(ranked, 0, candidates);
        int[] marked = new int[candidates];
        int count = 0;
        for (double sum = 0; count < candidates && (sum < theta * total || theta == 1); count++) {
            marked[count] = (int) ranked[count];
            sum += indicators[marked[count]];
        }
        return Arrays.copyOf(marked, count);
    }
}
