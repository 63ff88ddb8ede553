package org.worldtube.fem.internal.solver;

import java.util.Arrays;
import java.util.function.IntSupplier;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.estimate.ResidualEstimator;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.sparse.Gmres;

/**
 * Restarted GMRES on the reduced system, until the true residual and the algebraic error of φ are both small.
 *
 * <p>A small residual alone proves little: a smooth error leaves next to none. So the iteration ends in stages that each
 * halve the residual, and watches φ. If the error halves too, what is left of it is what φ moved in the last stage.
 */
final class StagedGmres {
    private static final double STAGE_REDUCTION = 2;
    /** The first guess has no λ to give J. As a rule √(2J), and the way that φ has to go, are this fraction of its residual. */
    private static final double EXPECTED_SIZE = 0.4;

    private static final int STEPS_PER_CYCLE = 40;
    /** A cycle that leaves more than this fraction of its residual has stalled. */
    private static final double STALLED = 0.99;
    /** The recurrence of GMRES and the true residual may differ by this factor. */
    private static final double RECURRENCE_SLACK = 1.05;
    /** A residual of this fraction of the load is all rounding. */
    private static final double ROUNDING = 1e-14;

    private final ReducedSystem broken;
    private final LagrangeSpace phi;
    private final double[] mass;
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

    private int steps;
    private double norm;
    private double load;
    /** The residual at which the target is expected to be met. */
    private double wanted;

    /** Works on {@code solution} in place. */
    StagedGmres(ReducedSystem broken, StoppingCriterion target, double[] solution) {
        this.broken = broken;
        phi = broken.phi();
        this.target = target;
        this.solution = solution;
        mass = phi.meanMass();
        firstGuess = phiPart();
        guessSize = distance(firstGuess, new double[firstGuess.length]);
        beforeStage = firstGuess;
        residual = new double[solution.length];
    }

    int steps() {
        return steps;
    }

    double relativeResidual() {
        return norm == 0 ? 0 : norm / load;
    }

    double wantedResidual() {
        return wanted / load;
    }

    /**
     * Goes on with a preconditioner, and returns whether the target is met.
     *
     * @param patience it gives up once the steps so far show that so many more would be needed
     * @param errorSeen the fraction of the algebraic error that the stages can be trusted to show
     */
    boolean run(
            SaddleSystem system, Gmres.Step step, Gmres.Precision precision, IntSupplier patience, double errorSeen) {
        Gmres gmres = new Gmres(system.weights(), step, precision, STEPS_PER_CYCLE);
        int firstCycleEnd = steps + STEPS_PER_CYCLE;
        begin(system, gmres);
        double stageEnd = nextStageEnd();
        while (norm > ROUNDING * load) {
            double cycleStart = norm;
            gmres.restart(residual);
            do {
                steps += gmres.advance(solution, stageEnd);
                findResidual(system, gmres);
                if (norm < RECURRENCE_SLACK * stageEnd) {
                    if (endStage(system, errorSeen)) {
                        return true;
                    }
                    stageEnd = nextStageEnd();
                }
            } while (gmres.canAdvanceTo(stageEnd));
            if (!(norm < STALLED * cycleStart)) {
                // Rounding can end the progress before the last stage does, and leave more than the stage before.
                return norm <= Accuracy.TIGHT.residual() * load && norm <= target.residual(sizes(system));
            }
            double stepsToCome = gmres.steps() * Math.log(norm / wanted) / Math.log(cycleStart / norm);
            if (steps >= firstCycleEnd
                    && (steps - firstCycleEnd >= 2L * patience.getAsInt()
                            || (gmres.steps() == STEPS_PER_CYCLE && stepsToCome > patience.getAsInt()))) {
                return false;
            }
        }
        return norm <= target.residual(sizes(system));
    }

    private void begin(SaddleSystem system, Gmres gmres) {
        system.copyLoad(residual);
        load = gmres.norm(residual);
        findResidual(system, gmres);
        if (load == 0 || !Double.isFinite(norm)) {
            Arrays.fill(solution, 0);
            findResidual(system, gmres);
        }
        beforeStage = phiPart();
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

    private boolean endStage(SaddleSystem system, double errorSeen) {
        StoppingCriterion.Sizes sizes = sizes(system);
        double[] now = phiPart();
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

    private StoppingCriterion.Sizes sizes(SaddleSystem system) {
        return new StoppingCriterion.Sizes(
                load,
                system.rootOfTwiceJ(solution, residual),
                ResidualEstimator.l2PerEnergy(broken, solution),
                distance(phiPart(), firstGuess),
                guessSize > 0);
    }

    private void findResidual(SaddleSystem system, Gmres gmres) {
        system.copyLoad(residual);
        system.subtractProduct(solution, residual);
        norm = gmres.norm(residual);
    }

    private double[] phiPart() {
        return Arrays.copyOfRange(solution, solution.length - phi.size(), solution.length);
    }

    private double distance(double[] first, double[] second) {
        double[] difference = first.clone();
        Dense.add(-1, second, difference);
        return Math.sqrt(new NodalField(phi, difference, 0).squaredNorm(mass)
                / Scales.of(phi.mesh()).volume());
    }
}
