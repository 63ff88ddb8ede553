package org.worldtube.fem.internal.system;

import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.sparse.Vectors;
import org.worldtube.fem.system.Iterations;

/** Iterative refinement: corrects a solution until its true residual is small, whatever makes the corrections. */
public final class Refinement {
    /** A corrector judges another norm than the true residual's, so it is asked for more than is needed. */
    private static final double MARGIN = 0.5;
    /** So many rounds in a row that gain less than {@link #MIN_GAIN} on the best one mean failure. */
    private static final int MAX_IDLE_ROUNDS = 4;

    private static final double MIN_GAIN = 0.7;

    private Refinement() {}

    /** An approximate solver. */
    public interface Corrector {
        /**
         * A new vector that leaves about this fraction of the load as its residual, or as little as one attempt can. After
         * each step it tells the fraction that it expects to be left.
         */
        double[] solve(double[] load, double reduction, DoubleConsumer afterStep);
    }

    /** The corrector that takes one step with a direct solver. */
    public static Corrector direct(UnaryOperator<double[]> inverse) {
        return (load, _reduction, afterStep) -> {
            afterStep.accept(0);
            return inverse.apply(load);
        };
    }

    /**
     * Corrects {@code solution} in place until its residual is at most {@code tolerance} times the first. The last call
     * of {@code residualOf} is for the final solution.
     *
     * @throws SolverException if the residual stops falling before that
     */
    public static Iterations refine(
            double[] solution, UnaryOperator<double[]> residualOf, Corrector corrector, double tolerance) {
        double[] residual = residualOf.apply(solution);
        double first = norm(residual);
        double relative = first == 0 ? 0 : norm(residual) / first;
        double best = 1;
        ResidualHistory history = new ResidualHistory();
        history.correct(relative, 0);
        for (int idle = 0; !(relative <= tolerance); ) {
            if (idle == MAX_IDLE_ROUNDS || !Double.isFinite(relative)) {
                throw SolverException.notConverged(String.format(
                        Locale.ROOT,
                        "the solver did not converge: the relative residual stays at %.1e after %d steps, above the"
                                + " tolerance of %.1e",
                        relative,
                        history.steps(),
                        tolerance));
            }
            double before = relative;
            Vectors.combine(
                    1,
                    solution,
                    1,
                    corrector.solve(residual, MARGIN * tolerance / relative, left -> history.add(before * left, 0)));
            residual = residualOf.apply(solution);
            relative = norm(residual) / first;
            history.correct(relative, 0);
            idle = relative < MIN_GAIN * best ? 0 : idle + 1;
            best = Math.min(best, relative);
        }
        return history.iterations();
    }

    private static double norm(double[] vector) {
        return Math.sqrt(Vectors.dot(vector, vector));
    }
}
