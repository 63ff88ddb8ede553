package org.worldtube.post.internal.series;

import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.check.EnrichedSolve;

/**
 * How the difference between a solution and its enriched one becomes the error of the one that answers.
 *
 * @param factor the answering solution's error over that of the lower degree
 * @param shared a relative error that both may have, as they carry it from upstream
 */
public record ErrorFactors(double factor, double shared) {
    /** Fitted: at most points an enriched solution has at most this fraction of a smooth solution's error. */
    private static final double MIN_ERROR_RATIO = 0.35;
    /** Of the enriched solution's estimate. Without it a bar closes where both solutions are flat and a little off. */
    private static final double SHARED_ERROR = 0.5;

    /** From an estimate of the factor, which may be NaN. */
    public static ErrorFactors of(double ratio, double shared) {
        return new ErrorFactors(ratio < 1 ? Math.max(MIN_ERROR_RATIO, ratio) : 1, shared);
    }

    /** For lack of an adjoint. The answering solution is the first or its enriched one, and {@code other} is the remaining one. */
    public static ErrorFactors ofFields(Solution solution, Solution answering, Solution other) {
        return of(
                EnrichedSolve.ERROR_RATIO_PER_ESTIMATE_RATIO * answering.estimate() / solution.estimate(),
                SHARED_ERROR * Math.min(answering.estimate(), other.estimate()));
    }
}
