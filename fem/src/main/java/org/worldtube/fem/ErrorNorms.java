package org.worldtube.fem;

/**
 * The error of a solution in several norms. All but {@code absolute} are relative to the same norm of the exact solution,
 * or absolute if that is 0.
 *
 * @param relative in L2 over space-time, or over the domain if the solution is steady
 * @param absolute the same, in the user's units
 * @param atEnd in L2 at the last time
 * @param gradient of the derivatives by x and y, in L2 over space-time
 * @param maximum the greatest difference that a search finds
 * @param squaresByCell each cell's part of the square of {@code absolute}. Not a copy: only read it
 */
public record ErrorNorms(
        Field exact,
        double relative,
        double absolute,
        double atEnd,
        double gradient,
        double maximum,
        double[] squaresByCell) {}
