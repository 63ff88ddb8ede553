package org.worldtube.post.internal.series;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.support.internal.Parallel;

/** φ at one probe through all slabs, clipped to bounds. It keeps no reference to a slab. */
public final class TimeSeries {
    /** Takes a piece of φ at a point, that point, and its weight. */
    @FunctionalInterface
    public interface Points {
        void accept(TimePolynomial piece, double x, double y, double weight);
    }

    private final double x;
    private final double y;
    private final Range bounds;
    private final double radius;
    private final List<GaussianMean> means = new ArrayList<>();
    private final List<TimePolynomial> pieces = new ArrayList<>();

    public TimeSeries(double x, double y, Range bounds) {
        this(new double[] {x, y}, bounds);
    }

    /** A probe is its x and y, and for a {@link GaussianMean} its radius. */
    public TimeSeries(double[] probe, Range bounds) {
        x = probe[0];
        y = probe[1];
        radius = probe.length > 2 ? probe[2] : 0;
        this.bounds = bounds;
    }

    /** Extends them through all slabs of a solution. Without series, it reads none. */
    public static void extendAll(List<TimeSeries> series, Solution solution) {
        for (Solution slab : series.isEmpty() ? List.<Solution>of() : solution.slabs()) {
            TimeLines lines = new TimeLines(slab.mesh());
            Parallel.each(series.size(), probe -> series.get(probe).extend(slab, lines));
        }
    }

    /** Takes the next slab and the lines through its mesh, and returns the new pieces. */
    public List<TimePolynomial> extend(Solution slab, TimeLines lines) {
        if (radius > 0) {
            means.add(new GaussianMean(x, y, radius, slab, lines));
        }
        List<TimePolynomial> later = radius > 0 ? means.get(means.size() - 1).pieces() : lines.pieces(slab, x, y);
        pieces.addAll(later);
        return later;
    }

    /** Hands over the points that make up its value at a time within one of a slab's pieces. */
    public void forEachPoint(int slab, TimePolynomial piece, double time, Points points) {
        if (radius > 0) {
            means.get(slab).forEachPoint(time, points);
        } else {
            points.accept(piece, x, y, 1);
        }
    }

    boolean isMean() {
        return radius > 0;
    }

    /** In the order of time, with gaps while the probe is outside the domain. */
    List<TimePolynomial> pieces() {
        return pieces;
    }

    public Exposure exposure(double threshold) {
        return Exposure.to(pieces, bounds, threshold);
    }

    /** When φ is last above the threshold; NaN if it never is. */
    public double departure(double threshold) {
        return pieces.stream()
                .map(piece -> Exposure.to(List.of(piece), bounds, threshold))
                .mapToDouble(own -> own.arrival() + own.timeAbove())
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    }

    /** φ at ascending times, and NaN outside the domain. Where two slabs meet, it is the earlier one's. */
    public double[] values(double[] times) {
        double[] values = new double[times.length];
        int next = 0;
        for (int row = 0; row < times.length; row++) {
            while (next < pieces.size() && pieces.get(next).end() < times[row]) {
                next++;
            }
            values[row] = next < pieces.size() && pieces.get(next).start() <= times[row]
                    ? Math.max(
                            bounds.low(),
                            Math.min(bounds.high(), pieces.get(next).atTime(times[row])))
                    : Double.NaN;
        }
        return values;
    }
}
