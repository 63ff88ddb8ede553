package org.worldtube.fem;

/**
 * Where the mass of φ came from and went to over the whole time span.
 *
 * @param initial the integral of the initial state
 * @param source the integral of the source
 * @param decayed what decay removed
 * @param outflow what left through the walls, less what came in
 * @param remaining the integral of φ at the last time
 */
public record MassBalance(double initial, double source, double decayed, double outflow, double remaining) {
    /** The mass that is gone without a cause; negative if mass has appeared. */
    public double lost() {
        return initial + source - decayed - outflow - remaining;
    }
}
