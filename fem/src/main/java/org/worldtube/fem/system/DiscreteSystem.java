package org.worldtube.fem.system;

import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Solution;

/** The linear system of one discretisation on one mesh. The layout of its coefficients is its own. */
public interface DiscreteSystem {
    /** New coefficients to start from: with the fixed values, and elsewhere zero or an earlier level's solution. */
    double[] firstGuess(@Nullable Solution previous);

    /** Solves in place, by the fastest way that these spaces allow. */
    Iterations solveFast(double[] coefficients, Accuracy accuracy);

    /** Assembles the five blocks, with nothing eliminated. */
    BlockSystem blocks();

    /** The solution with these coefficients, be they from a solver or from a checkpoint. It holds no matrix. */
    Solution solution(double[] coefficients, Convergence convergence);
}
