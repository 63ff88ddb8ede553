package org.worldtube.fem.system;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.worldtube.mesh.internal.Internal;

/** A discretisation's five blocks, with what a solver cannot know of them. Each inverse returns a new vector. */
public interface BlockSystem {
    Blocks blocks();

    /** A symmetric positive definite approximation of M⁻¹. */
    UnaryOperator<double[]> massPreconditioner();

    /** An approximate inverse of S = A M⁻¹ Aᵀ. */
    UnaryOperator<double[]> lambdaPreconditioner();

    /** An approximate inverse of what is left for φ once σ and λ are eliminated. */
    UnaryOperator<double[]> phiPreconditioner();

    /** Where S has a null mode, removes it from a vector of λ's rows. */
    default void dropNullMode(double[] lambdaRows) {}

    /** Writes the φ to start from, given the {@link DiscreteSystem#firstGuess}. Otherwise it stays zero. */
    default void guessPhi(double[] coefficients, double[] phi) {}

    /** About the diagonal of S, and then that of K. Without it, a solve cannot stop by the estimate. */
    @Internal
    default Optional<double[]> schurDiagonal() {
        return Optional.empty();
    }

    /** Writes a solution of the five blocks as the coefficients of the {@link DiscreteSystem}. */
    void store(double[] sigma, double[] lambda, double[] phi, double[] coefficients);
}
