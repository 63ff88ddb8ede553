package org.worldtube.support.internal;

import java.util.Arrays;

/** Searches in arrays whose values ascend. */
public final class Ascending {
    private Ascending() {}

    /** The index of the value, or else of the next greater one; the length if there is none. */
    public static int ceiling(double[] values, double value) {
        int found = Arrays.binarySearch(values, value);
        return found < 0 ? -found - 1 : found;
    }

    /** The index of the value, or else of the next smaller one; −1 if there is none. */
    public static int floor(double[] values, double value) {
        int found = Arrays.binarySearch(values, value);
        return found < 0 ? -found - 2 : found;
    }

    /** Of the intervals with these ends, the first that does not end before the value, or else the last. */
    public static int interval(double[] ends, double value) {
        return Math.min(ends.length - 1, ceiling(ends, value));
    }
}
