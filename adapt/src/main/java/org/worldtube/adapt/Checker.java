package org.worldtube.adapt;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.worldtube.adapt.goal.GoalEstimate;
import org.worldtube.adapt.goal.GoalEstimator;
import org.worldtube.adapt.internal.partition.SlabPartitioner;
import org.worldtube.adapt.internal.slab.SlabErrors;
import org.worldtube.fem.Solution;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.check.EnrichedSolve;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.support.Heap;

/** Decides which levels of a study are checked, and checks them. */
final class Checker {
    /** The first levels say little about the ratio of error to estimate. */
    private static final int MIN_DOFS_TO_LEARN_FROM = 8000;
    /** Checks that lie so far apart cost a fraction of the last one together. */
    private static final int GROWTH_BETWEEN_CHECKS = 8;
    /** The same where only the last check speaks against a level. */
    private static final int GROWTH_TO_TRY_AGAIN = 2;
    /** A level this close to the tolerance is followed by a check soon enough. */
    private static final double NEAR_TOLERANCE = 3;
    /** The next level of an adaptive study seldom has more than so many times the cells. */
    private static final double NEXT_GROWTH = 3;

    /** Over more, the error of streamline diffusion builds up to the level's own, and hides a part of it. */
    private static final double MOST_CROSSINGS_FOR_SQUARE = 4;

    private final Plan plan;
    private double crossings = Double.NaN;

    Checker(Plan plan) {
        this.plan = plan;
    }

    /** The same level with its checked error, if that is due. It comes with the study's latest check. */
    Level checkIfDue(Level level, Optional<GoalEstimator> goals) {
        return isDue(level) ? checked(level, goals) : level;
    }

    Level checked(Level level, Optional<GoalEstimator> goals) {
        Optional<Function<Solution, GoalEstimate>> bars =
                goals.map(own -> own.checking(level.solution(), level.goal().orElseThrow()));
        Optional<Solution> richer = richerThan(level.solution());
        if (richer.isPresent()) {
            Check check = Check.of(level, richer.get(), plan.method());
            Optional<GoalEstimate> goal = bars.map(own -> own.apply(richer.get()));
            return new Level(
                            level.solution(),
                            level.row().withChecked(check.error()),
                            Optional.of(goal.map(check::with).orElse(check)),
                            richer)
                    .with(goal);
        }
        return level.check()
                .map(earlier -> with(level, earlier, earlier.carriedTo(level.estimate())))
                .orElse(level);
    }

    /** Empty if it does not fit in the budget. Only the solver knows whether it needs the further memory of multigrid. */
    Optional<Solution> richerThan(Solution solution) {
        Plan.refuseIf(solution.ownMeasures().isPresent(), "the check");
        try {
            if (fits(solution, 1)) {
                Solution richer = new LevelSolver(plan).richerThan(solution, isSquare(solution));
                // A problem without data was given only because a study needs one.
                Plan.refuseIf(!(plan.method() instanceof Scheme) && isZero(richer) && !isZero(solution), "the check");
                return Optional.of(richer);
            }
        } catch (SolverException failure) {
            if (!failure.isOverBudget()) {
                throw failure;
            }
        }
        Heap.note("a solve of the next degree was left out, since it does not fit in memory");
        return Optional.empty();
    }

    private boolean isDue(Level level) {
        OptionalDouble tolerance = plan.stop().tolerance();
        return switch (plan.checking()) {
            case ALL -> true;
            case NONE -> false;
            case STOP ->
                plan.stop().goalTolerance().isPresent()
                        ? isDueWithGoal(level, tolerance.orElse(Double.POSITIVE_INFINITY))
                        : tolerance.isPresent() && isDue(level, tolerance.getAsDouble());
        };
    }

    /** Whichever error is further from its tolerance decides. */
    private boolean isDueWithGoal(Level level, double tolerance) {
        double goalTolerance = plan.stop().goalTolerance().orElseThrow();
        Plan.Excess excess = plan.excessOf(level);
        double ofGoal = excess.goal();
        double ofField = excess.field();
        if (ofField > Math.max(1, ofGoal)) {
            // Around the sources that probes watch, the field's estimate runs several times high.
            return isDue(level, tolerance)
                    || (level.check().isEmpty()
                            && ofGoal < 1
                            && ofField < NEAR_TOLERANCE
                            && level.unresolved() < tolerance);
        }
        // A bar can be wide for a cause that soon passes, such as a ripple that crosses the threshold.
        GoalEstimate goal = level.goal().orElseThrow();
        long growth =
                goal.usualEffectivity() * goal.estimate() < goalTolerance ? GROWTH_TO_TRY_AGAIN : GROWTH_BETWEEN_CHECKS;
        int last = level.check()
                .map(Check::dofs)
                .orElse(MIN_DOFS_TO_LEARN_FROM * level.solution().slabs().size());
        return ofGoal < 1 || plan.stop().isMetBy(level) || level.dofs() >= growth * last;
    }

    private boolean isDue(Level level, double tolerance) {
        double expected = level.optimisticError();
        if (expected < tolerance
                || isWithinReach(level, tolerance)
                || plan.stop().isMetBy(level)) {
            return true;
        }
        Solution solution = level.solution();
        if (!fits(solution, NEXT_GROWTH)) {
            Heap.note("the levels to check were chosen by what fits in memory");
            // What is carried forward should come from the largest mesh that can be checked.
            return fits(solution, 1);
        }
        boolean stretched = plan.marking().isEmpty();
        int slabs = solution.slabs().size();
        // Before a check, the estimate of slabs is too far below their error to aim by.
        if (stretched && (slabs == 1 || level.check().isPresent()) && Stretching.needsCheckToAim(level, tolerance)) {
            return true;
        }
        long least = (long) MIN_DOFS_TO_LEARN_FROM * slabs;
        // Stretched meshes, and the error that slabs hand on, change too much in the first levels for a ratio to last.
        long due = level.check()
                .map(latest -> (long) GROWTH_BETWEEN_CHECKS * latest.dofs())
                .orElse(stretched || slabs > 1 ? GROWTH_BETWEEN_CHECKS * least : 0L);
        return level.dofs() >= Math.max(due, least)
                && (level.check().isEmpty() || expected > NEAR_TOLERANCE * tolerance);
    }

    /** What the last check found beyond the estimate has built up along the wind, and may have fallen as the estimate's square. */
    private static boolean isWithinReach(Level level, double tolerance) {
        double estimate = level.estimate();
        return level.unresolved() < tolerance
                && level.check()
                        .filter(latest -> {
                            double builtUp = level.slabExcess() * latest.error() - latest.estimate();
                            return estimate + Math.max(0, builtUp) * Math.pow(estimate / latest.estimate(), 2)
                                    < tolerance;
                        })
                        .isPresent();
    }

    private static boolean isZero(Solution solution) {
        return solution.range().low() == 0 && solution.range().high() == 0;
    }

    private boolean isSquare(Solution solution) {
        return EnrichedSolve.canBeSquare(solution, plan.problem(), plan.method()) && !isPathLong();
    }

    /** Whether one cloud crosses the domain so often that most of its error has built up on the way. */
    boolean isPathLong() {
        if (Double.isNaN(crossings)) {
            crossings = SlabPartitioner.crossingsOfOneCloud(plan.problem(), plan.mesh());
        }
        return crossings > MOST_CROSSINGS_FOR_SQUARE;
    }

    private boolean fits(Solution solution, double growth) {
        return EnrichedSolve.bytesFor(
                        solution, plan.method(), growth * new SlabErrors(solution).mostCells(), isSquare(solution))
                <= plan.memory();
    }

    private static Level with(Level level, Check latest, double checked) {
        return new Level(level.solution(), level.row().withChecked(checked), Optional.of(latest)).with(level.goal());
    }
}
