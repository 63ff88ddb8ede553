package org.worldtube.fem.internal.data;

import java.util.Arrays;
import org.worldtube.fem.Field;

/** The weight of a functional as polynomials, which no test function of their degree can tell from it. */
public final class ProjectedWeights {
    private ProjectedWeights() {}

    /** For each simplex, the nodal values of the L2 projection of a field, or of a {@link SlabTrace} on faces of one time. */
    public static double[][] of(Field weight, Simplices simplices, int degree) {
        Projection[] fits = weight instanceof SlabTrace trace
                ? new TraceProjection(trace, simplices, degree).projections()
                : Projection.of(weight, simplices, degree, 1);
        return Arrays.stream(fits).map(Projection::nodal).toArray(double[][]::new);
    }
}
