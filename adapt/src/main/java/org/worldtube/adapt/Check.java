package org.worldtube.adapt;

/**
 * A level's error, as a second solve of the next degree on its mesh shows it.
 *
 * @param level the level that was checked
 * @param dofs that level's unknowns
 * @param error the checked relative L2 error over space-time
 * @param estimate that level's √(2J) / ‖φ‖
 */
public record Check(int level, int dofs, double error, double estimate) {
    /** The error to expect of a later level with this estimate. The ratio of the two changes slowly. */
    public double carriedTo(double laterEstimate) {
        return estimate > 0 ? error * (laterEstimate / estimate) : Math.max(error, laterEstimate);
    }
}
