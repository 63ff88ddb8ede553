package org.worldtube.fem.internal.linear;

import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.internal.system.Pcg;
import org.worldtube.fem.internal.system.Refinement;
import org.worldtube.mesh.BadInputException;

/** The iterations that correct a solution of a constrained matrix, in its weighted norm. */
public final class Krylov {
    private static final int RESTART = 60;
    /** Full factors leave one or two steps to do. */
    private static final int RESTART_WITH_FACTORS = 10;
    /** No iteration gets the residual of a load without structure this low if the matrix is singular. */
    private static final double SOLVABLE = 1e-5;

    private Krylov() {}

    public static Refinement.Corrector cg(
            ConstrainedMatrix system, Supplier<BiConsumer<double[], double[]>> preconditioner) {
        requireDefinite(system, "CG");
        BiConsumer<double[], double[]> inverse = preconditioner.get();
        double[] work = new double[system.weights().length];
        Pcg pcg = new Pcg(
                work.length,
                vector -> {
                    system.matrix().multiply(system.scaled(vector, true), work);
                    return system.scaled(work, true);
                },
                residual -> {
                    inverse.accept(system.scaled(residual, false), work);
                    return system.scaled(work, false);
                });
        return (load, reduction, afterStep) ->
                system.scaled(pcg.solve(system.scaled(load, true), reduction, afterStep), true);
    }

    public static Refinement.Corrector gmres(ConstrainedMatrix system, BiConsumer<double[], double[]> inverse) {
        return gmres(system, inverse, RESTART);
    }

    /**
     * GMRES on the full factors.
     *
     * @throws SolverException if the matrix is singular, even if some loads have solutions
     */
    public static Refinement.Corrector direct(ConstrainedMatrix system) {
        Refinement.Corrector corrector = gmres(system, Preconditioners.factors(system), RESTART_WITH_FACTORS);
        double[] load = system.scaled(system.scaled(system.noise(1), false), false);
        try {
            system.solve(load, new double[load.length], corrector, SOLVABLE);
        } catch (SolverException failure) {
            throw SolverException.notConverged(
                    "the system is singular, or too nearly so for its factorisation; see whether it"
                            + " lacks a boundary condition, or its elements are an unstable pair");
        }
        return corrector;
    }

    static void requireDefinite(ConstrainedMatrix system, String solver) {
        boolean symmetric = system.isSymmetric();
        if (!symmetric || !system.hasPositiveDiagonal()) {
            throw new BadInputException(solver + " needs a symmetric positive definite matrix, but this one is not "
                    + (symmetric ? "definite" : "symmetric")
                    + "; use the direct solver, or GMRES with incomplete factors");
        }
    }

    private static Refinement.Corrector gmres(
            ConstrainedMatrix system, BiConsumer<double[], double[]> inverse, int restart) {
        Gmres.Step step = (rhs, direction) -> {
            inverse.accept(rhs, direction);
            system.matrix().addProduct(-1, direction, rhs, 0);
        };
        Gmres gmres = new Gmres(system.weights(), step, Gmres.Precision.DOUBLE, restart);
        return (load, reduction, afterStep) -> {
            double[] correction = new double[load.length];
            double norm = gmres.norm(load);
            gmres.restart(load);
            gmres.advance(correction, reduction * norm, () -> afterStep.accept(gmres.residual() / norm));
            return correction;
        };
    }
}
