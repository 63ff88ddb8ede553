package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import java.util.Locale;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.internal.system.Iterations;

/** Restarted GMRES on the reduced system. Only the true residual ends it. */
final class FastSolver {
    /** A residual of this share of √(2J) leaves an algebraic error well below the discretisation's. */
    private static final double SHARE_OF_ESTIMATE = 0.02;
    /** The first guess has no λ to give J; as a rule √(2J) comes out at this share of its residual. */
    private static final double EXPECTED_ESTIMATE = 0.4;
    /** Single precision gives no more in one cycle. */
    private static final double REDUCTION_A_CYCLE = 1e-4;

    private static final int STEPS_A_CYCLE = 40;
    private static final int MOST_STEPS = 3000;

    private final SaddleStep system;
    private final Gmres gmres;

    FastSolver(BrokenSystem broken) {
        system = new SaddleStep(broken);
        gmres = new Gmres(system, system.weights());
    }

    Iterations solve(double[] solution, Accuracy accuracy) {
        double[] residual = Arrays.copyOf(system.load(), solution.length);
        double loadNorm = gmres.norm(residual);
        if (loadNorm == 0) {
            Arrays.fill(solution, 0);
            return new Iterations(0, 0, 0);
        }
        int steps = 0;
        while (true) {
            system.findResidual(solution, residual);
            double norm = gmres.norm(residual);
            double goal = accuracy.residual() * loadNorm;
            if (accuracy.tiedToEstimate()) {
                double estimate = steps == 0 ? EXPECTED_ESTIMATE * norm : rootOfTwiceJ(solution, residual);
                goal = Math.max(goal, SHARE_OF_ESTIMATE * estimate);
            }
            if (norm <= goal) {
                return new Iterations(steps, 0, norm / loadNorm);
            }
            if (steps >= MOST_STEPS || !Double.isFinite(norm)) {
                throw new SolverException(String.format(
                        Locale.ROOT,
                        "GMRES did not converge: after %d steps the relative residual is %.2g, not %.2g",
                        steps,
                        norm / loadNorm,
                        goal / loadNorm));
            }
            steps += gmres.cycle(solution, residual, Math.max(0.9 * goal, REDUCTION_A_CYCLE * norm), STEPS_A_CYCLE);
        }
    }

    /** λᵀSλ, from Sλ = load − Zφ − r₁ and Zᵀλ = −r₂. */
    private double rootOfTwiceJ(double[] solution, double[] residual) {
        double[] load = system.load();
        double sum = 0;
        for (int index = 0; index < solution.length; index++) {
            sum += solution[index] * (index < load.length ? load[index] - residual[index] : residual[index]);
        }
        return Math.sqrt(Math.max(0, sum));
    }
}
