package org.worldtube.fem;

/**
 * How exactly a level's linear system is solved.
 *
 * @param residual the relative true residual that is always enough
 * @param tiedToEstimate whether a solver may stop sooner, once its error is well below the discretisation's estimate
 */
public record Accuracy(double residual, boolean tiedToEstimate) {
    /** The solver adds nothing to the printed digits of the table. */
    public static final Accuracy TIGHT = residualBelow(1e-9);
    /** The solver adds a few percent to the error at most. */
    public static final Accuracy TIED_TO_ESTIMATE = new Accuracy(TIGHT.residual, true);

    public static Accuracy residualBelow(double residual) {
        return new Accuracy(residual, false);
    }
}
