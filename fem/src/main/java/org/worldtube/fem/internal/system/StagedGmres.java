package org.worldtube.fem.internal.system;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntSupplier;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.system.Iterations;

/**
 * Restarted flexible GMRES on a {@link SaddleOperator}, until the true residual and the algebraic error of φ are both small.
 *
 * <p>A small residual alone proves little: a smooth error leaves next to none. So the iteration ends in stages that each
 * halve the residual, and watches φ. If the error halves too, what is left of it is what φ moved in the last stage.
 */
public final class StagedGmres {
    private static final double STAGE_REDUCTION = 2;
    /** The first guess has no λ to give J. As a rule √(2J), and the way that φ has to go, are this fraction of its residual. */
    private static final double EXPECTED_SIZE = 0.4;

    /** A cycle that leaves more than this fraction of its residual has stalled. */
    private static final double STALLED = 0.99;
    /** The recurrence of GMRES and the true residual may differ by this factor. */
    private static final double RECURRENCE_SLACK = 1.05;
    /** A residual of this fraction of the load is all rounding. */
    private static final double ROUNDING = 1e-14;
    /** The ratio of the L2 estimate to the energy costs a pass over the cells, and is kept while the energy changes by less. */
    private static final double SETTLED = 0.1;

    private final IterateNorms norms;
    private final int stepsPerCycle;
    private final ResidualHistory history = new ResidualHistory();
    private final StoppingCriterion target;
    private final double[] solution;
    private final double[] firstGuess;
    private final double guessSize;
    private final double[] residual;
    private double[] beforeStage;
    private double stageStart;
    /** The algebraic error, as of the last stage's end. */
    private double error;
    /** Whether the present stage is a short one, over which the error is taken to fall like the residual. */
    private boolean lastStage;

    private double[] rhs = {};
    /** The residual's norm after the last step, by the recurrence if it has not been found since. */
    private double norm;

    private double load;
    private double l2PerEnergy;
    private double energyAtRatio = Double.NaN;
    /** The residual at which the target is expected to be met. */
    private double wanted;

    /** Works on {@code solution} in place. */
    public StagedGmres(IterateNorms norms, StoppingCriterion target, double[] solution, int stepsPerCycle) {
        this.norms = norms;
        this.target = target;
        this.solution = solution;
        this.stepsPerCycle = stepsPerCycle;
        firstGuess = solution.clone();
        guessSize = norms.ofPhi(firstGuess);
        beforeStage = firstGuess;
        residual = new double[solution.length];
    }

    /** What it has taken so far. */
    public Iterations iterations() {
        return history.iterations();
    }

    /** The start of a message on a target that was not met. */
    public String shortfall() {
        return String.format(
                Locale.ROOT,
                "GMRES did not converge: after %d steps the relative residual is %.2g, not %.2g",
                history.steps(),
                norm / load,
                wanted / load);
    }

    /**
     * Goes on with a preconditioner, and returns whether the target is met.
     *
     * @param weights the factors on a residual's entries that give it the unit of √J
     * @param patience it gives up once the steps so far show that so many more would be needed
     * @param errorSeen the fraction of the algebraic error that the stages can be trusted to show
     */
    public boolean run(
            SaddleOperator system,
            double[] weights,
            Gmres.Step preconditioner,
            Gmres.Precision precision,
            IntSupplier patience,
            double errorSeen) {
        Gmres.Step step = system.stepWith(preconditioner, () -> Math.min(1, wanted / norm));
        Gmres gmres = new Gmres(weights, step, precision, stepsPerCycle);
        int firstCycleEnd = history.steps() + stepsPerCycle;
        begin(system, gmres);
        double stageEnd = nextStageEnd();
        while (norm > ROUNDING * load) {
            double cycleStart = norm;
            boolean tightened;
            gmres.restart(residual);
            do {
                gmres.advance(solution, stageEnd, () -> {
                    norm = gmres.residual();
                    history.add(norm / load, system.innerSteps());
                });
                findResidual(system, gmres);
                tightened = norm > STAGE_REDUCTION * gmres.residual() && norm > wanted && system.tighten();
                if (norm < RECURRENCE_SLACK * stageEnd) {
                    if (endStage(errorSeen)) {
                        return true;
                    }
                    stageEnd = nextStageEnd();
                }
            } while (!tightened && gmres.canAdvanceTo(stageEnd));
            if (tightened) {
                continue;
            }
            if (!(norm < STALLED * cycleStart)) {
                // Rounding can end the progress before the last stage does, and leave more than the stage before.
                return norm <= Accuracy.TIGHT.residual() * load && norm <= target.residual(sizes());
            }
            double stepsToCome = gmres.steps() * Math.log(norm / wanted) / Math.log(cycleStart / norm);
            int steps = history.steps();
            if (steps >= firstCycleEnd
                    && (steps - firstCycleEnd >= 2L * patience.getAsInt()
                            || (gmres.steps() == stepsPerCycle && stepsToCome > patience.getAsInt()))) {
                return false;
            }
        }
        return norm <= target.residual(sizes());
    }

    private void begin(SaddleOperator system, Gmres gmres) {
        rhs = system.load();
        load = gmres.norm(Arrays.copyOf(rhs, solution.length));
        findResidual(system, gmres);
        if (load == 0 || !Double.isFinite(norm)) {
            Arrays.fill(solution, 0);
            findResidual(system, gmres);
        }
        beforeStage = solution.clone();
        lastStage = false;
        double expected = EXPECTED_SIZE * norm;
        wanted = target.residual(new StoppingCriterion.Sizes(load, expected, 1, expected, guessSize > 0));
    }

    /** Only the last stages are watched: the first one runs until two are left. */
    private double nextStageEnd() {
        if (lastStage) {
            return wanted / RECURRENCE_SLACK;
        }
        return Math.min(norm, STAGE_REDUCTION * STAGE_REDUCTION * wanted / RECURRENCE_SLACK) / STAGE_REDUCTION;
    }

    private boolean endStage(double errorSeen) {
        StoppingCriterion.Sizes sizes = sizes();
        double[] now = solution.clone();
        error = lastStage ? error * norm / stageStart : distance(now, beforeStage);
        beforeStage = now;
        stageStart = norm;
        double allowed =
                Math.max(errorSeen * target.error(sizes), Accuracy.TIGHT.residual() * (guessSize + sizes.distance()));
        wanted = target.residual(sizes);
        if (norm <= wanted && error <= allowed) {
            return true;
        }
        // What a part of a stage will do is not worth a whole one.
        lastStage = !lastStage && error <= STAGE_REDUCTION * allowed && norm <= STAGE_REDUCTION * wanted;
        wanted = Math.min(wanted, lastStage ? norm * allowed / error : norm / STAGE_REDUCTION);
        return false;
    }

    private StoppingCriterion.Sizes sizes() {
        double energy = norms.energy(solution, residual, rhs);
        if (!(Math.abs(energy - energyAtRatio) <= SETTLED * energy)) {
            l2PerEnergy = norms.l2PerEnergy(solution);
            energyAtRatio = energy;
        }
        return new StoppingCriterion.Sizes(load, energy, l2PerEnergy, distance(solution, firstGuess), guessSize > 0);
    }

    private void findResidual(SaddleOperator system, Gmres gmres) {
        system.findResidual(solution, residual);
        norm = gmres.norm(residual);
        history.correct(norm == 0 ? 0 : norm / load, system.innerSteps());
    }

    private double distance(double[] first, double[] second) {
        double[] difference = first.clone();
        Dense.add(-1, second, difference);
        return norms.ofPhi(difference);
    }
}
