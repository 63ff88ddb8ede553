package org.worldtube.adapt;

/** A rule that says which level is a study's last. */
@FunctionalInterface
public interface Stop {
    boolean isMetBy(Level level);

    /** Stops as soon as either rule does. */
    default Stop or(Stop other) {
        return level -> isMetBy(level) || other.isMetBy(level);
    }

    /** Stops once the estimate is below the tolerance, and so is the data that the mesh leaves unresolved. */
    static Stop estimateBelow(double tolerance) {
        return level -> level.estimate() < tolerance && level.solution().unresolved() < tolerance;
    }

    /** Stops at the level with this number; 0 is one solve. */
    static Stop atLevel(int last) {
        return level -> level.index() >= last;
    }

    /** Stops at the first level with more unknowns than this. */
    static Stop dofsAbove(long dofs) {
        return level -> level.dofs() > dofs;
    }
}
