package org.worldtube.mesh.internal.planar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.domain.Outline;

/** The segments of an outline, with coincident vertices merged, cut where a vertex lies on one, and each only once. */
final class Segments {
    /** Points closer than this fraction of the outline's size touch. */
    private static final double TOUCHING = 1e-9;
    /** So do those that are this many roundings of a coordinate apart. */
    private static final int ROUNDINGS = 16;

    /** A part of the outline's segment {@code source}, between two of its vertices. */
    record Segment(int from, int to, int source, List<String> names) {}

    private final Outline outline;
    private final double tolerance;
    private final HPRtree index = new HPRtree();
    private final int[] merged;
    private final Map<List<Integer>, Segment> byEnds = new LinkedHashMap<>();

    Segments(Outline outline) {
        this.outline = outline;
        Bounds bounds = outline.bounds();
        double farthest =
                Arrays.stream(outline.coordinates()).map(Math::abs).max().orElse(0);
        tolerance = Math.max(TOUCHING * bounds.length(), ROUNDINGS * Math.ulp(farthest));
        merged = new int[outline.vertexCount()];
        Arrays.fill(merged, -1);
        for (int vertex = 0; vertex < merged.length; vertex++) {
            index.insert(new Envelope(at(vertex)), vertex);
        }
        for (int vertex = 0; vertex < merged.length; vertex++) {
            if (merged[vertex] < 0) {
                for (int other : near(new Envelope(at(vertex)))) {
                    merged[other] = merged[other] < 0 ? vertex : merged[other];
                }
            }
        }
        for (int segment = 0; segment < outline.segmentPatches().length; segment++) {
            cut(segment);
        }
    }

    List<Segment> list() {
        return List.copyOf(byEnds.values());
    }

    /** The vertices that were not merged into another. */
    int[] vertices() {
        return IntStream.range(0, merged.length)
                .filter(vertex -> merged[vertex] == vertex)
                .toArray();
    }

    /** The least distance that the outline's coordinates resolve. */
    double tolerance() {
        return tolerance;
    }

    LineSegment line(int from, int to) {
        return new LineSegment(at(from), at(to));
    }

    private void cut(int source) {
        int from = merged[outline.segments()[2 * source]];
        int to = merged[outline.segments()[2 * source + 1]];
        LineSegment line = line(from, to);
        List<Integer> along = near(new Envelope(line.p0, line.p1));
        along.removeIf(vertex -> merged[vertex] != vertex || line.distance(at(vertex)) > tolerance);
        along.sort(Comparator.comparingDouble(vertex -> line.projectionFactor(at(vertex))));
        List<String> names = outline.patches().get(outline.segmentPatches()[source]);
        for (int end = 1; end < along.size() && from != to; end++) {
            int a = along.get(end - 1);
            int b = along.get(end);
            byEnds.merge(
                    List.of(Math.min(a, b), Math.max(a, b)),
                    new Segment(a, b, source, names),
                    (known, again) -> new Segment(
                            a,
                            b,
                            known.source(),
                            Stream.concat(known.names().stream(), names.stream())
                                    .distinct()
                                    .toList()));
        }
    }

    private List<Integer> near(Envelope box) {
        box.expandBy(tolerance);
        List<Integer> found = new ArrayList<>();
        index.query(box, vertex -> found.add((Integer) vertex));
        return found;
    }

    private Coordinate at(int vertex) {
        return new Coordinate(outline.coordinates()[3 * vertex], outline.coordinates()[3 * vertex + 1]);
    }
}
