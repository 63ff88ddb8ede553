package org.worldtube.adapt;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A rule that says which level is a study's last. */
@FunctionalInterface
public interface Stop {
    boolean isMetBy(Level level);

    /** The level at which this rule stops whatever the results, if there is one. */
    default OptionalInt lastLevel() {
        return OptionalInt.empty();
    }

    /** The checked error below which this rule stops, if there is one. It tells the study when to check. */
    default OptionalDouble tolerance() {
        return OptionalDouble.empty();
    }

    /** Likewise the relative error of a goal that it waits for. */
    default OptionalDouble goalTolerance() {
        return OptionalDouble.empty();
    }

    /** Stops as soon as either rule does. */
    default Stop or(Stop other) {
        OptionalInt last = IntStream.concat(lastLevel().stream(), other.lastLevel().stream())
                .min();
        OptionalDouble loosest = DoubleStream.concat(tolerance().stream(), other.tolerance().stream())
                .max();
        OptionalDouble ofGoal = DoubleStream.concat(goalTolerance().stream(), other.goalTolerance().stream())
                .max();
        return new LimitedStop(level -> isMetBy(level) || other.isMetBy(level), last, loosest, ofGoal);
    }

    /** Stops once both rules do. */
    default Stop and(Stop other) {
        return new LimitedStop(
                level -> isMetBy(level) && other.isMetBy(level),
                OptionalInt.empty(),
                DoubleStream.concat(tolerance().stream(), other.tolerance().stream())
                        .min(),
                DoubleStream.concat(goalTolerance().stream(), other.goalTolerance().stream())
                        .min());
    }

    /**
     * Stops once a check shows that the relative error of every quantity of the {@link Study#goal} is below the tolerance.
     *
     * @throws IllegalArgumentException unless it is positive
     */
    static Stop goalBelow(double tolerance) {
        if (!(tolerance > 0)) {
            throw new IllegalArgumentException("a goal's tolerance must be above 0, not " + tolerance);
        }
        return new LimitedStop(
                level -> level.goal().orElseThrow().error().orElse(tolerance) < tolerance,
                OptionalInt.empty(),
                OptionalDouble.empty(),
                OptionalDouble.of(tolerance));
    }

    /**
     * Stops once the checked error is below the tolerance, and so is what the mesh leaves unresolved. The error of each
     * time slab must be below twice the tolerance too.
     */
    static Stop checkedBelow(double tolerance) {
        return new LimitedStop(
                level -> level.slabExcess() * level.row().checked().orElse(tolerance) < tolerance
                        && level.unresolved() < tolerance,
                OptionalInt.empty(),
                tolerance > 0 ? OptionalDouble.of(tolerance) : OptionalDouble.empty(),
                OptionalDouble.empty());
    }

    /**
     * Stops once {@link Level#accumulatedEstimate} is below the tolerance, and so is the data that the mesh leaves
     * unresolved. The error can be ten times the estimate; {@link #checkedBelow} is the rule to trust.
     */
    static Stop estimateBelow(double tolerance) {
        return level -> level.accumulatedEstimate() < tolerance && level.unresolved() < tolerance;
    }

    /** Stops at the level with this number; 0 is one solve. */
    static Stop atLevel(int last) {
        return new LimitedStop(
                level -> level.index() >= last, OptionalInt.of(last), OptionalDouble.empty(), OptionalDouble.empty());
    }

    /** Stops at the first level with more unknowns than this. */
    static Stop dofsAbove(long dofs) {
        return level -> level.dofs() > dofs;
    }
}
