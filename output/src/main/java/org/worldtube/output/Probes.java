package org.worldtube.output;

import java.util.List;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.output.internal.table.Escapes;
import org.worldtube.post.internal.series.SampleTimes;
import org.worldtube.post.internal.series.TimeLines;
import org.worldtube.post.internal.series.TimeSeries;

/**
 * φ against time at fixed points. The times are 1001 equal ones, and those more that straight lines between them need to
 * follow every curve to a thousandth of its range. The probes have equal shares in at most 4000 added times. A steady
 * solution has one time.
 */
public final class Probes {
    /** Where a probe stands. */
    public record Point(double x, double y) {}

    private final List<Probe> probes;
    private final double[] times;
    private final List<TimeSeries> curves;

    Probes(Solution solution, List<Probe> probes, List<TimeSeries> curves) {
        this.probes = probes;
        this.curves = curves;
        times = SampleTimes.of(solution, curves);
    }

    public static Probes of(Solution solution, List<Point> points) {
        List<Probe> probes =
                points.stream().map(point -> Probe.at(point.x(), point.y())).toList();
        List<TimeSeries> curves = probes.stream()
                .map(probe -> new TimeSeries(probe.x(), probe.y(), Questions.DEFAULT.bounds()))
                .toList();
        TimeSeries.extendAll(curves, solution);
        return new Probes(solution, probes, curves);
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

    /** Ascending. */
    public double[] times() {
        return times.clone();
    }

    /** φ at those times, and NaN while the probe is outside. */
    public double[] values(int probe) {
        return curves.get(probe).values(times);
    }

    TimeSeries series(int probe) {
        return curves.get(probe);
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
}
