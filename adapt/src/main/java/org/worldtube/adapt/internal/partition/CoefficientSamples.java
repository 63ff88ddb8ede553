package org.worldtube.adapt.internal.partition;

import static org.worldtube.adapt.internal.partition.SampledField.orZero;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.adapt.internal.start.NonlinearScales;
import org.worldtube.fem.Condition;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/** The coefficients and the data of a problem in equal steps of time, as a few points of the domain show them. */
final class CoefficientSamples {
    /**
     * The means over the domain in one step, all per unit of time.
     *
     * @param carrying how often the flow crosses the domain
     * @param crossing the same, or more if a shock calls for it
     * @param driftX the part of that which passes through along x, rather than going round
     * @param spreading the rate at which diffusion damps the domain's slowest mode
     * @param leastDecay the minimum over the domain, not the mean
     * @param growth the maximum rate at which errors grow. While they do, nothing comes to rest
     */
    record Rates(
            double carrying,
            double crossing,
            double driftX,
            double driftY,
            double spreading,
            double decay,
            double leastDecay,
            double growth) {
        /** The rate at which the size of φ changes. Decay does not change it while φ is fed. */
        double change(boolean fed) {
            return Math.max(growth, fed ? 0 : decay);
        }
    }

    /** A budget, since each is read at every step. */
    private static final int MAX_PATCHES = 64;

    /** A shock lags if it crosses more than a starting cell in one slab, so its crossings count so many times. */
    private static final double SHOCK_CROSSINGS = 12;

    final Rates[] rates;
    final ChangeDetector velocity;
    final List<ChangeDetector> data = new ArrayList<>();

    private final Bounds bounds;

    /** Whether what the flow carries out may come in again. */
    private final boolean periodic;

    private final NonlinearScales nonlinear;
    private final List<double[]> points;
    /** The problem in the region of each point. */
    private final List<Problem> regions;

    CoefficientSamples(Problem problem, Mesh mesh, Bounds bounds, int steps) {
        this.bounds = bounds;
        int[] cells = SampledField.innerCells(mesh);
        points = SampledField.centroids(mesh, cells);
        regions = Arrays.stream(cells)
                .mapToObj(cell -> problem.in(mesh, mesh.region(cell)))
                .toList();
        periodic = mesh.isPeriodic();
        nonlinear = NonlinearScales.of(problem, points, species -> wallValues(species, mesh));
        List<SampledField> given = problem.species().stream()
                .flatMap(own -> dataOf(own, mesh, points).stream())
                .toList();
        rates = new Rates[steps];
        double[][] velocities = new double[steps][2 * points.size()];
        double[][][] values = new double[given.size()][steps][];
        // Any regular times would miss some period.
        Random scatter = new Random(steps);
        // In the order of time, in which a forecast is cheap to read.
        for (int step = 0; step < steps; step++) {
            // The first and the last instant may belong to the other side of a switch.
            double from = Math.max(Math.nextUp(bounds.minT()), bounds.minT() + bounds.duration() * step / steps);
            double to = Math.min(Math.nextDown(bounds.maxT()), from + bounds.duration() / steps);
            double time = from + (to - from) * scatter.nextDouble();
            rates[step] = ratesAt(time, velocities[step]);
            for (int index = 0; index < values.length; index++) {
                values[index][step] =
                        given.get(index).read(time, given.get(index).extent(from, to));
            }
        }
        velocity = new ChangeDetector(velocities);
        Arrays.stream(values).map(ChangeDetector::new).forEach(data::add);
    }

    boolean isFedAt(int step) {
        return data.stream().anyMatch(datum -> datum.isOnAt(step));
    }

    private Rates ratesAt(double time, double[] velocities) {
        double[] sums = new double[5];
        double leastDecay = Double.POSITIVE_INFINITY;
        for (int index = 0; index < points.size(); index++) {
            PointCoefficients here = regions.get(index)
                    .at(points.get(index)[0], points.get(index)[1], time)
                    .orNaN();
            velocities[2 * index] = orZero(here.velocityX()) / (bounds.maxX() - bounds.minX());
            velocities[2 * index + 1] = orZero(here.velocityY()) / (bounds.maxY() - bounds.minY());
            sums[0] += Math.hypot(velocities[2 * index], velocities[2 * index + 1]);
            sums[1] += velocities[2 * index];
            sums[2] += velocities[2 * index + 1];
            sums[3] += orZero(here.diffusion().mean()) / bounds.length() / bounds.length();
            double decay = orZero(here.decay());
            sums[4] += Math.max(0, decay);
            leastDecay = Math.min(leastDecay, decay);
        }
        Arrays.setAll(sums, term -> sums[term] / points.size());
        double growth = Math.max(nonlinear.growth(), -leastDecay);
        double crossing = Math.max(sums[0], SHOCK_CROSSINGS * nonlinear.frontSpeed() / bounds.length());
        double through = !periodic && Math.hypot(sums[1], sums[2]) > sums[0] / 2 ? 1 : 0;
        // The slowest mode between a Dirichlet and a Neumann boundary is a quarter of a wave.
        double spreading = Math.PI * Math.PI / 4 * sums[3];
        return growth > 0
                ? new Rates(sums[0], crossing, 0, 0, 0, sums[4], 0, growth)
                : new Rates(sums[0], crossing, through * sums[1], through * sums[2], spreading, sums[4], leastDecay, 0);
    }

    private static DoubleStream wallValues(Problem problem, Mesh mesh) {
        List<Condition> conditions = problem.conditionsOn(mesh);
        return IntStream.range(0, Math.min(MAX_PATCHES, conditions.size()))
                .filter(patch -> conditions.get(patch).kind() != Condition.Kind.FLUX)
                .mapToObj(patch -> SampledField.onPatch(conditions.get(patch).data(), mesh, patch))
                .flatMapToDouble(wall ->
                        wall.points().stream().mapToDouble(at -> wall.field().atOrNaN(at[0], at[1], at[2])));
    }

    /** The sources, the rates of releases and the boundary data that are not 0. */
    private static List<SampledField> dataOf(Problem problem, Mesh mesh, List<double[]> inside) {
        List<SampledField> data = new ArrayList<>();
        problem.inRegions(mesh).stream()
                .map(Problem::source)
                .distinct()
                .forEach(source -> data.add(new SampledField(source, inside)));
        SampledField.ratesOf(problem).forEach(data::add);
        List<Condition> conditions = problem.conditionsOn(mesh);
        IntStream.range(0, conditions.size())
                .filter(patch -> conditions.get(patch).data().constant().orElse(1) != 0)
                .limit(MAX_PATCHES)
                .forEach(patch ->
                        data.add(SampledField.onPatch(conditions.get(patch).data(), mesh, patch)));
        data.removeIf(
                datum -> datum.points().isEmpty() || datum.field().constant().orElse(1) == 0);
        return data;
    }
}
