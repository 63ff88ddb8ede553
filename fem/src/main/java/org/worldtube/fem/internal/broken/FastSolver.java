package org.worldtube.fem.internal.broken;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.system.Iterations;
import org.worldtube.support.Heap;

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

    private enum Attempt {
        INCOMPLETE_FACTORS,
        LEVELS_AS_NEEDED,
        COARSE_LEVELS,
        FACTORISATION
    }

    private final BrokenSystem broken;
    private final double[] solution;
    private final Target target;
    private final boolean mayFactor;
    /** Whether coarse levels serve so poorly that they are the last resort. */
    private final boolean poorLevels;
    /** Those still to come, in order. */
    private final List<Attempt> attempts;

    private Iteration iteration;

    private FastSolver(BrokenSystem broken, double[] solution, Target target) {
        this.broken = broken;
        this.solution = solution;
        this.target = target;
        iteration = new Iteration(broken, target, solution);
        mayFactor = DirectStep.bytesFor(broken) < Runtime.getRuntime().maxMemory() / 2.0;
        poorLevels = Stiffness.lacksPlanesOfTime(broken.phi().grid().whole());
        attempts = new ArrayList<>(cheapestFirst());
        if (!mayFactor) {
            attempts.remove(Attempt.FACTORISATION);
        }
    }

    static Iterations solve(BrokenSystem broken, double[] solution, Target target) {
        FastSolver solver = new FastSolver(broken, solution, target);
        while (!solver.attempts.isEmpty()) {
            if (solver.converges(solver.attempts.remove(0))) {
                if (!solver.mayFactor && solver.mayDifferWithFactorisation()) {
                    Heap.note("a system was solved by iteration, since its factorisation does not fit in memory");
                }
                return new Iterations(solver.iteration.steps(), 0, solver.iteration.relativeResidual());
            }
        }
        throw solver.failure();
    }

    private List<Attempt> cheapestFirst() {
        if (broken.phi().grid().isPlanar()) {
            return List.of(mayFactor ? Attempt.FACTORISATION : Attempt.COARSE_LEVELS);
        }
        if (poorLevels) {
            return mayFactor && stepsWorthFactoring() < STEPS_OF_POOR_LEVELS
                    ? List.of(Attempt.INCOMPLETE_FACTORS, Attempt.FACTORISATION)
                    : List.of(Attempt.INCOMPLETE_FACTORS, Attempt.COARSE_LEVELS, Attempt.FACTORISATION);
        }
        return solution.length <= FEW_UNKNOWNS && TransportStep.isStiff(broken)
                ? List.of(Attempt.FACTORISATION, Attempt.COARSE_LEVELS)
                : List.of(Attempt.LEVELS_AS_NEEDED, Attempt.COARSE_LEVELS, Attempt.FACTORISATION);
    }

    /** Whether room for a factorisation could have changed the attempts. Coarse levels are the last one without it. */
    private boolean mayDifferWithFactorisation() {
        if (broken.phi().grid().isPlanar() || cheapestFirst().get(0) == Attempt.FACTORISATION) {
            return true;
        }
        return attempts.isEmpty()
                ? poorLevels || iteration.patienceNeeded() >= stepsWorthFactoring()
                : poorLevels && iteration.patienceNeeded() >= STEPS_WORTH_COARSE_LEVELS;
    }

    private int stepsWorthFactoring() {
        return solution.length / UNKNOWNS_PER_STEP;
    }

    private boolean converges(Attempt attempt) {
        return switch (attempt) {
            case INCOMPLETE_FACTORS -> iterate(TransportStep.Levels.NEVER);
            case LEVELS_AS_NEEDED -> iterate(TransportStep.Levels.AS_NEEDED);
            case COARSE_LEVELS -> iterate(TransportStep.Levels.ALWAYS);
            case FACTORISATION -> attempts.isEmpty() ? factor() : factorOrStartOver();
        };
    }

    /** Each preconditioner is a local of its own call, so that its matrices are gone when the next are made. */
    private boolean iterate(TransportStep.Levels levels) {
        TransportStep step = new TransportStep(broken, levels);
        if (!step.hasCoarseLevels()) {
            int patience = poorLevels && !mayFactor ? MOST_STEPS_TO_COME : STEPS_WORTH_COARSE_LEVELS;
            return step.errorSeen() > LEAST_ERROR_SEEN
                    && iteration.run(step.system(), step, Gmres.Precision.SINGLE, patience, step.errorSeen());
        }
        attempts.remove(Attempt.COARSE_LEVELS);
        int patience = attempts.contains(Attempt.FACTORISATION) ? stepsWorthFactoring() : MOST_STEPS_TO_COME;
        return iteration.run(step.system(), step, Gmres.Precision.DOUBLE, patience, 1);
    }

    private boolean factor() {
        SaddleSystem system = SaddleSystem.of(broken.assemble(0, broken.lambda().size()));
        return iteration.run(system, new DirectStep(broken, system), Gmres.Precision.DOUBLE, 0, 1);
    }

    /** At the floor of rounding, coarse levels can get further than a factorisation, but not from where that ends. */
    private boolean factorOrStartOver() {
        double[] firstGuess = solution.clone();
        if (factor()) {
            return true;
        }
        System.arraycopy(firstGuess, 0, solution, 0, solution.length);
        iteration = new Iteration(broken, target, solution);
        return false;
    }

    private SolverException failure() {
        return SolverException.notConverged(String.format(
                Locale.ROOT,
                "GMRES did not converge: after %d steps the relative residual is %.2g, not %.2g. The usual causes are"
                        + " a wind that crosses hundreds of cells in one layer of time, a wind into a sealed wall,"
                        + " diffusion that mixes a sealed domain millions of times over, and diffusion that jumps by many"
                        + " orders inside cells. Start from more layers in time, or from a mesh that follows the jump%s",
                iteration.steps(),
                iteration.relativeResidual(),
                iteration.wantedResidual(),
                mayFactor
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "; with a heap of %.0f GB the system would be factored instead",
                                Math.ceil(2e-9 * DirectStep.bytesFor(broken)))));
    }
}
