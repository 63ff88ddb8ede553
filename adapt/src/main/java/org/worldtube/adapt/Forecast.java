package org.worldtube.adapt;

import java.util.List;
import java.util.Optional;
import org.worldtube.adapt.internal.slab.SlabErrors;
import org.worldtube.fem.Method;

/**
 * What a study will need to meet its tolerance, if its error goes on falling as it has. Trust the order of magnitude.
 *
 * @param dofs the unknowns of the last level
 * @param bytes the heap to solve that level; to check it takes about three times as much, if that is to be had
 */
public record Forecast(double dofs, double bytes) {
    /** A rate is taken over so much growth, since single levels scatter. */
    private static final double GROWTH_TO_JUDGE_BY = 3;
    /** In dofs, the rate of equal cells at a jump. Adaptive ones do no worse once they have found it. */
    private static final double SLOWEST_RATE = 1 / 6.0;

    /**
     * Extrapolates from the table so far, of which {@code last} is the last row.
     *
     * @return empty until the study has grown enough to tell, or while its J or its estimate does not fall
     */
    public static Optional<Forecast> of(List<Row> rows, Level last, Method method, double tolerance) {
        return rows.stream()
                .filter(row -> GROWTH_TO_JUDGE_BY * row.dofs() <= last.dofs())
                .reduce((earlier, later) -> later)
                // J grows until the cells are as thin as a layer, and the rate so far says nothing of that to come.
                .filter(row -> row.functional() > last.row().functional())
                .map(row -> Math.log(row.estimate() / last.estimate()) / Math.log((double) last.dofs() / row.dofs()))
                .filter(rate -> rate > 0 && Double.isFinite(last.expectedError()))
                .map(rate -> extrapolated(last, rate, method, tolerance));
    }

    private static Forecast extrapolated(Level last, double rate, Method method, double tolerance) {
        int dimension = last.solution().isSteady() ? 2 : 3;
        // Early levels fall faster than the degree can keep up.
        double optimal = (last.solution().degree() + 1.0) / dimension;
        double lasting = Math.max(SLOWEST_RATE, Math.min(rate, optimal));
        double growth = Math.pow(Math.max(1, last.expectedError() / tolerance), 1 / lasting);
        return new Forecast(
                growth * last.dofs(), method.bytesFor(growth * new SlabErrors(last.solution()).mostCells()));
    }
}
