package org.worldtube.post.internal.series;

import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.support.internal.Parallel;

/** φ against time at some probes, with the error bars of their answers. It takes one slab after another. */
public final class ProbeCurves {
    private final Solution answering;
    private final Optional<Solution> other;
    private final double threshold;
    private final List<TimeSeries> series;
    private final List<ErrorBars> bars;

    /**
     * The curves are those of {@code answering}: a level's solution or its enriched one. {@code other} is the remaining one.
     *
     * @param points the probes, as {@link TimeSeries} takes them
     * @param threshold infinite if there is none
     */
    public ProbeCurves(
            Solution answering, Optional<Solution> other, List<double[]> points, Range bounds, double threshold) {
        this.answering = answering;
        this.other = other;
        this.threshold = threshold;
        series = points.stream().map(at -> new TimeSeries(at, bounds)).toList();
        bars = points.stream().map(at -> new ErrorBars(at, bounds)).toList();
    }

    /** Takes the next slab, with the lines through its mesh. */
    public void add(int slab, TimeLines lines) {
        if (series.isEmpty()) {
            return;
        }
        Solution shown = answering.slabs().get(slab);
        Optional<Solution> compared = other.map(second -> second.slabs().get(slab));
        Parallel.each(series.size(), probe -> {
            List<TimePolynomial> pieces = series.get(probe).extend(shown, lines);
            compared.ifPresent(second -> bars.get(probe).add(shown, second, pieces, lines));
        });
    }

    public List<TimeSeries> series() {
        return series;
    }

    /** See {@link ErrorBars#surePeak}; NaN without the other solution. */
    public double surePeak(int probe) {
        return bars.get(probe).surePeak();
    }

    public Exposure exposure(int probe) {
        return series.get(probe).exposure(threshold);
    }

    public ErrorBars.ProbeErrors errors(int probe, ErrorFactors factors) {
        return bars.get(probe).errors(exposure(probe), threshold, factors);
    }
}
