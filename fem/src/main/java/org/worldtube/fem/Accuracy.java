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

    /**
     * Takes a residual that asks for something.
     *
     * @throws IllegalArgumentException unless 0 &lt; residual &lt; 1
     */
    public Accuracy {
        if (!(residual > 0 && residual < 1)) {
            throw new IllegalArgumentException("a relative residual must be above 0 and below 1, not " + residual);
        }
    }

    public static Accuracy residualBelow(double residual) {
        return new Accuracy(residual, false);
    }
}
