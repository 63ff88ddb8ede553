package org.worldtube.fem;

/**
 * How exactly a level's linear system is solved.
 *
 * @param residual the relative true residual that is always enough
 * @param tiedToEstimate whether a solver may stop sooner, once its error is well below the discretisation's estimate
 * @param strictness by what factor the algebraic error is to be smaller than the error of the whole field asks
 */
public record Accuracy(double residual, boolean tiedToEstimate, double strictness) {
    /** The solver adds nothing to the printed digits of the table. */
    public static final Accuracy TIGHT = residualBelow(1e-9);
    /** The solver adds a few percent to the error at most. */
    public static final Accuracy TIED_TO_ESTIMATE = new Accuracy(TIGHT.residual, true);

    /**
     * Takes a residual that asks for something.
     *
     * @throws IllegalArgumentException unless 0 &lt; residual &lt; 1, and the strictness is above 0
     */
    public Accuracy {
        if (!(residual > 0 && residual < 1)) {
            throw new IllegalArgumentException("a relative residual must be above 0 and below 1, not " + residual);
        }
        if (!(strictness > 0)) {
            throw new IllegalArgumentException("the strictness must be above 0, not " + strictness);
        }
    }

    /** With the strictness 1. */
    public Accuracy(double residual, boolean tiedToEstimate) {
        this(residual, tiedToEstimate, 1);
    }

    public static Accuracy residualBelow(double residual) {
        return new Accuracy(residual, false);
    }
}
