package org.worldtube.fem.internal.balance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.toolkit.FeFunction;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Extrusion;
import org.worldtube.mesh.internal.FixedDomain;
import org.worldtube.support.internal.GoldenSection;

/**
 * A problem's flux H β, changed as little as lets it keep water: ∂t(R H) + div(H β) = 0, with no flow through a {@code flux}
 * wall. It is linear on triangles that are refined for it, and between {@link #times}.
 */
public final class BalancedFlux {
    /** The aim for the relative error of the velocity, in space and in time. */
    public static final double TOLERANCE = 0.01;

    // Budgets: of the first mesh, which must see the flow's features; of the last; and of the triangles of all times.
    private static final int FEWEST_TRIANGLES = 1000;
    private static final int MOST_TRIANGLES = 12_000;
    private static final double MOST_WORK = 2e6;

    /** The times at which the mesh is fitted to the flow. */
    private static final int MOMENTS = 5;

    private final double[] knots;
    private final Mesh layer;
    private final FluxProjection projection;
    private final double error;
    private final double change;

    /** {@code kinks} are times between which the data may be linear. */
    public BalancedFlux(Problem problem, Mesh mesh, double[] kinks) {
        List<Condition> walls = problem.conditionsOn(mesh);
        if (!problem.wells().isEmpty() || mesh.isPeriodic() || problem.hasNonlinearVelocity()) {
            throw new BadInputException(
                    "a velocity cannot be balanced with wells or periodic walls, or if it depends on phi");
        }
        for (Problem region : problem.inRegions(mesh)) {
            if (Stream.of(Coefficient.VELOCITY_X, Coefficient.DEPTH, Coefficient.RETARDATION)
                    .anyMatch(each -> !region.field(each).equals(problem.field(each)))) {
                throw new BadInputException(
                        "a velocity cannot be balanced if a region has its own velocity, depth or retardation");
            }
        }
        Mesh finer = new Mesh(
                FixedDomain.extruded(mesh.arrays(), patch -> walls.get(patch).kind() == Condition.Kind.FLUX ? 1 : 0)
                        .orElseThrow(
                                () -> new BadInputException("a velocity cannot be balanced between walls that move")),
                FluxProjection.WALLS,
                null);
        while (triangles(finer) < FEWEST_TRIANGLES) {
            finer = finer.refinedInPlane(IntStream.range(0, finer.cellCount()).toArray());
        }
        knots = TimeSteps.of(problem, finer, mesh.bounds(), kinks);
        int[] moments = IntStream.rangeClosed(1, MOMENTS)
                .map(count -> (int) (GoldenSection.after(count) * (knots.length - 1)))
                .distinct()
                .toArray();
        double[] middles = Arrays.stream(moments).mapToDouble(this::middle).toArray();
        double most = Math.min(MOST_TRIANGLES, MOST_WORK / (2 * knots.length));
        while (true) {
            FluxProjection trial = new FluxProjection(problem, finer, middles);
            List<FeFunction> solutions = Arrays.stream(moments)
                    .mapToObj(step -> trial.solve(middle(step), slope(trial, step)))
                    .toList();
            List<double[]> parts = solutions.stream().map(trial::indicators).toList();
            double[] indicators = new double[finer.cellCount()];
            Arrays.setAll(
                    indicators,
                    cell -> parts.stream().mapToDouble(part -> part[cell]).sum() / parts.size());
            double estimate = Math.sqrt(Arrays.stream(indicators).sum());
            // A marked triangle becomes four, and its neighbours two: the mesh about doubles.
            if (estimate <= TOLERANCE || 2 * triangles(finer) > most) {
                List<double[]> norms = IntStream.range(0, middles.length)
                        .mapToObj(moment -> trial.change(solutions.get(moment), middles[moment]))
                        .toList();
                layer = finer;
                projection = trial;
                error = estimate;
                change = Math.sqrt(norms.stream().mapToDouble(both -> both[0]).sum()
                        / norms.stream().mapToDouble(both -> both[1]).sum());
                return;
            }
            finer = finer.refinedInPlane(IntStream.range(0, indicators.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(cell -> -indicators[cell]))
                    .limit(indicators.length / 5)
                    .mapToInt(Integer::intValue)
                    .toArray());
        }
    }

    /** A cone over the triangles: they are the first three corners of its cells. */
    public Mesh triangles() {
        return Grid.under(layer).mesh();
    }

    /** The ends and the middles of its steps. */
    public double[] times() {
        return IntStream.range(0, 2 * knots.length - 1)
                .mapToDouble(level -> level % 2 == 0 ? knots[level / 2] : middle(level / 2))
                .toArray();
    }

    /** The estimate of what its triangles do not resolve, relative to the velocity. */
    public double error() {
        return error;
    }

    /** Of the velocity, in the relative L2 norm. Not finite if there was none. */
    public double change() {
        return change;
    }

    /**
     * Hands over each component at the corners of each triangle, for each time in turn. The rate of storage is a central
     * difference at the ends of a step, and in its middle what makes the step's integral exact.
     */
    public void forEachTime(Consumer<double[]> sink) {
        double[] slope = slope(projection, 0);
        double[] before = slope;
        double volume = projection.total(projection.storage(knots[0]));
        double lacking = 0;
        for (int step = 0; step + 1 < knots.length; step++) {
            double length = knots[step + 1] - knots[step];
            boolean last = step + 2 == knots.length;
            double[] next = last ? slope : slope(projection, step + 1);
            double[] after =
                    last ? blend(before, slope, 2) : blend(slope, next, length / (knots[step + 2] - knots[step]));
            if (step == 0) {
                before = blend(after, slope, 2);
                handOver(knots[0], before, sink);
            }
            lacking += length
                    * projection.unsupplied(handOver(middle(step), blend(blend(before, after, 0.5), slope, 2), sink));
            if (Math.abs(lacking) > TOLERANCE * volume) {
                throw new BadInputException(
                        "the volume of water between sealed walls changes by over " + Math.round(100 * TOLERANCE)
                                + " %, which no velocity can supply; open the wall that it comes through, or give a depth that keeps it");
            }
            handOver(knots[step + 1], after, sink);
            before = after;
            slope = next;
        }
    }

    private FeFunction handOver(double time, double[] rates, Consumer<double[]> sink) {
        FeFunction solution = projection.solve(time, rates);
        Arrays.stream(projection.atCorners(solution)).forEach(sink);
        return solution;
    }

    private double[] slope(FluxProjection on, int step) {
        double[] before = on.storage(knots[step]);
        double[] after = on.storage(knots[step + 1]);
        return IntStream.range(0, after.length)
                .mapToDouble(cell -> (after[cell] - before[cell]) / (knots[step + 1] - knots[step]))
                .toArray();
    }

    private double middle(int step) {
        return (knots[step] + knots[step + 1]) / 2;
    }

    private static double[] blend(double[] from, double[] to, double share) {
        return IntStream.range(0, from.length)
                .mapToDouble(place -> from[place] + share * (to[place] - from[place]))
                .toArray();
    }

    private static int triangles(Mesh layer) {
        return layer.cellCount() / Extrusion.CELLS_PER_PRISM;
    }
}
