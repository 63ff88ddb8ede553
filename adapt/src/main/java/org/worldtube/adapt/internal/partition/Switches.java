package org.worldtube.adapt.internal.partition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.adapt.internal.jump.Discontinuities;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.slab.CutTimes;
import org.worldtube.support.internal.GoldenSection;

/**
 * The times at which a coefficient or a datum jumps, at once in all places. A jump that travels is no switch. Each time is the
 * last one with the old value, so the mass that one slab hands to the next is that of the old storage.
 */
public final class Switches {
    /** A change counts as a jump if it takes place within this fraction of the run on either side. Empirical. */
    private static final double ABRUPT = 1e-3;

    /** A field that has more, such as a table of daily means, keeps only its large ones: each costs about 5,000 unknowns. */
    private static final int FEW = 64;

    /** Two for each of the most slabs that a study can have. */
    private static final int MAX_PER_INDICATOR = 20_000;

    /** A budget for finding that an indicator varies in space. */
    private static final int TRIAL_TIMES = 16;

    private final Bounds bounds;
    private final double resolution;

    /** For each switch, the largest fraction of a field's integral over time that it changes. */
    private final NavigableMap<Double, Double> weights = new TreeMap<>();

    private Switches(Bounds bounds) {
        this.bounds = bounds;
        resolution = CutTimes.resolution(bounds.minT(), bounds.maxT());
    }

    /** Those of the greatest weight, ascending. */
    public static double[] of(Problem problem, Mesh mesh, int most) {
        Switches switches = new Switches(mesh.bounds());
        problem.species().forEach(species -> switches.addAll(species, mesh));
        return switches.weights.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(most)
                .mapToDouble(Map.Entry::getKey)
                .sorted()
                .toArray();
    }

    private void addAll(Problem problem, Mesh mesh) {
        List<double[]> inside = SampledField.centroids(mesh, SampledField.innerCells(mesh));
        problem.inRegions(mesh).stream()
                .flatMap(own -> Stream.concat(Coefficient.varyingIn(own).stream(), Stream.of(own.source())))
                .distinct()
                .forEach(field -> add(new SampledField(field, inside)));
        SampledField.ratesOf(problem).forEach(this::add);
        for (Release release : problem.releases().values()) {
            release.time().stream()
                    .filter(time -> release.mass() != 0
                            && time > bounds.minT() + resolution
                            && time < bounds.maxT() - resolution)
                    .forEach(time -> add(time, 1));
        }
        List<Condition> conditions = problem.conditionsOn(mesh);
        for (int patch = 0; patch < conditions.size(); patch++) {
            for (Field field :
                    List.of(conditions.get(patch).data(), conditions.get(patch).transfer())) {
                if (!field.jumpIndicators().isEmpty()) {
                    add(SampledField.onPatch(field, mesh, patch));
                }
            }
        }
    }

    static Bounds during(Bounds space, double from, double to) {
        return new Bounds(space.minX(), space.maxX(), space.minY(), space.maxY(), from, to);
    }

    private void add(SampledField field) {
        double[] times = candidates(field.field());
        if (times.length == 2) {
            return;
        }
        double[][] phases = new double[times.length - 1][];
        Arrays.setAll(phases, phase -> read(field, (times[phase] + times[phase + 1]) / 2));
        double integral = IntStream.range(0, phases.length)
                .mapToDouble(phase -> ChangeDetector.norm(phases[phase]) * (times[phase + 1] - times[phase]))
                .sum();
        double greatest =
                Arrays.stream(phases).mapToDouble(ChangeDetector::norm).max().orElseThrow();
        for (int index = 1; index < phases.length; index++) {
            double time = times[index];
            double gap = Math.min(time - times[index - 1], times[index + 1] - time);
            double step = Math.min(gap / 2, ABRUPT * bounds.duration());
            double jump = ChangeDetector.distance(read(field, time - step), read(field, time + step));
            double weight = jump * gap / Math.max(integral, jump * gap);
            if (jump
                            > ChangeDetector.NOTICED
                                    * Math.max(
                                            ChangeDetector.norm(phases[index - 1]), ChangeDetector.norm(phases[index]))
                    && (phases.length <= FEW || jump > ChangeDetector.OSCILLATION * greatest || weight > 1.0 / FEW)) {
                add(time, weight);
            }
        }
    }

    private void add(double time, double weight) {
        NavigableMap<Double, Double> near = weights.subMap(time - resolution, true, time + resolution, true);
        double earliest = near.keySet().stream().reduce(time, Math::min);
        double heaviest = near.values().stream().reduce(weight, Math::max);
        near.clear();
        weights.put(earliest, heaviest);
    }

    /** The start, the distinct times at which an indicator changes, and the end. */
    private double[] candidates(Field field) {
        double[] changes = field.jumpIndicators().stream()
                .flatMapToDouble(this::changes)
                .sorted()
                .toArray();
        DoubleStream.Builder times = DoubleStream.builder().add(bounds.minT());
        double latest = bounds.minT();
        for (double time : changes) {
            if (time > latest + resolution && time < bounds.maxT() - resolution) {
                times.add(time);
                latest = time;
            }
        }
        return times.add(bounds.maxT()).build().toArray();
    }

    private DoubleStream changes(Field indicator) {
        if (!IntStream.rangeClosed(1, TRIAL_TIMES)
                .allMatch(trial ->
                        isUniform(indicator, bounds.minT() + GoldenSection.after(trial) * bounds.duration()))) {
            return DoubleStream.empty();
        }
        double[] changes = Discontinuities.between(
                bounds.minT(),
                bounds.maxT(),
                time -> indicator.atOrNaN(bounds.minX(), bounds.minY(), time),
                (from, to) -> Discontinuities.mayVary(indicator, during(bounds, from, to)),
                MAX_PER_INDICATOR);
        return Arrays.stream(changes)
                .filter(time -> isUniform(indicator, time - resolution) && isUniform(indicator, time + resolution));
    }

    /** Whether an indicator is the same in all places; by two opposite corners if it has no bounds. */
    private boolean isUniform(Field indicator, double time) {
        return indicator
                .range(during(bounds, time, time))
                .map(range -> range.low() == range.high())
                .orElseGet(() -> indicator.atOrNaN(bounds.minX(), bounds.minY(), time)
                        == indicator.atOrNaN(bounds.maxX(), bounds.maxY(), time));
    }

    private double[] read(SampledField field, double time) {
        return field.read(time, during(bounds, time, time));
    }
}
