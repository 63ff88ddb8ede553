package org.worldtube.fem.internal.system;

import org.worldtube.fem.Accuracy;

/** When an iteration has done enough. All sizes are absolute, in {@code Scales}, and have the unit of ‖φ‖. */
public interface StoppingCriterion {
    /**
     * What is known of an iterate.
     *
     * @param load the norm of the right-hand side
     * @param energy √(2J)
     * @param l2PerEnergy the ratio of the L2 estimate to that
     * @param distance how far φ has moved from the first guess
     * @param hasGuess whether that guess was an earlier solution, and not zero
     */
    record Sizes(double load, double energy, double l2PerEnergy, double distance, boolean hasGuess) {
        double estimate() {
            return l2PerEnergy * energy;
        }
    }

    /** The greatest norm of the residual. */
    double residual(Sizes sizes);

    /** The greatest algebraic error of φ. */
    double error(Sizes sizes);

    /**
     * A level's solution, whose algebraic error stays below a tenth of the discretisation's. That error is smooth and is
     * handed on from one time slab to the next, so each of several gets a smaller fraction.
     */
    record Level(Accuracy accuracy, int slabs) implements StoppingCriterion {
        /** This fraction of √(2J) in the residual leaves J right to a few percent. */
        private static final double RESIDUAL_FRACTION = 0.02;
        /** The error is a tenth of √(2J) at the least, where diffusion meets a singular corner. */
        private static final double MIN_ERROR_FRACTION = 0.008;
        /** Where the wind dominates, the error is √(2J) or more. */
        private static final double MAX_ERROR_FRACTION = 0.08;
        /** Which it is shows in the step from the last level, which is seldom over four times the new error. */
        private static final double DISTANCE_FRACTION = 0.025;

        /** Never looser than the estimate asks: with no λ at all, J would read as zero. */
        @Override
        public double residual(Sizes sizes) {
            double tied = Math.max(
                    RESIDUAL_FRACTION * sizes.energy() / accuracy.strictness(),
                    Accuracy.TIGHT.residual() * sizes.load());
            return accuracy.tiedToEstimate() ? tied : Math.min(tied, accuracy.residual() * sizes.load());
        }

        @Override
        public double error(Sizes sizes) {
            double byStep = sizes.hasGuess() ? DISTANCE_FRACTION * sizes.distance() : 0;
            return Math.max(
                            MIN_ERROR_FRACTION * sizes.estimate(),
                            Math.min(byStep, MAX_ERROR_FRACTION * sizes.estimate()))
                    / (Math.sqrt(slabs) * accuracy.strictness());
        }
    }

    /** A relative residual, and nothing else. */
    record Residual(double tolerance) implements StoppingCriterion {
        @Override
        public double residual(Sizes sizes) {
            return tolerance * sizes.load();
        }

        @Override
        public double error(Sizes sizes) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** An enriched solution, of which only the distance from the first guess matters. */
    record Distance(double strictness) implements StoppingCriterion {
        /** The algebraic error adds to the distance in squares, so this leaves it right to about a percent. */
        private static final double FRACTION = 0.1;

        @Override
        public double residual(Sizes sizes) {
            return Math.max(error(sizes) / sizes.l2PerEnergy(), Accuracy.TIGHT.residual() * sizes.load());
        }

        @Override
        public double error(Sizes sizes) {
            return FRACTION * sizes.distance() / strictness;
        }
    }
}
