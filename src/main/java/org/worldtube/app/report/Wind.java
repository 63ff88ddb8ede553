package org.worldtube.app.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;

/** The wind at one time on a lattice, from which the page interpolates its arrows. */
final class Wind {
    /** Along each side: about as many as a map has arrows. */
    private static final int POINTS = 24;
    /** Of a component, up to the greatest speed. */
    private static final int STEPS = 1000;

    private final Problem whole;
    private final Mesh mesh;
    private final Georeference earth;
    private final List<Problem> regions;
    /** The cells of the regions that have a wind of their own. */
    private final int[] ownCells;

    Wind(Problem problem, Mesh mesh, Georeference earth) {
        whole = problem;
        this.mesh = mesh;
        this.earth = earth;
        regions = IntStream.range(0, mesh.regions().size())
                .mapToObj(region -> problem.in(mesh, region))
                .toList();
        ownCells = IntStream.range(0, mesh.cellCount())
                .filter(cell -> !regions.get(mesh.region(cell)).velocityX().equals(problem.velocityX())
                        || !regions.get(mesh.region(cell)).velocityY().equals(problem.velocityY()))
                .toArray();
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
        Problem[] problems = problemsAt(places, time);
        double[][] winds = new double[places.length][];
        Extent speeds = Extent.of(0);
        for (int point = 0; point < places.length; point++) {
            winds[point] = at(problems[point], places[point][0], places[point][1], time);
            speeds.include(Math.hypot(winds[point][0], winds[point][1]));
        }
        Varints packed = new Varints();
        int[] previous = new int[2];
        for (double[] wind : winds) {
            for (int axis = 0; axis < 2; axis++) {
                packed.addChange(Double.isNaN(wind[axis]) ? STEPS + 1 : speeds.step(wind[axis], STEPS), previous, axis);
            }
        }
        return Map.of(
                "box", box, "points", POINTS, "steps", STEPS, "fastest", speeds.high(), "components", packed.text());
    }

    /** NaN where the wind is not defined, which it need not be outside the domain. */
    private double[] at(Problem problem, double x, double y, double time) {
        try {
            double alongX = problem.velocityX().at(x, y, time);
            double alongY = problem.velocityY().at(x, y, time);
            double[] east = earth.projection().map(map -> map.east(x, y)).orElseGet(() -> new double[] {1, 0});
            return new double[] {east[0] * alongX + east[1] * alongY, east[0] * alongY - east[1] * alongX};
        } catch (BadInputException undefined) {
            return new double[] {Double.NaN, Double.NaN};
        }
    }

    private Problem[] problemsAt(double[][] places, double time) {
        Problem[] problems = new Problem[places.length];
        Arrays.fill(problems, whole);
        for (int cell : ownCells) {
            Tetrahedron corners = new Tetrahedron(mesh, cell);
            Extent lasting = corners.extent(2);
            if (lasting.holds(time)) {
                Extent xs = corners.extent(0);
                Extent ys = corners.extent(1);
                for (int point = 0; point < places.length; point++) {
                    double[] place = places[point];
                    if (xs.holds(place[0]) && ys.holds(place[1]) && corners.holds(place[0], place[1], time)) {
                        problems[point] = regions.get(mesh.region(cell));
                    }
                }
            }
        }
        return problems;
    }
}
