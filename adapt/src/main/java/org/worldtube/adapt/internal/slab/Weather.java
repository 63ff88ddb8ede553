package org.worldtube.adapt.internal.slab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.GoldenSection;

/** The wind and the data of a problem in equal steps of time, as a few points of the domain show them. */
final class Weather {
    /**
     * The means over the domain in one step, all per unit of time.
     *
     * @param crossing how often the wind crosses the domain
     * @param driftX the part of that which passes through along x, rather than going round
     * @param spreading the rate at which diffusion damps the domain's slowest mode
     * @param leastDecay the minimum over the domain, not the mean
     */
    record Rates(double crossing, double driftX, double driftY, double spreading, double decay, double leastDecay) {}

    private static final int POINTS = 48;
    private static final int POINTS_PER_WALL = 8;
    private static final int MOST_WALLS = 64;

    record Place(Problem problem, double x, double y) {
        double read(Field field, double time) {
            return orZero(field.atOrNaN(x, y, time));
        }
    }

    private record Datum(Field field, List<Place> places) {}

    final Rates[] rates;
    final Signal wind;
    final List<Signal> data = new ArrayList<>();

    private final Bounds bounds;

    Weather(Problem problem, Mesh mesh, Bounds bounds, int steps) {
        this.bounds = bounds;
        List<Place> places = inside(problem, mesh);
        List<Datum> given = dataOf(problem, mesh, places);
        rates = new Rates[steps];
        double[][] winds = new double[steps][2 * places.size()];
        double[][][] values = new double[given.size()][steps][];
        // Any regular times would miss some period.
        Random scatter = new Random(steps);
        // In the order of time, in which a forecast is cheap to read.
        for (int step = 0; step < steps; step++) {
            // The first and the last instant may belong to the other side of a switch.
            double from = Math.max(Math.nextUp(bounds.minT()), bounds.minT() + bounds.duration() * step / steps);
            double to = Math.min(Math.nextDown(bounds.maxT()), from + bounds.duration() / steps);
            double time = from + (to - from) * scatter.nextDouble();
            rates[step] = ratesAt(places, time, winds[step]);
            for (int index = 0; index < values.length; index++) {
                values[index][step] = read(given.get(index), from, time, to);
            }
        }
        wind = new Signal(winds);
        Arrays.stream(values).map(Signal::new).forEach(data::add);
    }

    boolean isFedAt(int step) {
        return data.stream().anyMatch(datum -> datum.isOnAt(step));
    }

    private Rates ratesAt(List<Place> places, double time, double[] winds) {
        double[] sums = new double[5];
        double leastDecay = Double.POSITIVE_INFINITY;
        for (int index = 0; index < places.size(); index++) {
            Place place = places.get(index);
            PointCoefficients here = place.problem.atOrNaN(place.x, place.y, time);
            winds[2 * index] = orZero(here.velocityX()) / (bounds.maxX() - bounds.minX());
            winds[2 * index + 1] = orZero(here.velocityY()) / (bounds.maxY() - bounds.minY());
            sums[0] += Math.hypot(winds[2 * index], winds[2 * index + 1]);
            sums[1] += winds[2 * index];
            sums[2] += winds[2 * index + 1];
            sums[3] += orZero(here.diffusion().mean()) / bounds.length() / bounds.length();
            double decay = orZero(here.decay());
            sums[4] += decay;
            leastDecay = Math.min(leastDecay, decay);
        }
        Arrays.setAll(sums, term -> sums[term] / places.size());
        double through = Math.hypot(sums[1], sums[2]) > sums[0] / 2 ? 1 : 0;
        // The slowest mode between a given value and a sealed wall is a quarter of a wave.
        return new Rates(
                sums[0], through * sums[1], through * sums[2], Math.PI * Math.PI / 4 * sums[3], sums[4], leastDecay);
    }

    /** The values at its places, and the bounds over the step, which show what is too brief or too narrow for them. */
    private double[] read(Datum datum, double from, double time, double to) {
        double[] values = new double[datum.places.size() + 2];
        for (int index = 0; index < datum.places.size(); index++) {
            values[index] = datum.places.get(index).read(datum.field, time);
        }
        Place first = datum.places.get(0);
        Range range = datum.field
                .range(new Bounds(
                        datum.places.stream().mapToDouble(Place::x).reduce(first.x, Math::min),
                        datum.places.stream().mapToDouble(Place::x).reduce(first.x, Math::max),
                        datum.places.stream().mapToDouble(Place::y).reduce(first.y, Math::min),
                        datum.places.stream().mapToDouble(Place::y).reduce(first.y, Math::max),
                        from,
                        to))
                .filter(known -> Double.isFinite(known.high() - known.low()))
                .orElse(new Range(0, 0));
        values[values.length - 2] = range.low();
        values[values.length - 1] = range.high();
        return values;
    }

    private static List<Datum> dataOf(Problem problem, Mesh mesh, List<Place> inside) {
        List<Datum> data = new ArrayList<>();
        for (int region = 0; region < mesh.regions().size(); region++) {
            Field source = problem.in(mesh, region).source();
            if (data.stream().noneMatch(datum -> datum.field.equals(source))) {
                data.add(new Datum(source, inside));
            }
        }
        problem.releases()
                .values()
                .forEach(release ->
                        data.add(new Datum(release.rate(), List.of(new Place(problem, release.x(), release.y())))));
        List<Condition> conditions = problem.conditionsOn(mesh);
        IntStream.range(0, conditions.size())
                .filter(patch -> conditions.get(patch).data().constant().orElse(1) != 0)
                .limit(MOST_WALLS)
                .forEach(patch -> data.add(new Datum(conditions.get(patch).data(), onWall(problem, mesh, patch))));
        data.removeIf(datum -> datum.places.isEmpty() || datum.field.constant().orElse(1) == 0);
        return data;
    }

    static List<Place> onWall(Problem problem, Mesh mesh, int patch) {
        int[] tags = mesh.arrays().faceTags();
        int[] faces = IntStream.range(0, tags.length)
                .filter(face -> tags[face] == patch)
                .toArray();
        return IntStream.rangeClosed(1, Math.min(POINTS_PER_WALL, faces.length))
                .map(point -> faces[(int) (GoldenSection.after(point) * faces.length)])
                .mapToObj(face -> centre(problem, mesh, face / 4, face % 4))
                .toList();
    }

    /** Cells in proportion to their volume. */
    static List<Place> inside(Problem problem, Mesh mesh) {
        double[] covered =
                IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).toArray();
        for (int cell = 1; cell < covered.length; cell++) {
            covered[cell] += covered[cell - 1];
        }
        List<Place> places = new ArrayList<>();
        for (int point = 1; point <= POINTS; point++) {
            int found = Arrays.binarySearch(covered, GoldenSection.after(point) * covered[covered.length - 1]);
            int cell = found < 0 ? -found - 1 : found;
            places.add(centre(problem.in(mesh, mesh.region(cell)), mesh, cell, -1));
        }
        return places;
    }

    /** A moving wall may have left a place outside. */
    private static double orZero(double value) {
        return Double.isFinite(value) ? value : 0;
    }

    /** That of a cell, or of its face opposite a corner. */
    private static Place centre(Problem problem, Mesh mesh, int cell, int omitted) {
        double[] centre = new double[2];
        Arrays.setAll(
                centre,
                axis -> IntStream.range(0, 4)
                        .filter(corner -> corner != omitted)
                        .mapToDouble(corner -> mesh.coordinate(mesh.vertex(cell, corner), axis))
                        .average()
                        .orElseThrow());
        return new Place(problem, centre[0], centre[1]);
    }
}
