package org.worldtube.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.adapt.goal.GoalEstimate;
import org.worldtube.adapt.internal.slab.ReferenceNorms;
import org.worldtube.fem.Method;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.check.DistanceInTime;
import org.worldtube.fem.internal.check.EnrichedSolve;
import org.worldtube.fem.internal.norm.SquaredDistance;
import org.worldtube.fem.internal.space.NodalSolution;

/**
 * A level's error, as a second solve of the next degree on its mesh shows it.
 *
 * @param level the level that was checked
 * @param dofs that level's unknowns
 * @param error the checked relative L2 error over space-time
 * @param estimate that level's estimate
 * @param inTime the error in each time slab, or in equal spans if there are none; empty if the problem is steady
 * @param goalError the greatest relative error bar of that level's goal; NaN without one, like {@code goalEstimate}
 * @param goalEstimate the estimate of that goal
 * @param bySpecies the error of each of several species, of which all else has the worst; empty if there is one
 */
public record Check(
        int level,
        int dofs,
        double error,
        double estimate,
        List<ErrorSpan> inTime,
        double goalError,
        double goalEstimate,
        List<Double> bySpecies) {
    /** The spans of time of a level that has no slabs. */
    private static final int SPANS = 20;

    /** Copies the list. */
    public Check {
        inTime = List.copyOf(inTime);
        bySpecies = List.copyOf(bySpecies);
    }

    /** That of one species. */
    public Check(
            int level,
            int dofs,
            double error,
            double estimate,
            List<ErrorSpan> inTime,
            double goalError,
            double goalEstimate) {
        this(level, dofs, error, estimate, inTime, goalError, goalEstimate, List.of());
    }

    /** That of a level without a goal. */
    public Check(int level, int dofs, double error, double estimate, List<ErrorSpan> inTime) {
        this(level, dofs, error, estimate, inTime, Double.NaN, Double.NaN);
    }

    Check with(GoalEstimate goal) {
        return new Check(
                level, dofs, error, estimate, inTime, goal.error().orElse(Double.NaN), goal.estimate(), bySpecies);
    }

    Check ofSpecies(int index) {
        return new Check(
                level,
                dofs,
                index < bySpecies.size() ? bySpecies.get(index) : error,
                estimate,
                inTime,
                goalError,
                goalEstimate);
    }

    /** The error to expect of a later level with this estimate. The ratio of the two changes slowly. */
    double carriedTo(double laterEstimate) {
        return estimate > 0 ? error * (laterEstimate / estimate) : Math.max(error, laterEstimate);
    }

    /** Turns the distance between a level and its enriched solution into its error, as a whole and against time. */
    static Check of(Level level, Solution richer, Method method) {
        List<Check> all = IntStream.range(0, richer.species().size())
                .mapToObj(index -> of(
                        level,
                        level.solution().species().get(index),
                        richer.species().get(index),
                        method))
                .toList();
        List<ErrorSpan> worst = IntStream.range(0, all.get(0).inTime.size())
                .mapToObj(span -> all.stream()
                        .map(own -> own.inTime.get(span))
                        .max(Comparator.comparingDouble(ErrorSpan::error))
                        .orElseThrow())
                .toList();
        List<Double> errors = all.stream().map(Check::error).toList();
        return all.size() == 1
                ? all.get(0)
                : new Check(
                        level.index(),
                        level.dofs(),
                        Collections.max(errors),
                        level.estimate(),
                        worst,
                        Double.NaN,
                        Double.NaN,
                        errors);
    }

    private static Check of(Level level, Solution solution, Solution richer, Method method) {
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
                    .mapToDouble(new ReferenceNorms(richer.summaries())::squaredNorm)
                    .toArray();
        } else {
            parts = DistanceInTime.between(solution, richer, solution.isSteady() ? 1 : SPANS);
            times = Slabs.equal(solution.bounds(), parts.length).times();
            double least = ReferenceNorms.FRACTION_LEFT_BEHIND
                    * Arrays.stream(parts)
                            .mapToDouble(SquaredDistance::norm)
                            .max()
                            .orElseThrow();
            references = Arrays.stream(parts)
                    .mapToDouble(part -> Math.max(least, part.norm()))
                    .toArray();
        }
        SquaredDistance whole = Arrays.stream(parts).reduce(SquaredDistance.NONE, SquaredDistance::plus);
        double factor = EnrichedSolve.errorPerDistance(solution, richer, whole.relative(), method);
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

    /** For each slab, the squared error that a higher degree hardly lowers, and that the distance therefore misses. */
    private static double[] persistent(Solution solution) {
        return solution.slabs().stream()
                .mapToDouble(slab -> slab instanceof NodalSolution nodal
                        ? 2 * nodal.cellResults().persistent()
                        : 0)
                .toArray();
    }
}
