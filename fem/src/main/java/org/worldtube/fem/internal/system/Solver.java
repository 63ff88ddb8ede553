package org.worldtube.fem.internal.system;

import org.worldtube.fem.Accuracy;
import org.worldtube.fem.SolverException;

/** A way to solve a level's system. */
@FunctionalInterface
public interface Solver {
    /** Each discretisation's own fast path. */
    Solver AUTO = DiscreteSystem::solveFast;

    /**
     * Turns the first guess in {@code coefficients} into the solution.
     *
     * @throws SolverException if it does not converge
     */
    Iterations solve(DiscreteSystem system, double[] coefficients, Accuracy accuracy);

    /** Whether it also solves the richer systems that check a solution. Otherwise {@link #AUTO} does. */
    default boolean solvesChecks() {
        return false;
    }

    /** About how many bytes of this process's heap a solve on so many tetrahedra needs. */
    default double bytesFor(Discretization discretization, double cells) {
        return discretization.bytesFor(cells);
    }
}
