package org.worldtube.fem.internal.system;

import org.worldtube.fem.Accuracy;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Iterations;
import org.worldtube.fem.system.Solver;
import org.worldtube.mesh.BadInputException;

/** A system that is solved by a sequence of linear ones, each of which goes to a {@link Solver}. */
public interface NonlinearSystem extends DiscreteSystem {
    /** What all the linear solves took together, and the most steps that a species took. */
    record Outcome(Iterations linear, int steps) {}

    /** Turns the first guess into the solution. */
    Outcome solve(Solver solver, double[] coefficients, Accuracy accuracy);

    @Override
    default Iterations solveFast(double[] coefficients, Accuracy accuracy) {
        return solve(Solver.AUTO, coefficients, accuracy).linear();
    }

    @Override
    default BlockSystem blocks() {
        throw new BadInputException(
                "a problem with a reaction, several species, a mean or coefficients that depend on phi"
                        + " has no one matrix");
    }
}
