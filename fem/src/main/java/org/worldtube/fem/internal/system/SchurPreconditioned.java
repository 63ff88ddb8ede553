package org.worldtube.fem.internal.system;

import org.worldtube.fem.Accuracy;
import org.worldtube.fem.system.Iterations;

/** A discrete system whose coefficients are the unknowns of the Schur complement, and which has preconditioners for the whole of that. */
public interface SchurPreconditioned {
    /** Solves in place, by GMRES on the complement with those preconditioners. */
    Iterations solve(SaddleOperator complement, double[] coefficients, Accuracy accuracy);
}
