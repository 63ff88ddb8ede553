package org.worldtube.fem.internal.spline;

/** A linear map along one axis, applied to many lines at once. */
interface LineMap {
    /** How many entries a line has afterwards. */
    int length();

    /** Each array holds one entry of the first {@code count} lines. Overwrites the result. */
    void apply(double[][] lines, double[][] result, int count);
}
