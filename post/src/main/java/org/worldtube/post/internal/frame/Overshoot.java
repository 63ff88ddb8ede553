package org.worldtube.post.internal.frame;

import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;

/** How much of a solution lies beyond bounds, as the centres of its cells show it. */
public final class Overshoot {
    private final Range bounds;
    private double beyond;
    private double whole;

    public Overshoot(Range bounds) {
        this.bounds = bounds;
    }

    public void add(Solution slab) {
        if (Double.isInfinite(bounds.low()) && Double.isInfinite(bounds.high())) {
            return;
        }
        double[] centre = {0.25, 0.25, 0.25, 0.25};
        for (int cell = 0; cell < slab.mesh().cellCount(); cell++) {
            double value = slab.inCell(cell, centre);
            double excess = Math.max(0, Math.max(bounds.low() - value, value - bounds.high()));
            double volume = slab.mesh().volume(cell);
            beyond += volume * excess * excess;
            whole += volume * value * value;
        }
    }

    /** In the L2 norm, relative to the solution's. */
    public double relative() {
        return beyond == 0 ? 0 : Math.sqrt(beyond / whole);
    }
}
