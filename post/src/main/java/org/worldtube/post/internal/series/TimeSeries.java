package org.worldtube.post.internal.series;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.Range;

/** φ at one probe through all slabs, as cut off at bounds. It needs no slab once it has passed through it. */
public final class TimeSeries {
    private final Range bounds;
    private final List<TimePolynomial> pieces = new ArrayList<>();

    public TimeSeries(Range bounds) {
        this.bounds = bounds;
    }

    /** Goes on with the pieces of the next slab. */
    public void extend(List<TimePolynomial> later) {
        pieces.addAll(later);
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
