package org.worldtube.fem.system;

import org.worldtube.fem.Accuracy;
import org.worldtube.fem.SolverException;
import org.worldtube.mesh.BadInputException;

/** A way to solve a level's system. */
@FunctionalInterface
public interface Solver {
    /** Each discretisation's own fast path. */
    Solver AUTO = DiscreteSystem::solveFast;

    /**
     * Turns the first guess in {@code coefficients} into the solution. Nothing checks the result again, so judge by
     * the true residual.
     *
     * @throws SolverException if it does not converge
     */
    Iterations solve(DiscreteSystem system, double[] coefficients, Accuracy accuracy);

    /** Whether it also solves the richer systems that check a solution. Otherwise {@link #AUTO} does. */
    default boolean solvesChecks() {
        return false;
    }

    /** Throws {@link BadInputException} for a discretisation that this cannot solve. */
    default void check(Discretization discretization) {}

    /** About how many bytes of this process's heap a solve on so many tetrahedra needs. */
    default double bytesFor(Discretization discretization, double cells) {
        return discretization.bytesFor(cells);
    }
}
