package org.worldtube.post.internal.series;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.support.internal.Parallel;

/** φ at one probe through all slabs, clipped to bounds. It keeps no reference to a slab. */
public final class TimeSeries {
    private final double x;
    private final double y;
    private final Range bounds;
    private final List<TimePolynomial> pieces = new ArrayList<>();

    public TimeSeries(double x, double y, Range bounds) {
        this.x = x;
        this.y = y;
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
        List<TimePolynomial> later = lines.pieces(slab, x, y);
        pieces.addAll(later);
        return later;
    }

    /** In the order of time, with gaps while the probe is outside the domain. */
    List<TimePolynomial> pieces() {
        return pieces;
    }

    public Exposure exposure(double threshold) {
        return Exposure.to(pieces, bounds, threshold);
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
