package org.worldtube.mesh.internal.coast;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.internal.Digest;

/**
 * Water in a plane, in all its detail.
 *
 * @param parts valid polygons that do not overlap; their holes are islands
 * @param sea lines along which their edge is open water
 */
public record Water(LocalPlane plane, List<Polygon> parts, List<LineSegment> sea) {
    /** Refuses water that is not there. */
    public Water {
        if (parts.isEmpty()) {
            throw new BadInputException(plane.name() + ": it has no water, or none within domain.box");
        }
    }

    /** All of a box in the file's coordinates. */
    public static Water ofBox(LocalPlane plane, Bounds box) {
        Coordinate[] corners =
                LocalPlane.SHAPES.toGeometry(LocalPlane.envelope(box)).getCoordinates();
        List<Polygon> whole = List.of(LocalPlane.SHAPES.createPolygon(plane.line(corners)));
        return new Water(plane, whole, edges(whole));
    }

    /** The parts as one shape. */
    public Geometry shape() {
        return shape(parts);
    }

    /** Of its edges, in whatever order and direction they come, and of which are sea. */
    public String checksum() {
        Digest digest =
                new Digest().add(plane.projection().map(Object::toString).orElse(""));
        for (List<LineSegment> lines : List.of(edges(parts), sea)) {
            digest.add(
                    3 * lines.size(),
                    lines.stream()
                            .flatMap(line -> Stream.of(line.p0, line.p1, line.midPoint()))
                            .mapToLong(Water::bits)
                            .sorted());
        }
        return digest.finish();
    }

    private static List<LineSegment> edges(List<Polygon> parts) {
        List<LineSegment> edges = new ArrayList<>();
        for (LinearRing ring : rings(parts)) {
            for (int end = 1; end < ring.getNumPoints(); end++) {
                edges.add(new LineSegment(ring.getCoordinateN(end - 1), ring.getCoordinateN(end)));
            }
        }
        return edges;
    }

    /** Single precision hides how a platform rounds the projection. */
    private static long bits(Coordinate point) {
        return (long) Float.floatToIntBits((float) point.x) << Integer.SIZE
                | Integer.toUnsignedLong(Float.floatToIntBits((float) point.y));
    }

    static Geometry shape(List<Polygon> parts) {
        return LocalPlane.SHAPES.createMultiPolygon(parts.toArray(Polygon[]::new));
    }

    /** Of an outer ring, and then the holes. */
    static Polygon polygon(List<LinearRing> rings) {
        return LocalPlane.SHAPES.createPolygon(
                rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
    }

    /** Each part's outer ring, and then its holes. */
    static List<LinearRing> rings(List<Polygon> parts) {
        List<LinearRing> rings = new ArrayList<>();
        for (Polygon part : parts) {
            rings.add(part.getExteriorRing());
            for (int hole = 0; hole < part.getNumInteriorRing(); hole++) {
                rings.add(part.getInteriorRingN(hole));
            }
        }
        return rings;
    }

    /** What lies in a box in the file's coordinates, if there is one. Its sides are sea. */
    Water within(@Nullable Bounds box) {
        if (box == null) {
            return this;
        }
        Water whole = ofBox(plane, box);
        List<LineSegment> open = new ArrayList<>(sea);
        open.addAll(whole.sea());
        return new Water(
                plane, polygons(OverlayNGRobust.overlay(shape(), whole.shape(), OverlayNG.INTERSECTION)), open);
    }

    /** The polygons among the results of an overlay. */
    static List<Polygon> polygons(Geometry shape) {
        List<Polygon> polygons = new ArrayList<>();
        for (Object part : PolygonExtracter.getPolygons(shape)) {
            if (part instanceof Polygon polygon && !polygon.isEmpty()) {
                polygons.add(polygon);
            }
        }
        return polygons;
    }
}
