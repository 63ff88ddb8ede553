package org.worldtube.mesh.internal.coast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

/** The water that features cover, or leave free in a box. They may be cut at the date line, or run across it. */
public final class PolygonWater {
    /** Features are first cut to a box that is wider by this share, since a far part could not be projected. */
    private static final double MARGIN = 0.01;

    private final String name;
    private final boolean inDegrees;
    private final @Nullable Bounds box;
    private final List<String> mended = new ArrayList<>();

    /** The box is in the file's coordinates. */
    public PolygonWater(String name, boolean inDegrees, @Nullable Bounds box) {
        this.name = name;
        this.inDegrees = inDegrees;
        this.box = box;
    }

    /** With {@code areLand}, the water is the rest of the box. */
    public Water water(List<Feature> features, boolean areLand, Consumer<String> notes) {
        List<Coordinate> places = features.stream()
                .flatMap(feature -> feature.polygons().stream())
                .flatMap(List::stream)
                .flatMap(Arrays::stream)
                .toList();
        for (Coordinate place : places) {
            if (inDegrees && (Math.abs(place.x) > 360 || Math.abs(place.y) > 90)) {
                throw new BadInputException(
                        name + ": " + LocalPlane.describe(place) + " is no longitude and latitude, in"
                                + " that order; for a file in metres, set domain.coordinates = \"plane\"");
            }
        }
        LocalPlane plane = LocalPlane.of(name, inDegrees, box, places);
        List<Geometry> pieces = new ArrayList<>();
        for (Feature feature : features) {
            for (List<Coordinate[]> rings : feature.polygons()) {
                collect(polygon(rings), plane, name + ", feature " + feature.number(), pieces);
            }
        }
        mended.stream().findFirst().ifPresent(notes);
        Geometry area = pieces.isEmpty() ? LocalPlane.SHAPES.createPolygon() : OverlayNGRobust.union(pieces);
        if (areLand && box == null) {
            throw new BadInputException(name + ": land needs domain.box, which says how far the water reaches");
        } else if (areLand && box != null) {
            area = OverlayNGRobust.overlay(widened(box), area, OverlayNG.DIFFERENCE);
        }
        Geometry projected = LocalPlane.SHAPES.createMultiPolygon(Water.polygons(area).stream()
                .map(polygon -> projected(polygon, plane))
                .toArray(Polygon[]::new));
        // Chords can cross where the lines that they stand for all but touch.
        return new Water(
                        plane,
                        Water.polygons(projected.isValid() ? projected : GeometryFixer.fix(projected)),
                        List.of())
                .within(box);
    }

    /** Adds what counts of a polygon, turned by whole circles to lie around the plane's centre. */
    private void collect(Polygon polygon, LocalPlane plane, String place, List<Geometry> pieces) {
        double middle = polygon.getEnvelopeInternal().centre().x;
        double nearest = plane.projection()
                .map(map -> 360 * Math.rint((map.centreLongitude() - middle) / 360))
                .orElse(0.0);
        if (box == null) {
            pieces.addAll(Water.polygons(shifted(Validity.mended(polygon, place, mended::add), nearest)));
            return;
        }
        Geometry window = widened(box);
        // A polygon around the whole Earth may enter the box from both sides.
        for (int turn = inDegrees ? -1 : 0; turn <= (inDegrees ? 1 : 0); turn++) {
            double shift = nearest + 360 * turn;
            Envelope extent = new Envelope(polygon.getEnvelopeInternal());
            extent.translate(shift, 0);
            if (extent.intersects(window.getEnvelopeInternal())) {
                Geometry valid = shifted(Validity.mended(polygon, place, mended::add), shift);
                pieces.addAll(Water.polygons(OverlayNGRobust.overlay(valid, window, OverlayNG.INTERSECTION)));
            }
        }
    }

    private Polygon polygon(List<Coordinate[]> rings) {
        LinearRing shell = LocalPlane.SHAPES.createLinearRing(unwrapped(rings.get(0), rings.get(0)[0].x));
        double middle = shell.getEnvelopeInternal().centre().x;
        return LocalPlane.SHAPES.createPolygon(
                shell,
                rings.stream()
                        .skip(1)
                        .map(ring -> LocalPlane.SHAPES.createLinearRing(unwrapped(ring, middle)))
                        .toArray(LinearRing[]::new));
    }

    /** An edge goes the short way round the Earth, unless it is a whole circle, as at the foot of Antarctica. */
    private Coordinate[] unwrapped(Coordinate[] ring, double near) {
        if (!inDegrees) {
            return ring;
        }
        Coordinate[] unwrapped = new Coordinate[ring.length];
        double shift = 360 * Math.rint((near - ring[0].x) / 360);
        double first = shift;
        for (int point = 0; point < ring.length; point++) {
            double step = point == 0 ? 0 : ring[point].x - ring[point - 1].x;
            shift -= Math.abs(step) == 360 ? 0 : 360 * Math.rint(step / 360);
            unwrapped[point] = shift == 0 ? ring[point] : new Coordinate(ring[point].x + shift, ring[point].y);
        }
        return shift == first ? unwrapped : ring;
    }

    private static Geometry shifted(Geometry shape, double shift) {
        return shift == 0
                ? shape
                : AffineTransformation.translationInstance(shift, 0).transform(shape);
    }

    private Geometry widened(Bounds sides) {
        Envelope wide = LocalPlane.envelope(sides);
        wide.expandBy(MARGIN * wide.getWidth(), MARGIN * wide.getHeight());
        return LocalPlane.SHAPES.toGeometry(inDegrees ? wide.intersection(new Envelope(-720, 720, -90, 90)) : wide);
    }

    private static Polygon projected(Polygon polygon, LocalPlane plane) {
        LinearRing[] holes = new LinearRing[polygon.getNumInteriorRing()];
        Arrays.setAll(
                holes,
                hole -> LocalPlane.SHAPES.createLinearRing(
                        plane.line(polygon.getInteriorRingN(hole).getCoordinates())));
        return LocalPlane.SHAPES.createPolygon(
                LocalPlane.SHAPES.createLinearRing(
                        plane.line(polygon.getExteriorRing().getCoordinates())),
                holes);
    }
}
