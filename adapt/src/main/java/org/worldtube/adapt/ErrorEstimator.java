package org.worldtube.adapt;

import java.util.stream.IntStream;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;

/** An a posteriori error estimator. Its results drive marking and metrics, and make the table's {@code estimate}. */
@FunctionalInterface
public interface ErrorEstimator {
    /** The method's own, from the residual that the multiplier λ represents. */
    ErrorEstimator RESIDUAL = (_problem, slab) -> IntStream.range(0, slab.mesh().cellCount())
            .mapToDouble(cell -> 2 * slab.localEstimate(cell))
            .toArray();

    /**
     * For each cell, its squared L2 error: twice what {@link Solution#localEstimate} then gives.
     *
     * @param slab the solution on one time slab, which is all of it in a study without slabs
     */
    double[] squaredErrors(Problem problem, Solution slab);
}
