package org.worldtube.fem.internal.multigrid;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.worldtube.fem.internal.sparse.ApproximateInverse;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.sparse.Vectors;

/**
 * A few steps of GMRES on V-cycles, which remove the few modes that the coarse levels get wrong. It judges the
 * preconditioned residual, since the plain one hides smooth errors.
 */
public final class AcceleratedCycles implements ApproximateInverse {
    private static final int MAX_STEPS = 4;
    private static final double REDUCTION = 0.03;

    private final Cycle cycle;
    private final double[] first;
    private final double[] product;
    private final double[] corrected;
    private final Gmres forMatrix;
    private final Gmres forTranspose;

    /** The matrix has a symmetric pattern, and a row for each node of the cloud. */
    public AcceleratedCycles(SparseMatrix matrix, NodeCloud cloud) {
        cycle = Cycle.of(matrix, cloud);
        first = new double[matrix.rowCount()];
        product = new double[first.length];
        corrected = new double[first.length];
        forMatrix = gmres(matrix, cycle::solve);
        forTranspose = gmres(cycle.transpose(), cycle::solveTransposed);
    }

    @Override
    public void solve(double[] rhs, double[] result) {
        cycle.solve(rhs, first);
        improve(forMatrix, result);
    }

    @Override
    public void solveTransposed(double[] rhs, double[] result) {
        cycle.solveTransposed(rhs, first);
        improve(forTranspose, result);
    }

    private void improve(Gmres gmres, double[] result) {
        Arrays.fill(result, 0);
        double norm = gmres.norm(first);
        if (norm > 0) {
            gmres.restart(first);
            gmres.advance(result, REDUCTION * norm, () -> {});
            // The preconditioned residual is one more cycle's correction, and comes free.
            gmres.addResidualTo(result);
        }
    }

    private Gmres gmres(SparseMatrix matrix, BiConsumer<double[], double[]> inverse) {
        double[] ones = new double[first.length];
        Arrays.fill(ones, 1);
        Gmres.Step step = (rhs, direction) -> {
            matrix.multiply(rhs, product);
            inverse.accept(product, corrected);
            System.arraycopy(rhs, 0, direction, 0, rhs.length);
            Vectors.combine(1, rhs, -1, corrected);
        };
        return new Gmres(ones, step, Gmres.Precision.DOUBLE, MAX_STEPS);
    }
}
