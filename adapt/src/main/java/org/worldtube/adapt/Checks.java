package org.worldtube.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.adapt.internal.slab.References;
import org.worldtube.fem.Method;
import org.worldtube.fem.SlabSummary;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.check.DistanceInTime;
import org.worldtube.fem.internal.check.RicherSolve;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.space.SquaredDistance;

/** Turns the distance between a level and its richer solution into its error, as a whole and against time. */
final class Checks {
    /** Those of a level that has no slabs. */
    private static final int SPANS = 20;

    private Checks() {}

    static Check of(Level level, Solution richer, Method method) {
        Solution solution = level.solution();
        SquaredDistance[] parts;
        double[] times;
        double[] references;
        int slabs = solution.slabs().size();
        if (slabs > 1) {
            parts = new SquaredDistance[slabs];
            Arrays.setAll(
                    parts,
                    slab -> DistanceInTime.between(
                            solution.slabs().get(slab), richer.slabs().get(slab), 1)[0]);
            times = solution.slabTimes();
            references = IntStream.range(0, parts.length)
                    .mapToDouble(new References(richer.summaries())::squaredNorm)
                    .toArray();
        } else {
            parts = DistanceInTime.between(solution, richer, solution.isSteady() ? 1 : SPANS);
            times = Slabs.equal(solution.bounds(), parts.length).times();
            double least = References.SHARE_LEFT_BEHIND
                    * Arrays.stream(parts)
                            .mapToDouble(SquaredDistance::norm)
                            .max()
                            .orElseThrow();
            references = Arrays.stream(parts)
                    .mapToDouble(part -> Math.max(least, part.norm()))
                    .toArray();
        }
        SquaredDistance whole = Arrays.stream(parts).reduce(SquaredDistance.NONE, SquaredDistance::plus);
        double factor = RicherSolve.errorPerDistance(solution, richer, whole.relative(), method);
        double[] persistent = persistent(richer);
        List<ErrorSpan> inTime = new ArrayList<>();
        for (int span = 0; span < parts.length && !solution.isSteady(); span++) {
            double missed = slabs > 1 ? persistent[span] : persistent[0] / parts.length;
            inTime.add(new ErrorSpan(
                    times[span],
                    times[span + 1],
                    new SquaredDistance(factor * factor * parts[span].distance() + missed, references[span])
                            .relative()));
        }
        // The pollution of the two solutions has one sign, so the level's own can exceed that sum of squares.
        SquaredDistance error = new SquaredDistance(
                Math.max(
                        factor * factor * whole.distance()
                                + Arrays.stream(persistent).sum(),
                        Arrays.stream(persistent(solution)).sum()),
                whole.norm());
        return new Check(level.index(), level.dofs(), error.relative(), level.estimate(), inTime);
    }

    /** The share of the squared estimate that is {@link #persistent}. */
    static double persistentShare(Solution solution) {
        double whole =
                solution.summaries().stream().mapToDouble(SlabSummary::estimate).sum();
        return whole > 0 ? Math.min(1, Arrays.stream(persistent(solution)).sum() / (2 * whole)) : 0;
    }

    /** For each slab, the squared error that a higher degree hardly lowers, and that the distance therefore misses. */
    private static double[] persistent(Solution solution) {
        return solution.slabs().stream()
                .mapToDouble(slab -> slab instanceof NodalSolution nodal
                        ? 2 * nodal.cellResults().persistent()
                        : 0)
                .toArray();
    }
}
