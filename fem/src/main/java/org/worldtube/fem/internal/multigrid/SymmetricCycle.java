package org.worldtube.fem.internal.multigrid;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.worldtube.fem.internal.sparse.ApproximateInverse;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.sparse.SymmetricSweeps;
import org.worldtube.fem.internal.sparse.Vectors;

/** One V-cycle for a positive definite matrix, with Gauss-Seidel as its smoother. */
public final class SymmetricCycle implements ApproximateInverse {
    private final BiConsumer<double[], double[]> coarse;
    private final SymmetricSweeps sweeps;
    private final double[] residual;
    private final double[] correction;

    /** Takes over the arrays of the matrix. */
    SymmetricCycle(SparseMatrix matrix, NodeCloud cloud, double budget) {
        this(new CoarseLevel(matrix, cloud, budget, SymmetricCycle::new)::solve, new SymmetricSweeps(matrix));
    }

    /** The same around any positive semidefinite coarse correction. */
    public SymmetricCycle(BiConsumer<double[], double[]> coarse, SymmetricSweeps sweeps) {
        this.coarse = coarse;
        this.sweeps = sweeps;
        residual = new double[sweeps.inverseDiagonal().length];
        correction = new double[residual.length];
    }

    @Override
    public void solve(double[] rhs, double[] result) {
        System.arraycopy(rhs, 0, residual, 0, residual.length);
        Arrays.fill(result, 0);
        sweeps.smooth(result, residual);
        coarse.accept(residual, correction);
        sweeps.smooth(correction, residual);
        Vectors.add(correction, result);
    }

    @Override
    public void solveTransposed(double[] rhs, double[] result) {
        solve(rhs, result);
    }
}
