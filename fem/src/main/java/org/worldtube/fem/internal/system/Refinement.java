package org.worldtube.fem.internal.system;

import java.util.Locale;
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
        /** A new vector that leaves about this fraction of the load as its residual, or as little as one attempt can. */
        double[] solve(double[] load, double reduction);

        /** The steps of all calls so far. */
        int steps();
    }

    /** The corrector that takes one step with a direct solver. */
    public static Corrector direct(UnaryOperator<double[]> inverse) {
        return new Corrector() {
            private int steps;

            @Override
            public double[] solve(double[] load, double reduction) {
                steps++;
                return inverse.apply(load);
            }

            @Override
            public int steps() {
                return steps;
            }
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
        for (int idle = 0; !(relative <= tolerance); ) {
            if (idle == MAX_IDLE_ROUNDS || !Double.isFinite(relative)) {
                throw SolverException.notConverged(String.format(
                        Locale.ROOT,
                        "the solver did not converge: the relative residual stays at %.1e after %d steps, above the"
                                + " tolerance of %.1e",
                        relative,
                        corrector.steps(),
                        tolerance));
            }
            Vectors.combine(1, solution, 1, corrector.solve(residual, MARGIN * tolerance / relative));
            residual = residualOf.apply(solution);
            relative = norm(residual) / first;
            idle = relative < MIN_GAIN * best ? 0 : idle + 1;
            best = Math.min(best, relative);
        }
        return new Iterations(corrector.steps(), 0, relative);
    }

    private static double norm(double[] vector) {
        return Math.sqrt(Vectors.dot(vector, vector));
    }
}
