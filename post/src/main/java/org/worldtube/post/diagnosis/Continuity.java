package org.worldtube.post.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.sample.SamplePoints;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;

/**
 * How far a problem's flow is from keeping water. Where both fractions are 0, the two forms of the equation are one.
 *
 * @param gained the most by which a parcel's volume changes on its way, as the mean over parcels that start all over the domain:
 *     the integral of (∂t(R H) + div(H β)) / (R H) along its path
 * @param throughWalls the volume that crosses the {@code flux} walls, either way, over that of the domain
 */
public record Continuity(double gained, double throughWalls) {
    // Budgets: the parcels, and the steps of each in the run, across the domain, and at most.
    private static final int PARCELS = 200;
    private static final int STEPS = 200;
    private static final int MOST_STEPS = 1000;

    /** Of the differences, relative to the domain: below any feature of the data, and above rounding. */
    private static final double SMALL = 1e-7;

    /** Empty if the flow is known to keep water: it is constant, and crosses no such wall. */
    public static Optional<Continuity> of(Problem problem, Mesh mesh) {
        UnitFlux flux = new UnitFlux(mesh, problem.inRegions(mesh));
        List<Condition> walls = problem.conditionsOn(mesh);
        double crossed = IntStream.range(0, walls.size())
                .filter(patch -> walls.get(patch).kind() == Condition.Kind.FLUX)
                .mapToDouble(patch -> new BoundaryFlow(flux, patch).crossedFraction())
                .sum();
        if (flux.isPiecewiseConstant()) {
            return crossed > 0 ? Optional.of(new Continuity(0, crossed)) : Optional.empty();
        }
        PointLocator locator = PointLocator.of(mesh);
        SplittableRandom random = new SplittableRandom(1);
        List<Face> start = Face.tagged(mesh, Mesh.START);
        double gained = Arrays.stream(SamplePoints.cellsByMeasure(
                        start.size(), face -> -start.get(face).normal().t(), PARCELS))
                .mapToDouble(face -> gain(flux, locator, start.get(face).random(random)))
                .average()
                .orElse(0);
        return Optional.of(new Continuity(gained, crossed));
    }

    /** By the midpoint rule, until the parcel leaves. In a steady problem it goes as far as the domain is long. */
    private static double gain(UnitFlux flux, PointLocator locator, Point start) {
        Bounds box = flux.mesh().bounds();
        boolean steady = flux.in(0).isSteady();
        ToIntFunction<Point> cellAt = point -> locator.locate(point.x(), point.y(), point.t(), new double[4]);
        double sum = 0;
        double most = 0;
        Point here = start;
        try {
            for (int step = 0, cell = cellAt.applyAsInt(here);
                    step < (steady ? STEPS : MOST_STEPS) && cell >= 0;
                    step++, cell = cellAt.applyAsInt(here)) {
                Point flow = flux.at(cell, here);
                // Time over storage.
                double span =
                        1 / Math.max(Math.hypot(flow.x(), flow.y()) / box.length(), flow.t() / box.duration()) / STEPS;
                Point middle = here.plus(span / 2, flow);
                int halfway = Double.isFinite(span) ? cellAt.applyAsInt(middle) : PointLocator.OUTSIDE;
                if (halfway < 0) {
                    break;
                }
                sum += span * divergence(flux, halfway, middle);
                most = Math.max(most, Math.abs(sum));
                here = here.plus(span, flux.at(halfway, middle));
            }
        } catch (BadInputException undefined) {
            // A coefficient may be singular where no solve reads it.
            return most;
        }
        return most;
    }

    /** Of the two one-sided differences the smaller is taken, since the other may span a jump. */
    private static double divergence(UnitFlux flux, int cell, Point at) {
        Bounds box = flux.mesh().bounds();
        Point own = flux.at(cell, at);
        double sum = 0;
        for (Point step : List.of(
                new Point(SMALL * box.length(), 0, 0),
                new Point(0, SMALL * box.length(), 0),
                new Point(0, 0, SMALL * box.duration()))) {
            double ahead = flux.at(cell, at.plus(1, step)).minus(own).dot(step);
            double behind = own.minus(flux.at(cell, at.minus(step))).dot(step);
            sum += (Math.abs(ahead) < Math.abs(behind) ? ahead : behind) / step.dot(step);
        }
        return sum;
    }
}
