package org.worldtube.fem.internal.solver;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.internal.form.ReducedRows;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.multigrid.AcceleratedCycles;
import org.worldtube.fem.internal.sparse.ApproximateInverse;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.internal.sparse.IncompleteLu;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.sparse.Vectors;

/**
 * The preconditioner of the reduced system.
 *
 * <p>S alone is hard to invert, being nearly singular across the wind, so it never is. A step first takes λ from the
 * space of φ, where the system is square and splits into two transport solves: one backwards in time for λ, one
 * forwards for φ. Gauss-Seidel on S then supplies the rest of λ.
 *
 * <p>Incomplete factors do those solves well while the wind carries errors out. Diffusion and closed eddies keep smooth
 * errors, which only coarse levels reach; S then needs them too.
 */
final class TwoLevelPreconditioner implements Gmres.Step {
    /** How the two transport solves are done. */
    enum Inverse {
        INCOMPLETE_LU,
        MULTIGRID
    }

    /** By degree. G is so small at degree 1 that more fill pays, and from degree 3 on less would lose the smooth errors. */
    private static final double[] DROP_TOLERANCE = {0.007, 0.014, 0.007, 0.007};
    /** Cells that are crossed more often than this need coarse levels; below the mild number they never pay. */
    private static final double STIFF_CROSSINGS = 20;

    private static final double MILD_CROSSINGS = 5;
    /** In between, factors that recover less of a constant than this leave slow modes that the stop would miss. */
    private static final double MIN_FRACTION_RECOVERED = 0.25;

    private final SaddleSystem system;
    private final SparseMatrix embedding;
    private final SparseMatrix restriction;
    private final SparseMatrix squareStiffness;
    private final ApproximateInverse adjoint;
    private final @Nullable SmoothCorrection smoothCorrection;
    private final double errorSeen;
    private final double[] squareLambda;
    private final double[] squareRhs;
    private final double[] phi;

    /** Assembles the system too, since both come from one pass over the cells. */
    TwoLevelPreconditioner(ReducedSystem broken, Inverse inverse) {
        SquareOperators square = new SquareOperators(broken);
        ReducedRows rows =
                broken.assemble(0, broken.lambda().size(), (part, parts) -> List.of(square.sink(part, parts)));
        squareStiffness = square.stiffness();
        if (inverse == Inverse.INCOMPLETE_LU) {
            adjoint = IncompleteLu.stable(
                    square.adjoint(), DROP_TOLERANCE[broken.tables().degree() - 1]);
            smoothCorrection = null;
            errorSeen = errorSeen(broken, square.adjoint(), adjoint);
        } else {
            adjoint = new AcceleratedCycles(square.adjoint(), Stiffness.cloudOf(broken, broken.phi()));
            smoothCorrection = new SmoothCorrection(broken, rows);
            errorSeen = 1;
        }
        system = SaddleSystem.of(rows);
        embedding = broken.tables().embedding().between(broken.phi(), broken.lambda());
        restriction = embedding.transposed();
        phi = new double[broken.phi().size()];
        squareLambda = new double[phi.length];
        squareRhs = new double[phi.length];
    }

    /** Whether the cells are sure to need coarse levels. */
    static boolean isStiff(ReducedSystem broken) {
        return Stiffness.crossings(broken) > STIFF_CROSSINGS;
    }

    SaddleSystem system() {
        return system;
    }

    /** The fraction of the algebraic error that the stop can be trusted to see; 1 with multigrid. */
    double errorSeen() {
        return errorSeen;
    }

    /** That of incomplete factors of a transport operator on the system's mesh. */
    static double errorSeen(ReducedSystem broken, SparseMatrix matrix, ApproximateInverse factors) {
        return Stiffness.crossings(broken) < MILD_CROSSINGS
                ? 1
                : Math.min(1, recoveredFraction(matrix, factors) / MIN_FRACTION_RECOVERED);
    }

    @Override
    public void reduce(double[] rhs, double[] direction) {
        int lambdas = system.lambdas();
        System.arraycopy(rhs, lambdas, squareRhs, 0, phi.length);
        adjoint.solve(squareRhs, squareLambda);
        restriction.multiply(rhs, squareRhs);
        squareStiffness.addProduct(-1, squareLambda, squareRhs, 0);
        adjoint.solveTransposed(squareRhs, phi);
        System.arraycopy(phi, 0, direction, lambdas, phi.length);

        embedding.multiply(squareLambda, direction);
        system.z().addProduct(-1, phi, rhs, 0);
        system.s().smooth(direction, rhs);
        if (smoothCorrection != null) {
            smoothCorrection.apply(system, rhs, direction);
        }
        system.zTransposed().addProduct(-1, direction, rhs, lambdas);
    }

    /** One less the root mean square of what the factors get wrong of a constant, the smoothest error there is. */
    private static double recoveredFraction(SparseMatrix matrix, ApproximateInverse factors) {
        double[] vector = new double[matrix.rowCount()];
        double[] product = new double[vector.length];
        Arrays.fill(vector, 1);
        matrix.multiply(vector, product);
        factors.solve(product, vector);
        Arrays.setAll(vector, node -> 1 - vector[node]);
        return 1 - Math.sqrt(Vectors.dot(vector, vector) / vector.length);
    }
}
