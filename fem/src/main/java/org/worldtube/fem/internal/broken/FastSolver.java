package org.worldtube.fem.internal.broken;

import java.util.Locale;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.system.Iterations;

/**
 * Solves the reduced system with the cheapest preconditioner that serves: incomplete factors alone, the same with
 * coarse levels, or a full factorisation. It moves on to the next once the steps still to come would cost more. In
 * the plane, which is where a steady problem lives, a factorisation is the cheapest from the start.
 */
final class FastSolver {
    /** With nothing to move on to, it gives up once so many steps are still to come. */
    private static final int MOST_STEPS_TO_COME = 1000;
    /** Coarse levels cost about as much as so many plain steps, to set up and to finish with. */
    private static final int STEPS_WORTH_COARSE_LEVELS = 250;
    /** A factorisation costs as much as one step with coarse levels for every so many unknowns. */
    private static final int UNKNOWNS_PER_STEP = 4000;
    /** Without planes of time, they cost about so many of their own steps. */
    private static final int STEPS_OF_POOR_LEVELS = 60;
    /** A stiff system of up to so many unknowns is factored in less time than its coarse levels take to set up. */
    private static final int FEW_UNKNOWNS = 8000;
    /** Factors that leave more of the error hidden than this would take many hundred steps. */
    private static final double LEAST_ERROR_SEEN = 0.4;

    private enum Outcome {
        CONVERGED,
        SLOW_WITHOUT_LEVELS,
        SLOW
    }

    private final BrokenSystem broken;
    private final Iteration iteration;
    private final int size;
    private final boolean mayFactor;
    /** Whether coarse levels serve so poorly that they are the last resort. */
    private final boolean poorLevels;

    private FastSolver(BrokenSystem broken, double[] solution, Target target) {
        this.broken = broken;
        iteration = new Iteration(broken.phi(), target, solution);
        size = solution.length;
        mayFactor = DirectStep.bytesFor(broken) < Runtime.getRuntime().maxMemory() / 2.0;
        poorLevels = Stiffness.lacksPlanesOfTime(broken.phi().grid().whole());
    }

    static Iterations solve(BrokenSystem broken, double[] solution, Target target) {
        FastSolver solver = new FastSolver(broken, solution, target);
        if (solver.isSmallAndStiff()) {
            double[] firstGuess = solution.clone();
            if (solver.factor()) {
                return solver.result();
            }
            // At the floor of rounding, coarse levels can get further than a factorisation, but not from where that
            // ends.
            System.arraycopy(firstGuess, 0, solution, 0, solution.length);
            solver = new FastSolver(broken, solution, target);
        }
        Iteration iteration = solver.iteration;
        if (solver.solveIteratively() == Outcome.CONVERGED || (solver.mayFactor && solver.factor())) {
            return solver.result();
        }
        throw SolverException.notConverged(String.format(
                Locale.ROOT,
                "GMRES did not converge: after %d steps the relative residual is %.2g, not %.2g. The usual causes are"
                        + " a wind that crosses hundreds of cells in one layer of time, a wind into a sealed wall,"
                        + " diffusion that mixes a sealed domain ten million times over, and diffusion that jumps by many"
                        + " orders inside cells. Start from more layers in time, or from a mesh that follows the jump%s",
                iteration.steps(),
                iteration.relativeResidual(),
                iteration.wantedResidual(),
                solver.mayFactor
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "; with a heap of %.0f GB the system would be factored instead",
                                Math.ceil(2e-9 * DirectStep.bytesFor(broken)))));
    }

    private boolean isSmallAndStiff() {
        return !broken.phi().grid().isPlanar()
                && !poorLevels
                && mayFactor
                && size <= FEW_UNKNOWNS
                && TransportStep.isStiff(broken);
    }

    private Iterations result() {
        return new Iterations(iteration.steps(), 0, iteration.relativeResidual());
    }

    private Outcome solveIteratively() {
        if (broken.phi().grid().isPlanar()) {
            return mayFactor ? Outcome.SLOW : iterate(TransportStep.Levels.ALWAYS);
        }

        Outcome outcome = iterate(poorLevels ? TransportStep.Levels.NEVER : TransportStep.Levels.AS_NEEDED);
        boolean factoringIsCheaper = poorLevels && mayFactor && size / UNKNOWNS_PER_STEP < STEPS_OF_POOR_LEVELS;
        return outcome == Outcome.SLOW_WITHOUT_LEVELS && !factoringIsCheaper
                ? iterate(TransportStep.Levels.ALWAYS)
                : outcome;
    }

    /** Each preconditioner is a local of its own call, so that its matrices are gone when the next are made. */
    private Outcome iterate(TransportStep.Levels levels) {
        TransportStep step = new TransportStep(broken, levels);
        if (!step.hasCoarseLevels()) {
            int patience = poorLevels && !mayFactor ? MOST_STEPS_TO_COME : STEPS_WORTH_COARSE_LEVELS;
            return step.errorSeen() > LEAST_ERROR_SEEN
                            && iteration.run(step.system(), step, Gmres.Precision.SINGLE, patience, step.errorSeen())
                    ? Outcome.CONVERGED
                    : Outcome.SLOW_WITHOUT_LEVELS;
        }
        int patience = mayFactor ? size / UNKNOWNS_PER_STEP : MOST_STEPS_TO_COME;
        return iteration.run(step.system(), step, Gmres.Precision.DOUBLE, patience, 1)
                ? Outcome.CONVERGED
                : Outcome.SLOW;
    }

    private boolean factor() {
        SaddleSystem system = SaddleSystem.of(broken.assemble(0, broken.lambda().size()));
        return iteration.run(system, new DirectStep(broken, system), Gmres.Precision.DOUBLE, 0, 1);
    }
}
