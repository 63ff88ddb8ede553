package org.worldtube.fem.internal.broken;

import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.internal.sparse.IncompleteLu;
import org.worldtube.fem.internal.sparse.SparseMatrix;

/**
 * The two-level preconditioner of the reduced system.
 *
 * <p>S alone is hard to invert, being nearly singular across the wind, so it never is. The coarse level takes λ from
 * the space of φ, where the system is square and splits into two transport solves: one backwards in time for λ, one
 * forwards for φ. Incomplete factors do those well. Gauss-Seidel on S then supplies the rest of λ.
 */
final class TransportStep implements Gmres.Step {
    /** By degree. G is so small at degree 1 that more fill pays; above, the factors have about as many entries as G. */
    private static final double[] DROP_TOLERANCE = {0.008, 0.015, 0.015, 0.015};

    private final SaddleSystem system;
    private final SparseMatrix embedding;
    private final SparseMatrix restriction;
    private final SparseMatrix coarseStiffness;
    private final IncompleteLu adjointFactors;
    private final double[] coarseLambda;
    private final double[] coarseRhs;
    private final double[] phi;

    TransportStep(BrokenSystem broken, SaddleSystem system, CoarseOperators coarse) {
        this.system = system;
        coarseStiffness = coarse.stiffness();
        adjointFactors = IncompleteLu.stable(
                coarse.adjoint(), DROP_TOLERANCE[broken.tables().degree() - 1]);
        embedding = broken.tables().embedding().between(broken.phi(), broken.lambda());
        restriction = embedding.transposed();
        phi = new double[broken.phi().size()];
        coarseLambda = new double[phi.length];
        coarseRhs = new double[phi.length];
    }

    @Override
    public void reduce(double[] rhs, double[] direction) {
        int lambdas = system.lambdas();
        adjointFactors.solve(rhs, lambdas, coarseLambda);
        restriction.multiply(rhs, coarseRhs);
        coarseStiffness.addProduct(-1, coarseLambda, coarseRhs, 0);
        adjointFactors.solveTransposed(coarseRhs, phi);
        System.arraycopy(phi, 0, direction, lambdas, phi.length);

        embedding.multiply(coarseLambda, direction);
        system.z().addProduct(-1, phi, rhs, 0);
        system.s().smooth(direction, rhs);
        system.zTransposed().addProduct(-1, direction, rhs, lambdas);
    }
}
