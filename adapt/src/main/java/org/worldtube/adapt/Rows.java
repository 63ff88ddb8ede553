package org.worldtube.adapt;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.slab.SlabErrors;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;

/** Makes a solution's line of the convergence table, without its checked error and elapsed time. */
final class Rows {
    private static final int CELLS_PER_BRICK = 6;
    private static final int CELLS_PER_PRISM = 3;

    /** Between levels whose unknowns differ by a smaller factor, a rate says nothing. */
    private static final double LEAST_GROWTH_FOR_RATE = 1.1;

    private Rows() {}

    static Row of(Solution solution, Problem problem, @Nullable Row before) {
        OptionalDouble error =
                problem.exact().stream().mapToDouble(solution::errorAgainst).findFirst();
        int perShape = solution.isTensorProduct() ? CELLS_PER_BRICK : solution.isSteady() ? CELLS_PER_PRISM : 1;
        Range range = solution.range();
        return new Row(
                before == null ? 0 : before.level() + 1,
                new SlabErrors(solution).cellCount() / perShape,
                solution.dofs(),
                solution.functional(),
                solution.estimate(),
                error,
                before == null ? OptionalDouble.empty() : rate(before, solution, error),
                solution.convergence().iterations(),
                range.low(),
                range.high(),
                solution.massBalance().remaining(),
                solution.convergence().seconds(),
                0);
    }

    /** In d dimensions h goes as dofs^(-1/d). */
    private static OptionalDouble rate(Row before, Solution solution, OptionalDouble error) {
        double drop = error.orElse(solution.estimate()) / before.error().orElse(before.estimate());
        double logGrowth = Math.log((double) solution.dofs() / before.dofs());
        double rate = -(solution.isSteady() ? 2 : 3) * Math.log(drop) / logGrowth;
        return Double.isFinite(rate) && logGrowth >= Math.log(LEAST_GROWTH_FOR_RATE)
                ? OptionalDouble.of(rate)
                : OptionalDouble.empty();
    }
}
