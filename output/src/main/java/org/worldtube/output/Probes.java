package org.worldtube.output;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.output.internal.table.Escapes;
import org.worldtube.post.internal.series.Curves;
import org.worldtube.post.internal.series.SampleTimes;
import org.worldtube.post.internal.series.TimeLines;
import org.worldtube.support.internal.Parallel;

/**
 * φ against time at fixed points. The times are 1001 equal ones, and those more that straight lines between them need to
 * follow every curve to a thousandth of its range. The probes have equal shares in at most 4000 added times. A steady
 * solution has one time.
 */
public final class Probes {
    /** Where a probe stands. */
    public record Point(double x, double y) {}

    private static final int EQUAL_TIMES = 1001;
    private static final int MOST_ADDED_TIMES = 4000;

    private final List<Probe> probes;
    private final double[] times;
    private final Curves curves;

    Probes(Solution solution, List<Probe> probes, Curves curves) {
        this.probes = probes;
        this.curves = curves;
        times = times(solution, curves);
    }

    public static Probes of(Solution solution, List<Point> points) {
        List<Probe> probes =
                points.stream().map(point -> Probe.at(point.x(), point.y())).toList();
        return new Probes(
                solution, probes, follow(Questions.DEFAULT.withProbes(probes)).through(solution));
    }

    /** Those points that the mesh holds at no time. A moving wall may leave others outside for a while. */
    public static List<Point> neverInside(Mesh mesh, List<Point> points) {
        if (points.isEmpty()) {
            return List.of();
        }
        TimeLines lines = new TimeLines(mesh);
        return points.stream()
                .filter(point -> !lines.isEverInside(point.x(), point.y()))
                .toList();
    }

    /** Curves that have seen no slab yet. */
    static Curves follow(Questions questions) {
        return new Curves(
                questions.probes().stream().mapToDouble(Probe::x).toArray(),
                questions.probes().stream().mapToDouble(Probe::y).toArray(),
                questions.bounds());
    }

    /** Ascending. */
    public double[] times() {
        return times.clone();
    }

    /** φ at those times, and NaN while the probe is outside. */
    public double[] values(int probe) {
        return curves.get(probe).values(times);
    }

    /** A column for t, and one for each probe, which is empty while that is outside. */
    public String csv() {
        StringBuilder text = new StringBuilder("t");
        double[][] values = new double[probes.size()][];
        for (int probe = 0; probe < values.length; probe++) {
            text.append(',').append(Escapes.csv("phi(" + probes.get(probe).name() + ")"));
            values[probe] = values(probe);
        }
        for (int row = 0; row < times.length; row++) {
            text.append('\n').append(times[row]);
            for (double[] curve : values) {
                text.append(',').append(Double.isNaN(curve[row]) ? "" : Double.toString(curve[row]));
            }
        }
        return text.append('\n').toString();
    }

    private static double[] times(Solution solution, Curves curves) {
        double[] equal = Slices.equalTimes(solution, EQUAL_TIMES);
        if (solution.isSteady()) {
            return equal;
        }
        double[][] added = new double[curves.count()][];
        Parallel.each(
                added.length,
                probe -> added[probe] = SampleTimes.added(curves.get(probe), equal, MOST_ADDED_TIMES / added.length));
        return Stream.concat(Stream.of(equal), Arrays.stream(added))
                .flatMapToDouble(DoubleStream::of)
                .sorted()
                .distinct()
                .toArray();
    }
}
