package org.worldtube.fem.internal.multigrid;

import java.util.function.BiConsumer;
import org.worldtube.fem.internal.sparse.ApproximateInverse;
import org.worldtube.fem.internal.sparse.IncompleteLu;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.sparse.Vectors;

/** One V-cycle with incomplete factors as the smoother: smooth, correct from the coarser levels, and smooth again. */
public final class Cycle implements ApproximateInverse {
    private static final double DROP_TOLERANCE = 0.01;

    private final SparseMatrix matrix;
    private final SparseMatrix transpose;
    private final ApproximateInverse smoother;
    private final CoarseLevel coarse;
    private final double[] residual;
    private final double[] correction;

    Cycle(SparseMatrix matrix, NodeCloud cloud, double budget) {
        this.matrix = matrix;
        transpose = matrix.transposed();
        smoother = IncompleteLu.compensated(matrix, DROP_TOLERANCE);
        coarse = new CoarseLevel(matrix, cloud, budget, Cycle::new);
        residual = new double[matrix.rowCount()];
        correction = new double[matrix.rowCount()];
    }

    /** The matrix has a symmetric pattern, and a row for each node of the cloud. */
    public static Cycle of(SparseMatrix matrix, NodeCloud cloud) {
        return new Cycle(matrix, cloud, CoarseLevel.budgetFor(matrix));
    }

    SparseMatrix transpose() {
        return transpose;
    }

    @Override
    public void solve(double[] rhs, double[] result) {
        smoother.solve(rhs, result);
        correct(matrix, coarse::solve, rhs, result);
        correct(matrix, smoother::solve, rhs, result);
    }

    @Override
    public void solveTransposed(double[] rhs, double[] result) {
        smoother.solveTransposed(rhs, result);
        correct(transpose, coarse::solveTransposed, rhs, result);
        correct(transpose, smoother::solveTransposed, rhs, result);
    }

    private void correct(SparseMatrix operator, BiConsumer<double[], double[]> inverse, double[] rhs, double[] result) {
        System.arraycopy(rhs, 0, residual, 0, residual.length);
        operator.addProduct(-1, result, residual, 0);
        inverse.accept(residual, correction);
        Vectors.add(correction, result);
    }
}
