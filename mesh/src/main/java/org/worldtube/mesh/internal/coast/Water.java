package org.worldtube.mesh.internal.coast;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

/**
 * Water in the plane of a chart, in all its detail.
 *
 * @param parts valid polygons that do not overlap; their holes are islands
 * @param sea lines along which their edge is open water
 */
public record Water(Chart chart, List<Polygon> parts, List<LineSegment> sea) {
    /** Refuses water that is not there. */
    public Water {
        if (parts.isEmpty()) {
            throw new BadInputException(chart.name() + ": it has no water, or none within domain.box");
        }
    }

    /** All of a box in the file's coordinates. */
    public static Water ofBox(Chart chart, Bounds box) {
        Coordinate[] rim =
                chart.line(Chart.SHAPES.toGeometry(Chart.envelope(box)).getCoordinates());
        List<LineSegment> sides = new ArrayList<>();
        for (int end = 1; end < rim.length; end++) {
            sides.add(new LineSegment(rim[end - 1], rim[end]));
        }
        return new Water(chart, List.of(Chart.SHAPES.createPolygon(rim)), sides);
    }

    /** The parts as one shape. */
    public Geometry shape() {
        return Chart.SHAPES.createMultiPolygon(parts.toArray(Polygon[]::new));
    }

    /** What lies in a box in the file's coordinates, if there is one. Its sides are sea. */
    Water within(@Nullable Bounds box) {
        if (box == null) {
            return this;
        }
        Water whole = ofBox(chart, box);
        List<LineSegment> open = new ArrayList<>(sea);
        open.addAll(whole.sea());
        return new Water(
                chart, polygons(OverlayNGRobust.overlay(shape(), whole.shape(), OverlayNG.INTERSECTION)), open);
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
