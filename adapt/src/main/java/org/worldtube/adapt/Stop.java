package org.worldtube.adapt;

import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A rule that says which level is a study's last. */
@FunctionalInterface
public interface Stop {
    boolean isMetBy(Level level);

    /** The level at which this rule stops whatever the results, if there is one. */
    default OptionalInt lastLevel() {
        return OptionalInt.empty();
    }

    /** Stops as soon as either rule does. */
    default Stop or(Stop other) {
        OptionalInt last = IntStream.concat(lastLevel().stream(), other.lastLevel().stream())
                .min();
        return new LimitedStop(level -> isMetBy(level) || other.isMetBy(level), last);
    }

    /** Stops once the estimate is below the tolerance, and so is the data that the mesh leaves unresolved. */
    static Stop estimateBelow(double tolerance) {
        return level -> level.estimate() < tolerance && level.solution().unresolved() < tolerance;
    }

    /** Stops at the level with this number; 0 is one solve. */
    static Stop atLevel(int last) {
        return new LimitedStop(level -> level.index() >= last, OptionalInt.of(last));
    }

    /** Stops at the first level with more unknowns than this. */
    static Stop dofsAbove(long dofs) {
        return level -> level.dofs() > dofs;
    }
}
