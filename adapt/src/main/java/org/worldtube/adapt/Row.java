package org.worldtube.adapt;

import java.util.OptionalDouble;

/**
 * One line of the convergence table.
 *
 * @param cells tetrahedra, bricks for splines, or triangles for a steady problem
 * @param functional J
 * @param estimate √(2J) / ‖φ‖
 * @param error the relative L2 error over space-time, if the exact solution is known
 * @param rate the order in h since the previous level, of the error if it is known and else of the estimate; none
 *     between levels of nearly equal size
 * @param mass the integral of φ at the last time
 * @param elapsedSeconds since the study began
 * @param checked the relative L2 error that a solve of the next degree shows, on the levels that were checked
 */
public record Row(
        int level,
        int cells,
        int dofs,
        double functional,
        double estimate,
        OptionalDouble error,
        OptionalDouble rate,
        int iterations,
        double min,
        double max,
        double mass,
        double solveSeconds,
        double elapsedSeconds,
        OptionalDouble checked) {
    /** A row that was not checked. */
    public Row(
            int level,
            int cells,
            int dofs,
            double functional,
            double estimate,
            OptionalDouble error,
            OptionalDouble rate,
            int iterations,
            double min,
            double max,
            double mass,
            double solveSeconds,
            double elapsedSeconds) {
        this(
                level,
                cells,
                dofs,
                functional,
                estimate,
                error,
                rate,
                iterations,
                min,
                max,
                mass,
                solveSeconds,
                elapsedSeconds,
                OptionalDouble.empty());
    }

    Row withChecked(double checkedError) {
        return with(elapsedSeconds, OptionalDouble.of(checkedError));
    }

    Row withElapsed(double seconds) {
        return with(seconds, checked);
    }

    private Row with(double seconds, OptionalDouble checkedError) {
        return new Row(
                level,
                cells,
                dofs,
                functional,
                estimate,
                error,
                rate,
                iterations,
                min,
                max,
                mass,
                solveSeconds,
                seconds,
                checkedError);
    }
}
