package org.worldtube.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.cf.Customary;
import org.worldtube.data.internal.cf.MeshWindow;
import org.worldtube.data.internal.cf.NodeGeometry;
import org.worldtube.data.internal.cf.Packing;
import org.worldtube.data.internal.cf.Phrases;
import org.worldtube.data.internal.cf.Ugrid;
import org.worldtube.data.internal.cf.VariableLayout;
import org.worldtube.data.internal.cf.Velocity;
import org.worldtube.data.internal.field.BoundaryEdges;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

/**
 * Finds the open edges of a mesh from its current. A model's flow also crosses its coast a little, at corners and in
 * shallows, so there are two thresholds (Canny's hysteresis): an open stretch has an edge that is plainly crossed, and goes
 * on while the edges are crossed at all. Each is on the sine of the flow's angle, and on its discharge per length over the
 * mesh's median.
 */
record CrossedEdges(Dataset dataset, MeshWindow nodes, boolean lonLat) {
    private static final double PLAINLY = 0.5;
    private static final double AT_ALL = 0.1;

    /** Of the records, at even steps: enough for a tide's phases. */
    private static final int SAMPLES = 12;

    /** Of a {@code box}, only the edges that reach it count: the rest of the outline is the window's. */
    Footprint opening(Footprint.Triangles mesh, @Nullable Bounds box, Consumer<String> notes) {
        int[] ends = BoundaryEdges.of(mesh.corners());
        double[] crossing = new double[ends.length / 2];
        try {
            crossing = Velocity.candidates(dataset).stream()
                    .filter(pair -> !pair.isWind()
                            && VariableLayout.of(dataset, pair.first()).horizontal() instanceof Ugrid
                            && pair.isCollocated(dataset))
                    .min(Comparator.comparingInt(pair -> pair.first().rank()))
                    .map(pair -> crossing(pair, ends))
                    .orElse(crossing);
        } catch (BadInputException unreadable) {
            // The mesh is a domain all the same.
            notes.accept("its current cannot show its open edges: " + unreadable.getMessage());
        }
        BitSet reached = new BitSet();
        for (int before = -1; before < reached.cardinality(); ) {
            before = reached.cardinality();
            for (int edge = 0; edge < crossing.length; edge++) {
                if (crossing[edge]
                        > (reached.get(ends[2 * edge]) || reached.get(ends[2 * edge + 1]) ? AT_ALL : PLAINLY)) {
                    reached.set(ends[2 * edge]);
                    reached.set(ends[2 * edge + 1]);
                }
            }
        }
        double[][] places = {mesh.x(), mesh.y()};
        int[] open = IntStream.range(0, ends.length)
                .filter(end -> reached.get(ends[end]) && reached.get(ends[end ^ 1]))
                .filter(end -> box == null || meets(around(places, ends[end], ends[end ^ 1]), box))
                .map(end -> ends[end])
                .toArray();
        if (open.length > 0) {
            notes.accept("it marks no open edge, so the wall 'sea' is where its current crosses the outline, within "
                    + Phrases.extent(around(places, open), lonLat)
                    + ". To seal that, give [boundary.sea] flux = 0; to open more, cut it off with domain.box");
        } else if (box == null) {
            notes.accept(
                    "it marks no open edge, and has no current that crosses one, so all its outline is sealed. To open a mouth, cut it off with domain.box");
        }
        return new Footprint.Triangles(mesh.x(), mesh.y(), mesh.corners(), open);
    }

    /** For each edge, the smaller of the two measures, at the middle level. */
    private double[] crossing(Velocity pair, int[] ends) {
        VariableLayout layout = VariableLayout.of(dataset, pair.first());
        MeshWindow window = new MeshWindow(
                (Ugrid) Objects.requireNonNull(layout.horizontal()),
                nodes.nodes(),
                nodes.faces(),
                nodes.x(),
                nodes.y(),
                nodes.polygons());
        int[] places = window.mesh().onFaces() ? facesBeside(ends) : ends;
        double[] speed = new double[window.size()];
        double[] normal = new double[ends.length / 2];
        int count = layout.time() == null ? 1 : pair.first().length(layout.time());
        int[] records = IntStream.range(0, Math.min(count, SAMPLES))
                .map(sample -> (int) ((long) sample * count / Math.min(count, SAMPLES)))
                .toArray();
        OptionalInt level = OptionalInt.of(
                layout.others().stream().mapToInt(pair.first()::length).sum() / 2);
        Selection middle =
                new Selection(List.of(), level, OptionalInt.empty(), List.of(), Optional.empty(), Optional.empty());
        Quantity current = new Quantity(List.of(pair.first(), pair.second()), pair, middle, 2, false);
        new RecordReader(dataset, current, _note -> {}).read(window, lonLat, records, flow -> {
            Arrays.stream(flow)
                    .forEach(part -> Arrays.setAll(part, place -> Double.isNaN(part[place]) ? 0 : part[place]));
            Arrays.setAll(speed, place -> speed[place] + Math.hypot(flow[0][place], flow[1][place]));
            for (int edge = 0; edge < normal.length; edge++) {
                int from = ends[2 * edge];
                int to = ends[2 * edge + 1];
                double across =
                        (nodes.x()[to] - nodes.x()[from]) * (lonLat ? Math.cos(Math.toRadians(nodes.y()[to])) : 1);
                double up = nodes.y()[to] - nodes.y()[from];
                normal[edge] += Math.abs(mean(flow[0], places, edge) * up - mean(flow[1], places, edge) * across)
                        / Math.hypot(across, up);
            }
        });
        double[] depth = depths();
        double[] atValues = window.mesh().onFaces() ? nodes.polygons().means(depth) : depth;
        double[] discharges = IntStream.range(0, speed.length)
                .mapToDouble(place -> speed[place] * atValues[place])
                .filter(flow -> flow > 0)
                .sorted()
                .toArray();
        double median = discharges.length == 0 ? 1 : discharges[discharges.length / 2];
        return IntStream.range(0, normal.length)
                .mapToDouble(edge ->
                        normal[edge] * Math.min(1 / mean(speed, places, edge), mean(depth, ends, edge) / median))
                .toArray();
    }

    /** At the nodes; 1 if the file has none. */
    private double[] depths() {
        double[] depth = dataset.variables().stream()
                .filter(each -> each.dimensions().equals(nodes.mesh().dimensions())
                        && (Customary.BATHYMETRY.has(each.name())
                                || each.attributes().text("standard_name").startsWith("sea_floor_depth")))
                .findFirst()
                .map(each -> Arrays.stream(Packing.read(each, nodes.picks()))
                        .map(value -> value > 0 ? value : 0)
                        .toArray())
                .orElse(new double[nodes.size()]);
        return Arrays.stream(depth).anyMatch(value -> value > 0)
                ? depth
                : Arrays.stream(depth).map(_none -> 1).toArray();
    }

    /** The face of each edge, once for each end. */
    private int[] facesBeside(int[] ends) {
        Map<Set<Integer>, Integer> faces = new HashMap<>();
        BitSet outer = new BitSet();
        Arrays.stream(ends).forEach(outer::set);
        nodes.polygons().forEachCorner((face, corner, node) -> {
            if (outer.get(node)) {
                faces.put(Set.copyOf(List.of(node, nodes.polygons().nodeAfter(face, corner))), face);
            }
        });
        return IntStream.range(0, ends.length)
                .map(end -> faces.getOrDefault(Set.of(ends[end], ends[end ^ 1]), 0))
                .toArray();
    }

    private static Bounds around(double[][] places, int... nodes) {
        return NodeGeometry.bounds(MeshWindow.at(nodes, places[0]), MeshWindow.at(nodes, places[1]));
    }

    private static boolean meets(Bounds one, Bounds other) {
        return Math.max(one.minX(), other.minX()) <= Math.min(one.maxX(), other.maxX())
                && Math.max(one.minY(), other.minY()) <= Math.min(one.maxY(), other.maxY());
    }

    private static double mean(double[] values, int[] places, int edge) {
        return (values[places[2 * edge]] + values[places[2 * edge + 1]]) / 2;
    }
}
