package org.worldtube.mesh.internal.domain;

/**
 * Values as a file stores them, at one time or several. One that the file does not give is NaN.
 *
 * @param times in ascending order
 * @param values for each time, the components of each entry
 */
public record Series(int components, double[] times, double[][] values) {
    /** One number an entry, at all times. */
    public static Series of(double[] values) {
        return new Series(1, new double[1], new double[][] {values});
    }
}
