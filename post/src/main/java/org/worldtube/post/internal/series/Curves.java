package org.worldtube.post.internal.series;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.support.internal.Parallel;

/** The curves of several probes, which grow a slab at a time. */
public final class Curves {
    private final double[] xs;
    private final double[] ys;
    private final List<TimeSeries> curves = new ArrayList<>();

    public Curves(double[] xs, double[] ys, Range bounds) {
        this.xs = xs;
        this.ys = ys;
        while (curves.size() < xs.length) {
            curves.add(new TimeSeries(bounds));
        }
    }

    /** Takes the next slab, and the lines through its mesh. */
    public void add(Solution slab, TimeLines lines) {
        Parallel.each(xs.length, probe -> curves.get(probe).extend(lines.pieces(slab, xs[probe], ys[probe])));
    }

    /** Takes all slabs of a solution. Without probes, it reads none. */
    public Curves through(Solution solution) {
        if (!curves.isEmpty()) {
            solution.slabs().forEach(slab -> add(slab, new TimeLines(slab.mesh())));
        }
        return this;
    }

    public int count() {
        return curves.size();
    }

    public TimeSeries get(int probe) {
        return curves.get(probe);
    }
}
