package org.worldtube.post.internal.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.worldtube.mesh.MapProjection;

/** A polygon of the plane in degrees, as RFC 7946 has it: within ±180°, cut at the antimeridian, and closed over a pole. */
final class GeographicPolygon {
    /** Of longitude along an edge, which then strays from a straight line in degrees by under 0.3 % of its length. */
    private static final double MAX_STEP = 0.5;
    /** In metres. At a pole the longitude jumps, however short an edge is. */
    private static final double SHORTEST_EDGE = 0.01;
    /** Longitudes are multiples of this, so that adding a turn is exact and leaves no slit where a ring meets itself. */
    private static final double LONGITUDE_UNIT = 0x1p-40;

    private static final GeometryFactory FACTORY = new GeometryFactory();
    private static final Geometry WORLD = FACTORY.toGeometry(new Envelope(-180, 180, -90, 90));

    private GeographicPolygon() {}

    static Geometry of(Polygon polygon, MapProjection projection) {
        Geometry shell = enclosed(polygon.getExteriorRing(), projection);
        List<Geometry> holes = IntStream.range(0, polygon.getNumInteriorRing())
                .mapToObj(hole -> enclosed(polygon.getInteriorRingN(hole), projection))
                .toList();
        return holes.isEmpty()
                ? shell
                : OverlayNGRobust.overlay(shell, OverlayNGRobust.union(holes), OverlayNG.DIFFERENCE);
    }

    private static Geometry enclosed(LinearRing ring, MapProjection projection) {
        Geometry unwrapped = GeometryFixer.fix(FACTORY.createPolygon(unwrapped(ring, projection)));
        Envelope extent = unwrapped.getEnvelopeInternal();
        List<Geometry> parts = new ArrayList<>();
        for (long turn = Math.round(extent.getMinX() / 360); turn <= Math.round(extent.getMaxX() / 360); turn++) {
            Geometry moved =
                    AffineTransformation.translationInstance(-360.0 * turn, 0).transform(unwrapped);
            parts.addAll(Exceedance.polygons(OverlayNGRobust.overlay(moved, WORLD, OverlayNG.INTERSECTION)));
        }
        return parts.isEmpty() ? FACTORY.createPolygon() : OverlayNGRobust.union(parts);
    }

    /** A closed path in degrees whose longitude does not jump. */
    private static Coordinate[] unwrapped(LinearRing ring, MapProjection projection) {
        double pole = Math.copySign(90, projection.centreLatitude());
        List<Coordinate> path = new ArrayList<>();
        for (int point = 1; point < ring.getNumPoints(); point++) {
            addEdge(ring.getCoordinateN(point - 1), ring.getCoordinateN(point), projection, path);
        }
        // From the point nearest to the pole, the meridian reaches that without crossing the ring.
        Coordinate first = Collections.max(path, Comparator.comparingDouble(point -> point.y * pole));
        Collections.rotate(path, -path.indexOf(first));
        Coordinate last = first.copy();
        path.add(last);
        for (int point = 1; point < path.size(); point++) {
            path.get(point).x += 360 * Math.rint((path.get(point - 1).x - path.get(point).x) / 360);
        }
        if (!last.equals2D(first)) {
            Collections.addAll(path, new Coordinate(last.x, pole), new Coordinate(first.x, pole), first);
        }
        return path.toArray(Coordinate[]::new);
    }

    /** Adds the points after its start. */
    private static void addEdge(Coordinate from, Coordinate to, MapProjection projection, List<Coordinate> path) {
        double longitude = projection.longitude(to.x, to.y);
        double step = Math.IEEEremainder(longitude - projection.longitude(from.x, from.y), 360);
        if (Math.abs(step) > MAX_STEP && from.distance(to) > SHORTEST_EDGE) {
            Coordinate middle = new Coordinate((from.x + to.x) / 2, (from.y + to.y) / 2);
            addEdge(from, middle, projection, path);
            addEdge(middle, to, projection, path);
        } else {
            path.add(new Coordinate(
                    LONGITUDE_UNIT * Math.rint(longitude / LONGITUDE_UNIT), projection.latitude(to.x, to.y)));
        }
    }
}
