package org.worldtube.adapt;

import java.util.List;

/**
 * A level's error, as a second solve of the next degree on its mesh shows it.
 *
 * @param level the level that was checked
 * @param dofs that level's unknowns
 * @param error the checked relative L2 error over space-time
 * @param estimate that level's √(2J) / ‖φ‖
 * @param inTime the error in each time slab, or in equal spans if there are none; empty if the problem is steady
 */
public record Check(int level, int dofs, double error, double estimate, List<ErrorSpan> inTime) {
    /** Copies the list. */
    public Check {
        inTime = List.copyOf(inTime);
    }

    /** The error to expect of a later level with this estimate. The ratio of the two changes slowly. */
    double carriedTo(double laterEstimate) {
        return estimate > 0 ? error * (laterEstimate / estimate) : Math.max(error, laterEstimate);
    }
}
