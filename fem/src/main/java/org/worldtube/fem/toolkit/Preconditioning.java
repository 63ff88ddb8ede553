package org.worldtube.fem.toolkit;

/** What precedes each step of CG or GMRES. */
public enum Preconditioning {
    /** An LU factorisation that drops small entries. It needs a positive diagonal, and the steps grow as the mesh is refined. */
    INCOMPLETE_LU,

    /**
     * A V-cycle through the continuous linear functions and coarser sets of their vertices, with which the steps stay bounded on
     * Poisson's problem. It needs a symmetric positive definite matrix, and Lagrange or discontinuous elements of degree 1 or more.
     */
    MULTIGRID
}
