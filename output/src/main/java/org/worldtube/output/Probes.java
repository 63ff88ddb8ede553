package org.worldtube.output;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.output.internal.probe.ProbeLine;
import org.worldtube.output.internal.probe.RowChoice;
import org.worldtube.support.Decimals;
import org.worldtube.support.Threads;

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

    private final List<Point> points;
    private final double[] times;
    private final double[][] values;

    private Probes(List<Point> points, double[] times, double[][] values) {
        this.points = List.copyOf(points);
        this.times = times;
        this.values = values;
    }

    public static Probes of(Solution solution, List<Point> points) {
        List<ProbeLine> lines = lines(solution.mesh(), points);
        double[] times = times(solution, lines);
        double[][] values = new double[points.size()][];
        Threads.forEach(values.length, probe -> values[probe] = lines.get(probe).values(solution, times));
        return new Probes(points, times, values);
    }

    /** Those points that the mesh holds at no time. A moving wall may leave others outside for a while. */
    public static List<Point> neverInside(Mesh mesh, List<Point> points) {
        List<ProbeLine> lines = lines(mesh, points);
        return IntStream.range(0, points.size())
                .filter(point -> lines.get(point).isEmpty())
                .mapToObj(points::get)
                .toList();
    }

    /** Ascending. */
    public double[] times() {
        return times.clone();
    }

    /** φ at those times, and NaN while the probe is outside. */
    public double[] values(int probe) {
        return values[probe].clone();
    }

    /** A column for t, and one for each probe, which is empty while that is outside. */
    public String csv() {
        StringBuilder text = new StringBuilder("t");
        for (Point point : points) {
            text.append(",phi(" + Decimals.exact(point.x()) + " " + Decimals.exact(point.y()) + ")");
        }
        for (int row = 0; row < times.length; row++) {
            text.append('\n').append(times[row]);
            for (double[] curve : values) {
                text.append(',').append(Double.isNaN(curve[row]) ? "" : Double.toString(curve[row]));
            }
        }
        return text.append('\n').toString();
    }

    private static double[] times(Solution solution, List<ProbeLine> lines) {
        double[] equal = Slices.equalTimes(solution, EQUAL_TIMES);
        if (solution.isSteady()) {
            return equal;
        }
        double[][] added = new double[lines.size()][];
        Threads.forEach(
                added.length,
                probe -> added[probe] =
                        RowChoice.added(solution, lines.get(probe), equal, MOST_ADDED_TIMES / added.length));
        return Stream.concat(Stream.of(equal), Arrays.stream(added))
                .flatMapToDouble(DoubleStream::of)
                .sorted()
                .distinct()
                .toArray();
    }

    private static List<ProbeLine> lines(Mesh mesh, List<Point> points) {
        return ProbeLine.through(
                mesh,
                points.stream().mapToDouble(Point::x).toArray(),
                points.stream().mapToDouble(Point::y).toArray());
    }
}
