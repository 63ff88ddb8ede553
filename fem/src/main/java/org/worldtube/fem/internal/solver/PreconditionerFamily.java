package org.worldtube.fem.internal.solver;

import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.internal.system.SaddleOperator;

/** The three preconditioners of one kind of system. Each comes with the system, assembled as it needs it. */
interface PreconditionerFamily {
    /** A preconditioner with its system, whose residuals count by the weights. */
    record Ready(SaddleOperator system, double[] weights, Gmres.Step step, double errorSeen) {}

    Ready incompleteFactors();

    Ready multigrid();

    Ready factorisation();

    /** About how many multiplications that takes. */
    double factorisationOperations();

    double factorisationBytes();
}
