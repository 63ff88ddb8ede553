package org.worldtube.fem;

/**
 * Where the mass of φ came from and went to over the whole time span. The mass is the integral of R H φ. In a steady
 * problem {@code initial} and {@code remaining} are both the integral of H φ, and the other terms are per unit of time.
 *
 * @param initial the mass at the start, with that of releases
 * @param source the integral of the source and the reaction, with all that releases and wells add later
 * @param decayed what decay removed
 * @param outflow what left through the walls and the wells, less what came in
 * @param remaining the mass at the last time
 */
public record MassBalance(double initial, double source, double decayed, double outflow, double remaining) {
    /** The mass that is gone without a cause; negative if mass has appeared. The advective form does not conserve it. */
    public double lost() {
        return initial + source - decayed - outflow - remaining;
    }
}
