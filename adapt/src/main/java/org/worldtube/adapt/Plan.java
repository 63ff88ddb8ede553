package org.worldtube.adapt;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.goal.Goal;
import org.worldtube.adapt.goal.GoalEstimator;
import org.worldtube.adapt.internal.slab.SlabStore;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.broken.BrokenSpace;
import org.worldtube.fem.internal.solver.MemoryBudget;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.fem.toolkit.FeMethod;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** The settings of a study. Its {@code memory} is the budget in bytes that all its steps keep to. */
record Plan(
        Problem problem,
        Mesh mesh,
        Method method,
        Adaptivity adaptivity,
        Stop stop,
        Optional<Accuracy> accuracy,
        Checking checking,
        Slabbing slabbing,
        double memory) {
    /** How time is divided, where the slabs are kept, and who hears of them. */
    record Slabbing(Slabs slabs, @Nullable SlabStore store, SlabWatcher watcher) {}

    /** How a level leads to the next. Without a marking, each is a new mesh of stretched cells. */
    record Adaptivity(ErrorEstimator estimator, Optional<Marking> marking, MeshAdapter adapter, Optional<Goal> goal) {}

    /** How many times its tolerance a level's error is expected to be; 0 without that tolerance. */
    record Excess(double field, double goal) {
        double worst() {
            return Math.max(field, goal);
        }
    }

    /** A level lowers the error by less than this, so the one after a level that is so far off will be discarded too. */
    private static final double FAR_FROM_TOLERANCE = 5;

    /** Such a level only shows where to refine. */
    private static final double DISCARDED_STRICTNESS = 0.2;

    private static final double GOAL_STRICTNESS = 2;
    private static final double SQUARE_GOAL_STRICTNESS = 64;

    ErrorEstimator estimator() {
        return adaptivity.estimator();
    }

    Optional<Marking> marking() {
        return adaptivity.marking();
    }

    MeshAdapter adapter() {
        return adaptivity.adapter();
    }

    boolean hasTolerance() {
        return stop.tolerance().isPresent() || stop.goalTolerance().isPresent();
    }

    Excess excessOf(Level level) {
        double error = checking == Checking.NONE ? level.expectedError() : level.optimisticError();
        return new Excess(
                error / stop.tolerance().orElse(Double.POSITIVE_INFINITY),
                level.expectedGoalError() / stop.goalTolerance().orElse(Double.POSITIVE_INFINITY));
    }

    /** Whether only the last level counts: the study runs to a checked tolerance, and names no level, marking or accuracy. */
    boolean wantsLastLevelOnly() {
        return checking == Checking.STOP
                && hasTolerance()
                && stop.lastLevel().isEmpty()
                && accuracy.isEmpty()
                && marking().orElse(Marking.DEFAULT).equals(Marking.DEFAULT);
    }

    /** That of the level after this one, or of the first. */
    Accuracy accuracyAfter(@Nullable Level last) {
        Accuracy usual = accuracy.orElse(looseAccuracy());
        boolean discarded =
                wantsLastLevelOnly() && (last == null || excessOf(last).worst() > FAR_FROM_TOLERANCE);
        return discarded ? new Accuracy(usual.residual(), true, DISCARDED_STRICTNESS * usual.strictness()) : usual;
    }

    /** A weak plume's answers feel an algebraic error that the whole field does not. */
    Accuracy looseAccuracy() {
        Accuracy usual = Accuracy.TIED_TO_ESTIMATE;
        return adaptivity.goal().isPresent() ? new Accuracy(usual.residual(), true, GOAL_STRICTNESS) : usual;
    }

    /** That of a check. A square solve that stops early keeps the level's error at a weak probe, and the bar closes on it. */
    Accuracy checkAccuracy(boolean isSquare) {
        Accuracy usual = looseAccuracy();
        return isSquare && adaptivity.goal().isPresent()
                ? new Accuracy(usual.residual(), true, SQUARE_GOAL_STRICTNESS)
                : usual;
    }

    /** A new one, for one level. */
    Optional<GoalEstimator> goalEstimator() {
        return adaptivity.goal().map(goal -> new GoalEstimator(goal, problem, mesh, budgetedMethod(), memory));
    }

    /** The method, told of the memory if it is one of our own. */
    Method budgetedMethod() {
        return method instanceof Scheme scheme ? BrokenSpace.within(new MemoryBudget(memory, false), scheme) : method;
    }

    /** Throws {@link BadInputException} if a user's own weak form meets a setting that needs the {@link Problem}. */
    void requireApplicable() {
        if (method instanceof FeMethod) {
            refuseIf(checking == Checking.ALL || (checking == Checking.STOP && hasTolerance()), "the check");
            refuseIf(adaptivity.goal().isPresent(), "a goal");
            refuseIf(marking().isEmpty(), "stretched cells");
            refuseIf(slabbing.slabs().count() > 1, "time slabs");
            refuseIf(!estimator().equals(ErrorEstimator.RESIDUAL), "an error estimator");
        }
    }

    static void refuseIf(boolean asked, String what) {
        if (asked) {
            throw new BadInputException(
                    what + " cannot apply to a method that does not solve the study's transport problem;"
                            + " give its solution indicators of your own, and stop by Stop.estimateBelow, atLevel or dofsAbove");
        }
    }

    /** Throws {@link MemoryLimitException} unless a mesh of so many cells can be solved. */
    void requireRoom(int level, double cells) {
        double needed = method.bytesFor(cells);
        if (needed > memory) {
            throw new MemoryLimitException(level, needed, memory);
        }
    }
}
