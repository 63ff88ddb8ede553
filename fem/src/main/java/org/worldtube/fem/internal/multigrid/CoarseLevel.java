package org.worldtube.fem.internal.multigrid;

import org.worldtube.fem.internal.sparse.ApproximateInverse;
import org.worldtube.fem.internal.sparse.SparseMatrix;

/** The correction P (Pᵀ A P)⁻¹ Pᵀ from the next coarser level of a matrix A, with a cycle or factors for the inverse. */
public final class CoarseLevel implements ApproximateInverse {
    /**
     * The coarsest level is the first whose factors cost at most so many multiplications for each entry of the finest.
     * The larger it is the better: the last levels join planes of time, and lose the slowest modes of a graded mesh.
     */
    private static final double COARSEST_COST = 400;

    /** Makes the cycle on a level that is too large to factor. */
    @FunctionalInterface
    interface Cycles {
        ApproximateInverse on(SparseMatrix matrix, NodeCloud cloud, double budget);
    }

    /** The nodes of a coarser level, and the matrix from them to the finer one's. */
    public record CoarseSpace(SparseMatrix interpolation, NodeCloud cloud) {
        static CoarseSpace of(SparseMatrix matrix, NodeCloud cloud) {
            Coarsening coarsening = new Coarsening(matrix, cloud);
            return new CoarseSpace(coarsening.interpolation(), cloud.subset(coarsening.coarseNodes()));
        }
    }

    private final SparseMatrix interpolation;
    private final SparseMatrix restriction;
    private final ApproximateInverse inverse;
    private final double[] coarseRhs;
    private final double[] coarseResult;

    CoarseLevel(SparseMatrix matrix, NodeCloud cloud, double budget, Cycles cycles) {
        this(matrix, nothing(matrix), cloud, budget, cycles);
    }

    private CoarseLevel(SparseMatrix matrix, SparseMatrix added, NodeCloud cloud, double budget, Cycles cycles) {
        this(matrix, added, CoarseSpace.of(matrix, cloud), budget, cycles);
    }

    private CoarseLevel(SparseMatrix matrix, SparseMatrix added, CoarseSpace space, double budget, Cycles cycles) {
        interpolation = space.interpolation();
        restriction = interpolation.transposed();
        SparseMatrix coarse = GalerkinProduct.of(restriction, matrix, added, interpolation);
        inverse = EnvelopeLu.costsAtMost(coarse, budget)
                ? new EnvelopeLu(coarse)
                : cycles.on(coarse, space.cloud(), budget);
        coarseRhs = new double[coarse.rowCount()];
        coarseResult = new double[coarse.rowCount()];
    }

    /** The levels below the positive definite A = matrix + added · addedᵀ. Neither is needed afterwards. */
    public static CoarseLevel ofDefinite(SparseMatrix matrix, SparseMatrix added, NodeCloud cloud) {
        return new CoarseLevel(matrix, added, cloud, budgetFor(matrix), SymmetricCycle::new);
    }

    /** The levels of a positive definite matrix from a given space down. The coarsest costs about one product with the matrix. */
    public static CoarseLevel ofDefinite(SparseMatrix matrix, CoarseSpace first) {
        return new CoarseLevel(matrix, nothing(matrix), first, matrix.columns().length, SymmetricCycle::new);
    }

    private static SparseMatrix nothing(SparseMatrix matrix) {
        return SparseMatrix.withRoom(0, new int[matrix.rowCount() + 1], 0);
    }

    /** The multiplications that the coarsest level below a matrix may cost. */
    static double budgetFor(SparseMatrix finest) {
        return COARSEST_COST * finest.columns().length;
    }

    @Override
    public void solve(double[] rhs, double[] result) {
        restriction.multiply(rhs, coarseRhs);
        inverse.solve(coarseRhs, coarseResult);
        interpolation.multiply(coarseResult, result);
    }

    @Override
    public void solveTransposed(double[] rhs, double[] result) {
        restriction.multiply(rhs, coarseRhs);
        inverse.solveTransposed(coarseRhs, coarseResult);
        interpolation.multiply(coarseResult, result);
    }
}
