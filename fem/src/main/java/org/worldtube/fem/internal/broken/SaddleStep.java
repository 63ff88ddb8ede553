package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import java.util.List;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.internal.sparse.IncompleteLu;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.sparse.SymmetricSweeps;
import org.worldtube.mesh.internal.Parallel;

/**
 * The reduced system [S Z; Zᵀ 0] and its two-level preconditioner.
 *
 * <p>S alone is hard to invert, being nearly singular across the wind, so it never is. The coarse level takes λ from
 * the space of φ, where the system is square and splits into two transport solves: one backwards in time for λ, one
 * forwards for φ. Incomplete factors do those well. Gauss-Seidel on S then supplies the rest of λ.
 */
final class SaddleStep implements Gmres.Step {
    private static final double DROP_TOLERANCE = 0.015;
    private static final int GRAIN = 1024;

    private final int lambdas;
    private final ReducedRows rows;
    private final SparseMatrix zTransposed;
    private final SparseMatrix embedding;
    private final SparseMatrix restriction;
    private final SparseMatrix coarseStiffness;
    private final IncompleteLu adjointFactors;
    private final SymmetricSweeps sweeps;
    private final double[] coarseLambda;
    private final double[] coarseRhs;
    private final double[] phi;

    SaddleStep(BrokenSystem system) {
        lambdas = system.lambda().size();
        CoarseOperators coarse = new CoarseOperators(system);
        rows = system.assemble(0, lambdas, (part, parts) -> List.of(coarse.sink(system.tables(), part, parts)));
        coarseStiffness = coarse.stiffness();
        adjointFactors = new IncompleteLu(coarse.adjoint(), DROP_TOLERANCE);
        zTransposed = rows.z().transposed();
        embedding = system.tables().embedding().between(system.phi(), system.lambda());
        restriction = embedding.transposed();
        sweeps = new SymmetricSweeps(rows.s());
        phi = new double[system.phi().size()];
        coarseLambda = new double[phi.length];
        coarseRhs = new double[phi.length];
    }

    /** The first equation's right-hand side; the second's is zero. */
    double[] load() {
        return rows.load();
    }

    /** One over the root of the diagonal of S, and of Zᵀ diag(S)⁻¹ Z: residuals times these have the unit of √J. */
    double[] weights() {
        double[] inverseDiagonal = sweeps.inverseDiagonal();
        double[] weights = new double[lambdas + phi.length];
        Parallel.chunks(weights.length, GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                weights[row] = Math.sqrt(row < lambdas ? inverseDiagonal[row] : 1 / schurDiagonal(row - lambdas));
            }
        });
        return weights;
    }

    void findResidual(double[] solution, double[] residual) {
        System.arraycopy(solution, lambdas, phi, 0, phi.length);
        System.arraycopy(rows.load(), 0, residual, 0, lambdas);
        Arrays.fill(residual, lambdas, residual.length, 0);
        rows.s().addProduct(-1, solution, residual, 0);
        rows.z().addProduct(-1, phi, residual, 0);
        zTransposed.addProduct(-1, solution, residual, lambdas);
    }

    @Override
    public void reduce(double[] rhs, double[] direction) {
        adjointFactors.solve(rhs, lambdas, coarseLambda);
        restriction.multiply(rhs, coarseRhs);
        coarseStiffness.addProduct(-1, coarseLambda, coarseRhs, 0);
        adjointFactors.solveTransposed(coarseRhs, phi);
        System.arraycopy(phi, 0, direction, lambdas, phi.length);

        embedding.multiply(coarseLambda, direction);
        rows.z().addProduct(-1, phi, rhs, 0);
        sweeps.smooth(direction, rhs);
        zTransposed.addProduct(-1, direction, rhs, lambdas);
    }

    private double schurDiagonal(int row) {
        double sum = 0;
        for (int entry = zTransposed.starts()[row]; entry < zTransposed.starts()[row + 1]; entry++) {
            double value = zTransposed.values()[entry];
            sum += value * value * sweeps.inverseDiagonal()[zTransposed.columns()[entry]];
        }
        return sum;
    }
}
