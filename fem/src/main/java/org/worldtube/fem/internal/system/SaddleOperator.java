package org.worldtube.fem.internal.system;

import java.util.function.DoubleSupplier;
import org.worldtube.fem.internal.sparse.Gmres;

/** The system [S Z; Zᵀ −C] that is left once σ is eliminated, on vectors that hold λ and then φ. */
public interface SaddleOperator {
    /** The right-hand side. Zeros at its end may be left out. */
    double[] load();

    /** Writes the true residual. */
    void findResidual(double[] solution, double[] residual);

    /**
     * GMRES's step with a preconditioner for the assembled system.
     *
     * @param remaining the factor, below 1, by which the outer residual has still to fall
     */
    default Gmres.Step stepWith(Gmres.Step preconditioner, DoubleSupplier remaining) {
        return preconditioner;
    }

    /** Makes the products of later steps more exact, since their errors have shown in the true residual. False if it cannot. */
    default boolean tighten() {
        return false;
    }

    /** The steps of an inner iteration so far. */
    default long innerSteps() {
        return 0;
    }
}
