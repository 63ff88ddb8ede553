package org.worldtube.fem.internal.norm;

import java.util.Arrays;
import java.util.List;
import org.worldtube.fem.ErrorNorms;
import org.worldtube.fem.Field;

/** The squared errors of one time slab, in the user's units. */
public record ErrorSums(
        SquaredDistance whole,
        SquaredDistance atEnd,
        SquaredDistance gradient,
        SquaredDistance maximum,
        double[] byCell) {
    /** A squared norm below this fraction of another is rounding, as of sin(πt) at t = 1. */
    private static final double ROUNDING = 1e-24;

    /** Those of all slabs, in order. */
    public static ErrorNorms norms(Field exact, List<ErrorSums> slabs, double duration) {
        SquaredDistance whole = SquaredDistance.NONE;
        SquaredDistance gradient = SquaredDistance.NONE;
        SquaredDistance maximum = SquaredDistance.NONE;
        for (ErrorSums slab : slabs) {
            whole = whole.plus(slab.whole);
            gradient = gradient.plus(slab.gradient);
            maximum = new SquaredDistance(
                    Math.max(maximum.distance(), slab.maximum.distance()),
                    Math.max(maximum.norm(), slab.maximum.norm()));
        }
        SquaredDistance end = slabs.get(slabs.size() - 1).atEnd;
        return new ErrorNorms(
                exact,
                whole.relative(),
                Math.sqrt(whole.distance()),
                end.norm() * duration > ROUNDING * whole.norm() ? end.relative() : Math.sqrt(end.distance()),
                gradient.relative(),
                maximum.relative(),
                slabs.stream()
                        .flatMapToDouble(slab -> Arrays.stream(slab.byCell))
                        .toArray());
    }
}
