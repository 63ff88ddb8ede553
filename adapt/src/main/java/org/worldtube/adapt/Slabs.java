package org.worldtube.adapt;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.adapt.internal.slab.Timetable;
import org.worldtube.adapt.internal.slab.Timetable.Span;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * A division of a study's time into slabs, which are solved one after another: see {@link Study#slabs}. It is a value,
 * and holds no mesh.
 */
public final class Slabs {
    /** The most that a study can have. */
    public static final int MOST = 10_000;

    /** Slabs whose durations differ by less than this factor are made equal. */
    private static final double ALIKE = 2;

    /** One for φ to settle in, and one in which it is at rest. */
    private static final int QUIET_LAYERS = 2;

    private final List<Span> spans;
    private final int layersEach;

    private Slabs(List<Span> spans, int layersEach) {
        this.spans = List.copyOf(spans);
        this.layersEach = layersEach;
    }

    /**
     * As many as the wind and the data call for, but at most {@code most}: one for a short run or a steady problem, and
     * long ones for times when little happens.
     */
    public static Slabs suitedTo(Problem problem, Mesh mesh, int most) {
        Bounds bounds = mesh.bounds();
        if (problem.isSteady() || most <= 1) {
            return equal(bounds, 1);
        }
        List<Span> spans = Timetable.of(problem, mesh, MOST);
        // The last takes what is left, however short.
        DoubleSummaryStatistics durations = spans.subList(0, spans.size() - 1).stream()
                .mapToDouble(Span::duration)
                .summaryStatistics();
        boolean alike = spans.stream().noneMatch(Span::quiet) && durations.getMax() <= ALIKE * durations.getMin();
        Slabs slabs = alike ? equal(bounds, spans.size()) : new Slabs(spans, 0);
        return spans.size() > most ? slabs.dividedInto(most) : slabs;
    }

    /**
     * So many of equal duration, over the time of these bounds.
     *
     * @throws BadInputException unless there are 1 to {@link #MOST}
     */
    public static Slabs equal(Bounds bounds, int count) {
        return new Slabs(List.of(new Span(bounds.minT(), bounds.maxT(), false)), 0).dividedInto(count);
    }

    /**
     * So many over the same time, short where these are short.
     *
     * @throws BadInputException unless there are 1 to {@link #MOST}
     */
    public Slabs dividedInto(int count) {
        if (count < 1 || count > MOST) {
            throw new BadInputException("a study has 1 to " + MOST + " time slabs, not " + count);
        }
        return new Slabs(
                IntStream.range(0, count)
                        .mapToObj(slab -> {
                            int first = slab * count() / count;
                            int last = ((slab + 1) * count() - 1) / count;
                            return new Span(
                                    timeAt(slab, count),
                                    timeAt(slab + 1, count),
                                    spans.subList(first, last + 1).stream().allMatch(Span::quiet));
                        })
                        .toList(),
                layersEach);
    }

    /**
     * The same, but each slab of an extruded mesh starts with so many layers, or with fewer if little happens in it.
     * Without this, the mesh's layers are shared out among the slabs.
     */
    public Slabs withLayersEach(int layers) {
        if (layers < 1) {
            throw new BadInputException("a slab needs at least one layer, not " + layers);
        }
        return new Slabs(spans, layers);
    }

    public int count() {
        return spans.size();
    }

    /** The start, the times at which slabs meet, and the end. A study may move them a little, to suit its mesh. */
    public double[] times() {
        return DoubleStream.concat(
                        DoubleStream.of(spans.get(0).from()), spans.stream().mapToDouble(Span::to))
                .toArray();
    }

    /** The median duration of those in which things happen. */
    public double typicalDuration() {
        boolean allQuiet = spans.stream().allMatch(Span::quiet);
        double[] durations = spans.stream()
                .filter(span -> allQuiet || !span.quiet())
                .mapToDouble(Span::duration)
                .sorted()
                .toArray();
        return durations[durations.length / 2];
    }

    /** The layers of a slab, if the whole mesh has so many. */
    int layersOf(int slab, int whole) {
        if (layersEach > 0) {
            return spans.get(slab).quiet() ? Math.min(layersEach, QUIET_LAYERS) : layersEach;
        }
        return (int) Math.max(1, (slab + 1L) * whole / count() - (long) slab * whole / count());
    }

    /** The time that lies so many parts of the way through the slabs. */
    private double timeAt(int part, int parts) {
        int slab = part * count() / parts;
        if (slab == count()) {
            return spans.get(slab - 1).to();
        }
        return spans.get(slab).from() + spans.get(slab).duration() * (part * count() % parts) / parts;
    }
}
