package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.system.Iterations;
import org.worldtube.mesh.BadInputException;

/**
 * Restarted GMRES on the reduced system; only the true residual ends it. Once its steps have cost as much as a full
 * factorisation would, it changes to that.
 */
final class FastSolver {
    /** A residual of this share of √(2J) leaves an algebraic error well below the discretisation's. */
    private static final double SHARE_OF_ESTIMATE = 0.02;
    /** The first guess has no λ to give J; as a rule √(2J) comes out at this share of its residual. */
    private static final double EXPECTED_ESTIMATE = 0.4;
    /** Single precision gives no more in one cycle. */
    private static final double REDUCTION_A_CYCLE = 1e-4;
    /** A cycle that leaves more than this share of its residual has stalled. */
    private static final double STALLED = 0.99;

    private static final double GREATEST_DATA = 1e140;
    private static final int STEPS_A_CYCLE = 40;
    private static final int MOST_STEPS = 3000;
    private static final int LEAST_STEPS_BEFORE_FACTORING = 240;
    /** A factorisation costs as much as one step for every so many unknowns. */
    private static final int UNKNOWNS_A_STEP = 200;

    private final BrokenSystem broken;
    private final SaddleSystem system;
    private final Gmres gmres;
    private final TransportStep transport;
    private final double[] residual;
    private int steps;
    private double norm;
    private double goal;

    FastSolver(BrokenSystem broken) {
        this.broken = broken;
        CoarseOperators coarse = new CoarseOperators(broken);
        system = SaddleSystem.of(
                broken.assemble(0, broken.lambda().size(), (part, parts) -> List.of(coarse.sink(part, parts))));
        transport = new TransportStep(broken, system, coarse);
        gmres = new Gmres(system.weights());
        residual = new double[system.size()];
    }

    Iterations solve(double[] solution, Accuracy accuracy) {
        system.copyLoad(residual);
        double loadNorm = gmres.norm(residual);
        if (Arrays.stream(system.load()).allMatch(entry -> entry == 0)) {
            Arrays.fill(solution, 0);
            return new Iterations(0, 0, 0);
        }
        if (!(loadNorm > 1 / GREATEST_DATA && loadNorm < GREATEST_DATA)) {
            throw new BadInputException("the initial state, source and wall data are of a size outside 1e-140 to 1e140,"
                    + " where J cannot be held in a double; restate them in other units");
        }
        boolean mayFactor =
                DirectStep.bytesFor(system.size()) < Runtime.getRuntime().maxMemory() / 2.0;
        int patience = mayFactor ? Math.max(LEAST_STEPS_BEFORE_FACTORING, system.size() / UNKNOWNS_A_STEP) : MOST_STEPS;
        boolean converged = iterate(transport, patience, solution, accuracy, loadNorm);
        if (!converged && mayFactor) {
            if (!(norm < loadNorm)) {
                Arrays.fill(solution, 0);
            }
            converged = iterate(new DirectStep(broken, system), steps + STEPS_A_CYCLE, solution, accuracy, loadNorm);
        }
        if (converged) {
            return new Iterations(steps, 0, norm / loadNorm);
        }
        throw new SolverException(String.format(
                Locale.ROOT,
                "GMRES did not converge: after %d steps the relative residual is %.2g, not %.2g",
                steps,
                norm / loadNorm,
                goal / loadNorm));
    }

    /** Whether the goal was reached before the steps ran out or stalled. */
    private boolean iterate(Gmres.Step step, int mostSteps, double[] solution, Accuracy accuracy, double loadNorm) {
        double before = Double.POSITIVE_INFINITY;
        while (true) {
            system.copyLoad(residual);
            system.subtractProduct(solution, residual);
            norm = gmres.norm(residual);
            double estimate = steps == 0 ? EXPECTED_ESTIMATE * norm : system.rootOfTwiceJ(solution, residual);
            double tied = Math.max(Accuracy.TIGHT.residual() * loadNorm, SHARE_OF_ESTIMATE * estimate);
            // A looser goal than the tied one could be met with no λ at all, and J would read as zero.
            goal = accuracy.tiedToEstimate() ? tied : Math.min(tied, accuracy.residual() * loadNorm);
            if (norm <= goal || steps >= mostSteps || !(norm < STALLED * before)) {
                return norm <= goal && Double.isFinite(norm);
            }
            before = norm;
            steps += gmres.cycle(
                    step, solution, residual, Math.max(0.9 * goal, REDUCTION_A_CYCLE * norm), STEPS_A_CYCLE);
        }
    }
}
