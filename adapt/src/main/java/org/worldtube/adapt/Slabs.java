package org.worldtube.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.adapt.internal.partition.InitialTransient;
import org.worldtube.adapt.internal.partition.SlabPartitioner;
import org.worldtube.adapt.internal.partition.SlabPartitioner.Span;
import org.worldtube.adapt.internal.partition.Switches;
import org.worldtube.fem.Field;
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

    /** The most slabs, and the most switches in time, that a starting mesh has room for. */
    public record Limits(int slabs, int switches) {
        /** A slab has at least so many layers. Empirical. */
        private static final int MIN_LAYERS = 4;

        /** And at least so many cells: a quarter of the usual starting mesh. */
        private static final int MIN_CELLS = 600;

        /** For a mesh that has no layers. {@code mostCells} limits all slabs together. */
        public static Limits ofUnstructured(Mesh whole, double mostCells) {
            return new Limits(whole.cellCount() / MIN_CELLS, (int) (mostCells / MIN_CELLS));
        }

        /** For an extruded mesh, whose layers are either shared out among the slabs or made anew for each. A switch costs one. */
        public static Limits ofExtruded(Mesh whole, double mostCells, boolean sharesLayers) {
            int layers = layerCount(whole);
            double perLayer = (double) whole.cellCount() / layers;
            double perSlab = Math.max(MIN_CELLS, MIN_LAYERS * perLayer);
            return new Limits(
                    sharesLayers ? layers / MIN_LAYERS : (int) (mostCells / perSlab), (int) (mostCells / perLayer));
        }
    }

    /** Slabs whose durations differ by less than this factor are made equal. Empirical. */
    private static final double ALIKE = 2;

    /** One for φ to settle in, and one in which it is at rest. */
    private static final int QUIET_LAYERS = 2;

    private final List<Span> spans;
    private final Span typical;
    private final int layersEach;

    /** Ascending. Each is a slab's end, or else a plane of its mesh. */
    private final double[] switches;

    private Slabs(List<Span> spans, int layersEach, double[] switches) {
        this.spans = List.copyOf(spans);
        typical = typical(spans);
        this.layersEach = layersEach;
        this.switches = switches;
    }

    /**
     * As many as the velocity and the data call for, but at most {@code most}: one for a short run or a steady problem, and
     * long ones for times when little happens. Where a field {@linkplain Field#jumpIndicators switches} in time, a slab ends,
     * or if they are too few, its mesh has a plane.
     */
    public static Slabs suitedTo(Problem problem, Mesh mesh, int most) {
        return suitedTo(problem, mesh, new Limits(most, MOST - 1));
    }

    /** The same, with only so many of the switches: those that change a field's integral most. */
    public static Slabs suitedTo(Problem problem, Mesh mesh, Limits limits) {
        int most = limits.slabs();
        Bounds bounds = mesh.bounds();
        if (problem.isSteady()) {
            return equal(bounds, 1);
        }
        double[] switches = Switches.of(problem, mesh, Math.max(0, Math.min(limits.switches(), MOST - 1)));
        if (most <= 1) {
            return new Slabs(equal(bounds, 1).spans, 0, switches);
        }
        List<Span> spans = new ArrayList<>();
        for (int phase = 0; phase <= switches.length; phase++) {
            double from = phase == 0 ? bounds.minT() : switches[phase - 1];
            double to = phase == switches.length ? bounds.maxT() : switches[phase];
            spans.addAll(equalIfAlike(SlabPartitioner.of(problem, mesh, from, to, MOST / (switches.length + 1))));
        }
        Slabs slabs = new Slabs(spans, 0, switches);
        return spans.size() > most ? slabs.dividedInto(most) : slabs;
    }

    private static List<Span> equalIfAlike(List<Span> spans) {
        // The last takes what is left, however short.
        DoubleSummaryStatistics durations = spans.subList(0, spans.size() - 1).stream()
                .mapToDouble(Span::duration)
                .summaryStatistics();
        boolean alike = spans.stream().noneMatch(Span::quiet) && durations.getMax() <= ALIKE * durations.getMin();
        return alike ? divided(divided(spans, 1), spans.size()) : spans;
    }

    /**
     * So many of equal duration, over the time of these bounds.
     *
     * @throws BadInputException unless there are 1 to {@link #MOST}
     */
    public static Slabs equal(Bounds bounds, int count) {
        return new Slabs(List.of(new Span(bounds.minT(), bounds.maxT(), false, 0)), 0, new double[0])
                .dividedInto(count);
    }

    /**
     * So many over the same time, short where these are short. They end at switches as far as their number allows.
     *
     * @throws BadInputException unless there are 1 to {@link #MOST}
     */
    public Slabs dividedInto(int count) {
        if (count < 1 || count > MOST) {
            throw new BadInputException("a study has 1 to " + MOST + " time slabs, not " + count);
        }
        // The first span after each switch, between 0 and the count.
        int[] starts = IntStream.rangeClosed(0, count())
                .filter(slab ->
                        slab == 0 || slab == count() || isSwitch(spans.get(slab).from()))
                .toArray();
        int phases = starts.length - 1;
        int groups = Math.min(count, phases);
        List<Span> parts = new ArrayList<>();
        for (int group = 0; group < groups; group++) {
            int first = starts[group * phases / groups];
            int last = starts[(group + 1) * phases / groups];
            // Each phase gets one, and the others go by the spans that it has besides its first, if any has.
            int spare = count() > phases
                    ? (count - groups) * (last - group - 1) / (count() - phases)
                    : (count - groups) * last / count();
            parts.addAll(divided(spans.subList(first, last), group + 1 + spare - parts.size()));
        }
        return new Slabs(parts, layersEach, switches);
    }

    private static List<Span> divided(List<Span> spans, int count) {
        return IntStream.range(0, count)
                .mapToObj(slab -> {
                    int first = slab * spans.size() / count;
                    int last = ((slab + 1) * spans.size() - 1) / count;
                    List<Span> covered = spans.subList(first, last + 1);
                    return new Span(
                            timeAt(spans, slab, count),
                            timeAt(spans, slab + 1, count),
                            covered.stream().allMatch(Span::quiet),
                            covered.stream().mapToDouble(Span::crossings).sum()
                                    / covered.stream()
                                            .mapToDouble(Span::duration)
                                            .sum());
                })
                .toList();
    }

    /**
     * The same, but each slab of an extruded mesh starts with so many layers, or with fewer if little happens in it.
     * Without this, the mesh's layers are shared out among the slabs.
     */
    public Slabs withLayersEach(int layers) {
        if (layers < 1) {
            throw new BadInputException("a slab needs at least one layer, not " + layers);
        }
        return new Slabs(spans, layers, switches);
    }

    /** So many, each with as many layers as one of these has on a mesh. */
    Slabs shortenedTo(int count, Mesh mesh) {
        return dividedInto(count)
                .withLayersEach(layersEach > 0 ? layersEach : Math.max(QUIET_LAYERS, layerCount(mesh) / count()));
    }

    /** {@link #withLayersEach} as many as this extruded mesh has. */
    public Slabs withLayersOf(Mesh extruded) {
        return withLayersEach(layerCount(extruded));
    }

    private static int layerCount(Mesh extruded) {
        return (int) IntStream.range(0, extruded.vertexCount())
                        .mapToDouble(vertex -> extruded.coordinate(vertex, 2))
                        .distinct()
                        .count()
                - 1;
    }

    /**
     * The same, with short slabs at the start if diffusion spreads a narrow initial state in a tiny fraction of the first. That
     * time weighs little in the L2 error, but early arrivals and peaks depend on it.
     */
    public Slabs resolvingTheStart(Problem problem, Mesh mesh) {
        List<Span> graded = new ArrayList<>(InitialTransient.graded(spans.get(0), problem, mesh));
        graded.addAll(spans.subList(1, count()));
        return problem.isSteady() || graded.size() > MOST ? this : new Slabs(graded, layersEach, switches);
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

    /** The median duration of those that hold a transient, weighted by the flow's crossings of the domain if it has any. */
    public double typicalDuration() {
        return typical.duration();
    }

    private static Span typical(List<Span> spans) {
        boolean allQuiet = spans.stream().allMatch(Span::quiet);
        List<Span> transients = spans.stream()
                .filter(span -> allQuiet || !span.quiet())
                .sorted(Comparator.comparingDouble(Span::duration))
                .toList();
        double left = transients.stream().mapToDouble(Span::crossings).sum() / 2;
        int median = left > 0 ? 0 : transients.size() / 2;
        while (left > transients.get(median).crossings()) {
            left -= transients.get(median++).crossings();
        }
        return transients.get(median);
    }

    boolean isSwitch(double time) {
        return Arrays.binarySearch(switches, time) >= 0;
    }

    DoubleStream switchesBetween(double from, double to) {
        return Arrays.stream(switches).filter(time -> time > from && time < to);
    }

    /** Whether any switch is no slab's end. */
    boolean hasInnerSwitches() {
        return spans.stream().filter(span -> isSwitch(span.to())).count() < switches.length;
    }

    /** The layers of a slab, if the whole mesh has so many. */
    int layersOf(int slab, int whole) {
        if (layersEach > 0) {
            Span span = spans.get(slab);
            double share = typical.crossings() > 0 ? ALIKE * span.crossings() / typical.crossings() : 1;
            return (int) Math.min(layersEach, Math.max(QUIET_LAYERS, span.quiet() ? 0 : Math.ceil(share * layersEach)));
        }
        return (int) Math.max(1, (slab + 1L) * whole / count() - (long) slab * whole / count());
    }

    /** The time that lies so many parts of the way through the slabs. */
    private static double timeAt(List<Span> spans, int part, int parts) {
        int slab = part * spans.size() / parts;
        if (slab == spans.size()) {
            return spans.get(slab - 1).to();
        }
        return spans.get(slab).from() + spans.get(slab).duration() * (part * spans.size() % parts) / parts;
    }
}
