package org.worldtube.mesh.internal.coast;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.worldtube.mesh.internal.domain.Outline;
import org.worldtube.mesh.internal.geometry.Ints;
import org.worldtube.mesh.internal.geometry.PointList;

/** The rings around some water as linked vertices, from which vertices and whole rings can be taken away. */
public final class Shore {
    private static final List<List<String>> WALLS = List.of(List.of("coast"), List.of("islands"), List.of("sea"));
    private static final int COAST = 0;
    private static final int ISLANDS = 1;
    private static final int SEA = 2;

    /** A long edge gets points at this fraction of the water's length, at which a tolerance that varies is heeded. */
    private static final double SAMPLE_SPACING = 1. / 256;

    /** An edge that clipping has cut lies on the sea's line to this fraction of the length. */
    private static final double ROUNDING = 1e-9;

    /** Its vertices are those from {@code first} to before {@code end}. */
    record Ring(int first, int end, boolean isIsland, Polygon original) {}

    final List<Ring> rings = new ArrayList<>();
    final List<Coordinate> points = new ArrayList<>();
    final int[] next;
    final int[] previous;
    final BitSet removed = new BitSet();

    /** Of the edge that begins at each vertex. */
    private final Ints walls = new Ints();

    private final Ints ringOfVertex = new Ints();
    private final STRtree sea = new STRtree();
    private final double length;

    /** With all the water's vertices. */
    public Shore(Water water) {
        length = water.shape().getEnvelopeInternal().maxExtent();
        water.sea().forEach(line -> sea.insert(new Envelope(line.p0, line.p1), line));
        for (Polygon part : water.parts()) {
            add(part.getExteriorRing(), false);
            for (int hole = 0; hole < part.getNumInteriorRing(); hole++) {
                add(part.getInteriorRingN(hole), true);
            }
        }
        next = new int[points.size()];
        previous = new int[points.size()];
        for (int vertex = 0; vertex < next.length; vertex++) {
            next[vertex] = following(vertex);
            previous[next[vertex]] = vertex;
        }
    }

    /** The vertex that came after this one before any was taken away. */
    int following(int vertex) {
        Ring ring = ring(vertex);
        return vertex + 1 == ring.end() ? ring.first() : vertex + 1;
    }

    Ring ring(int vertex) {
        return rings.get(ringOfVertex.get(vertex));
    }

    /** Whether one wall ends here and another begins. */
    boolean isJunction(int vertex) {
        return walls.get(vertex) != walls.get(previous[vertex]);
    }

    void remove(int vertex) {
        removed.set(vertex);
        next[previous[vertex]] = next[vertex];
        previous[next[vertex]] = previous[vertex];
    }

    int[] verticesLeft(Ring ring) {
        return IntStream.range(ring.first(), ring.end())
                .filter(vertex -> !removed.get(vertex))
                .toArray();
    }

    /** What is left of a ring, closed. */
    Coordinate[] line(Ring ring) {
        int[] left = verticesLeft(ring);
        return IntStream.rangeClosed(0, left.length)
                .mapToObj(index -> points.get(left[index % left.length]))
                .toArray(Coordinate[]::new);
    }

    /** Of what is left. */
    public int vertexCount() {
        return points.size() - removed.cardinality();
    }

    /** What is left, for the mesher. */
    public Outline outline() {
        PointList corners = new PointList();
        PointList holes = new PointList();
        Ints segments = new Ints();
        Ints patches = new Ints();
        List<Ring> left =
                rings.stream().filter(ring -> verticesLeft(ring).length > 0).toList();
        STRtree shells = new STRtree();
        left.stream()
                .filter(ring -> !ring.isIsland())
                .map(ring -> LocalPlane.SHAPES.createLinearRing(line(ring)))
                .forEach(shell -> shells.insert(shell.getEnvelopeInternal(), shell));
        for (Ring ring : left) {
            int first = corners.size();
            int[] vertices = verticesLeft(ring);
            for (int index = 0; index < vertices.length; index++) {
                corners.add(points.get(vertices[index]).x, points.get(vertices[index]).y, 0);
                segments.add(first + index);
                segments.add(first + (index + 1) % vertices.length);
                patches.add(walls.get(vertices[index]));
            }
            if (ring.isIsland()) {
                Coordinate land = land(LocalPlane.SHAPES.createLinearRing(line(ring)), shells);
                holes.add(land.x, land.y, 0);
            }
        }
        return new Outline(
                corners.finish(),
                segments.finish(),
                patches.finish(),
                WALLS,
                holes.finish(),
                List.of(),
                edge -> "its shore");
    }

    /** The area that is left. */
    public double area() {
        return rings.stream()
                .filter(ring -> verticesLeft(ring).length > 0)
                .mapToDouble(ring -> (ring.isIsland() ? -1 : 1) * Area.ofRing(line(ring)))
                .sum();
    }

    /** A point of an island that is in none of its lakes. */
    private static Coordinate land(LinearRing island, STRtree shells) {
        List<?> near = shells.query(island.getEnvelopeInternal());
        LinearRing[] lakes = near.stream()
                .map(LinearRing.class::cast)
                .filter(shell -> island.getEnvelopeInternal().covers(shell.getEnvelopeInternal())
                        && PointLocation.isInRing(
                                LocalPlane.between(shell.getCoordinateN(0), shell.getCoordinateN(1), 0.5),
                                island.getCoordinates()))
                .toArray(LinearRing[]::new);
        return LocalPlane.SHAPES.createPolygon(island, lakes).getInteriorPoint().getCoordinate();
    }

    private void add(LinearRing ring, boolean isIsland) {
        int first = points.size();
        Coordinate[] corners = ring.getCoordinates();
        for (int end = 1; end < corners.length; end++) {
            int wall =
                    isIsland ? ISLANDS : isSea(LocalPlane.between(corners[end - 1], corners[end], 0.5)) ? SEA : COAST;
            double pieces = Math.ceil(corners[end - 1].distance(corners[end]) / length / SAMPLE_SPACING);
            for (int piece = 0; piece < pieces; piece++) {
                points.add(LocalPlane.between(corners[end - 1], corners[end], piece / pieces));
                walls.add(wall);
                ringOfVertex.add(rings.size());
            }
        }
        rings.add(new Ring(first, points.size(), isIsland, LocalPlane.SHAPES.createPolygon(ring)));
    }

    private boolean isSea(Coordinate point) {
        Envelope around = new Envelope(point);
        around.expandBy(ROUNDING * length);
        for (Object line : sea.query(around)) {
            if (((LineSegment) line).distance(point) <= ROUNDING * length) {
                return true;
            }
        }
        return false;
    }
}
