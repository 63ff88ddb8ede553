package org.worldtube.fem.internal.sparse;

/** A stand-in for the inverse of a square matrix A. A right-hand side may be longer than the matrix. */
public interface ApproximateInverse {
    /** Writes about A⁻¹ rhs. */
    void solve(double[] rhs, double[] result);

    /** Writes about A⁻ᵀ rhs. */
    void solveTransposed(double[] rhs, double[] result);
}
