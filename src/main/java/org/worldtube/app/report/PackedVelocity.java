package org.worldtube.app.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.worldtube.data.GeographicFields;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;
import org.worldtube.post.plot.Extent;

/** The velocity at one time on a lattice, from which the page interpolates its arrows. */
final class PackedVelocity {
    /** Along each side: about as many as a map has arrows. */
    private static final int POINTS = 24;
    /** Of a component, up to the maximum speed. */
    private static final int STEPS = 1000;

    private final Problem whole;
    private final Mesh mesh;
    private final Georeference earth;
    private final List<Problem> regions;
    /** Empty if all regions have the same velocity. */
    private final Optional<PointLocator> locator;

    PackedVelocity(Problem problem, Mesh mesh, Georeference earth) {
        whole = problem;
        this.mesh = mesh;
        this.earth = earth;
        regions = IntStream.range(0, mesh.regions().size())
                .mapToObj(region -> problem.in(mesh, region))
                .toList();
        boolean same = regions.stream()
                .allMatch(region -> region.velocityX().equals(problem.velocityX())
                        && region.velocityY().equals(problem.velocityY()));
        locator = same ? Optional.empty() : Optional.of(PointLocator.of(mesh));
    }

    /** At the centres of equal cells of a box, and along the axes of the page: east and north on the Earth. */
    Map<String, Object> over(Extent xs, Extent ys, double time) {
        double[] box = Extent.box(xs, ys, earth);
        double[][] places = new double[POINTS * POINTS][];
        for (int row = 0; row < POINTS; row++) {
            for (int column = 0; column < POINTS; column++) {
                places[row * POINTS + column] = earth.toPlane(
                        box[0] + (box[1] - box[0]) * (column + 0.5) / POINTS,
                        box[2] + (box[3] - box[2]) * (row + 0.5) / POINTS);
            }
        }
        double[][] velocities = new double[places.length][];
        Extent speeds = Extent.of(0);
        for (int point = 0; point < places.length; point++) {
            velocities[point] = at(places[point][0], places[point][1], time);
            speeds.include(Math.hypot(velocities[point][0], velocities[point][1]));
        }
        Varints packed = new Varints();
        int[] previous = new int[2];
        for (double[] velocity : velocities) {
            for (int axis = 0; axis < 2; axis++) {
                packed.addChange(
                        Double.isNaN(velocity[axis]) ? STEPS + 1 : speeds.step(velocity[axis], STEPS), previous, axis);
            }
        }
        return Map.of(
                "box", box, "points", POINTS, "steps", STEPS, "fastest", speeds.high(), "components", packed.text());
    }

    /** NaN where the velocity is not defined, which it need not be outside the domain, and where it depends on φ. */
    private double[] at(double x, double y, double time) {
        int cell = locator.map(cells -> cells.locate(x, y, time, new double[4])).orElse(PointLocator.OUTSIDE);
        Problem problem = cell == PointLocator.OUTSIDE ? whole : regions.get(mesh.region(cell));
        try {
            if (problem.hasNonlinearVelocity()) {
                return new double[] {Double.NaN, Double.NaN};
            }
            PointCoefficients here = problem.at(x, y, time);
            double retardation = problem.isSteady() ? 1 : here.value(problem.retardation());
            double alongX = retardation * here.velocityX();
            double alongY = retardation * here.velocityY();
            return GeographicFields.eastAndNorth(earth, x, y, alongX, alongY);
        } catch (BadInputException undefined) {
            return new double[] {Double.NaN, Double.NaN};
        }
    }
}
