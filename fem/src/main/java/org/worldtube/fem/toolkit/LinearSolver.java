package org.worldtube.fem.toolkit;

import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.IterativeSolver;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.linear.ConstrainedMatrix;
import org.worldtube.fem.internal.linear.Krylov;
import org.worldtube.fem.internal.linear.Preconditioners;
import org.worldtube.fem.internal.sparse.Vectors;
import org.worldtube.fem.internal.system.Refinement;
import org.worldtube.fem.internal.system.StoredBlock;
import org.worldtube.mesh.BadInputException;

/**
 * How a {@link LinearSystem} is solved. Whichever it is, the true residual must fall below the tolerance, by default 10⁻⁹ of
 * the load's, with each row divided by the root of its diagonal.
 */
public final class LinearSolver {
    private static final int MOST_STEPS = 10_000;

    private final Function<ConstrainedMatrix, Refinement.Corrector> preparation;
    private final double tolerance;

    private LinearSolver(Function<ConstrainedMatrix, Refinement.Corrector> preparation, double tolerance) {
        this.preparation = preparation;
        this.tolerance = tolerance;
    }

    private LinearSolver(Function<ConstrainedMatrix, Refinement.Corrector> preparation) {
        this(preparation, Accuracy.TIGHT.residual());
    }

    /** The multifrontal factorisation, for any system. It is the fastest on triangles; on tetrahedra its cost grows as the square of the unknowns. */
    public static LinearSolver direct() {
        return new LinearSolver(Krylov::direct);
    }

    /** Conjugate gradients, for a symmetric positive definite matrix. */
    public static LinearSolver cg(Preconditioning preconditioning) {
        return new LinearSolver(system -> Krylov.cg(system, () -> inverse(preconditioning, system, true)));
    }

    /** Restarted GMRES. */
    public static LinearSolver gmres(Preconditioning preconditioning) {
        return new LinearSolver(system -> Krylov.gmres(system, inverse(preconditioning, system, false)));
    }

    /** One of MTJ's iterations with one of its preconditioners, as in {@code of(BiCGstab::new, ILU::new)}. */
    public static LinearSolver of(
            Function<Vector, IterativeSolver> iteration, Function<CompRowMatrix, Preconditioner> preconditioner) {
        return new LinearSolver(system -> {
            CompRowMatrix matrix = copy(system);
            IterativeSolver solver = iteration.apply(new DenseVector(matrix.numRows()));
            // MTJ's factorisations overwrite the matrix that they are made with.
            solver.setPreconditioner(preconditioner.apply(copy(system)));
            solver.getPreconditioner().setMatrix(matrix);
            return (load, reduction, afterStep) -> {
                DenseVector correction = new DenseVector(load.length);
                // The goal is absolute, since BiCGstab makes the monitor forget the first residual.
                double goal = reduction * Math.sqrt(Vectors.dot(load, load));
                solver.setIterationMonitor(new DefaultIterationMonitor(MOST_STEPS, 0, goal, Double.MAX_VALUE));
                try {
                    solver.solve(matrix, new DenseVector(load), correction);
                } catch (IterativeSolverNotConvergedException failure) {
                    throw SolverException.notConverged("MTJ's solver did not converge: " + failure.getReason());
                }
                for (int step = 0;
                        step < Math.max(1, solver.getIterationMonitor().iterations());
                        step++) {
                    // It keeps no history of its residuals.
                    afterStep.accept(1);
                }
                return correction.getData();
            };
        });
    }

    /**
     * A solver of your own. It is handed the matrix once, with rows and columns of the identity for the fixed unknowns, and
     * returns the function from a load to its solution. That may be approximate, and is then applied repeatedly.
     */
    public static LinearSolver of(Function<CompRowMatrix, UnaryOperator<Vector>> inverse) {
        return new LinearSolver(system -> {
            UnaryOperator<Vector> solver = inverse.apply(copy(system));
            return Refinement.direct(load -> Matrices.getArray(solver.apply(new DenseVector(load))));
        });
    }

    /** The same with another tolerance, above 0 and below 1. */
    public LinearSolver withTolerance(double relativeResidual) {
        if (!(relativeResidual > 0 && relativeResidual < 1)) {
            throw new BadInputException("a tolerance must be above 0 and below 1, not " + relativeResidual);
        }
        return new LinearSolver(preparation, relativeResidual);
    }

    Refinement.Corrector preparedFor(ConstrainedMatrix system) {
        return preparation.apply(system);
    }

    double tolerance() {
        return tolerance;
    }

    private static BiConsumer<double[], double[]> inverse(
            Preconditioning kind, ConstrainedMatrix system, boolean definite) {
        return switch (kind) {
            case INCOMPLETE_LU -> Preconditioners.incomplete(system, definite);
            case MULTIGRID -> Preconditioners.multigrid(system);
        };
    }

    private static CompRowMatrix copy(ConstrainedMatrix system) {
        return (CompRowMatrix) new StoredBlock(system.matrix()).copy();
    }
}
