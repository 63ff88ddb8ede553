package org.worldtube.adapt;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.slab.SlabErrors;
import org.worldtube.adapt.internal.slab.SpeciesErrors;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;

/**
 * One line of the convergence table. Of several species it has all unknowns, the worst one's errors, and all else of the first.
 *
 * @param cells tetrahedra, bricks for splines, or triangles for a steady problem
 * @param functional J
 * @param estimate the estimate of the relative L2 error, from the residual
 * @param error the relative L2 error over space-time, if the exact solution is known
 * @param rate the order in h since the previous level, of the error if it is known and else of the estimate; none
 *     between levels of nearly equal size. Under uniform refinement it is log₂ of the errors' ratio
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
    private static final int CELLS_PER_BRICK = 6;
    private static final int CELLS_PER_PRISM = 3;

    /** Between levels whose unknowns differ by a smaller factor, a rate says nothing. */
    private static final double MIN_GROWTH_FOR_RATE = 1.1;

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

    /** The row of one species alone. */
    Row of(Solution species, OptionalDouble ownError, OptionalDouble ownCheck) {
        Range range = species.range();
        return new Row(
                level,
                cells,
                dofs,
                species.functional(),
                species.estimate(),
                ownError,
                rate,
                iterations,
                range.low(),
                range.high(),
                species.massBalance().remaining(),
                solveSeconds,
                elapsedSeconds,
                ownCheck);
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

    /** A solution's row, without its checked error and elapsed time. It is uniform if all cells before were marked. */
    static Row of(Solution solution, OptionalDouble error, @Nullable Row before, boolean uniform) {
        int perShape = solution.isTensorProduct() ? CELLS_PER_BRICK : solution.isSteady() ? CELLS_PER_PRISM : 1;
        int cells = new SlabErrors(solution).cellCount() / perShape;
        Range range = solution.range();
        int dofs = solution.species().stream().mapToInt(Solution::dofs).sum();
        double estimate = new SpeciesErrors(solution).worst(Solution::estimate);
        return new Row(
                before == null ? 0 : before.level() + 1,
                cells,
                dofs,
                solution.functional(),
                estimate,
                error,
                before == null
                        ? OptionalDouble.empty()
                        : rate(
                                before,
                                solution,
                                error.orElse(estimate),
                                uniform ? (double) cells / before.cells() : (double) dofs / before.dofs()),
                solution.convergence().iterations(),
                range.low(),
                range.high(),
                solution.massBalance().remaining(),
                solution.convergence().seconds(),
                0);
    }

    /** In d dimensions h falls as the d-th root of the growth: exactly for the cells of a uniform refinement. */
    private static OptionalDouble rate(Row before, Solution solution, double error, double growth) {
        double drop = error / before.error().orElse(before.estimate());
        double logGrowth = Math.log(growth);
        double rate = -(solution.isSteady() ? 2 : 3) * Math.log(drop) / logGrowth;
        return Double.isFinite(rate) && logGrowth >= Math.log(MIN_GROWTH_FOR_RATE)
                ? OptionalDouble.of(rate)
                : OptionalDouble.empty();
    }
}
