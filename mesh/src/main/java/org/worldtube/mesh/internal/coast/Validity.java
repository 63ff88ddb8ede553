package org.worldtube.mesh.internal.coast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.worldtube.mesh.BadInputException;

/**
 * Whether polygons are valid. JTS walks the whole outer ring for each hole, which takes minutes for an archipelago, so
 * its check and its repair get only the holes that could be at fault.
 */
final class Validity {
    /** Mending may change the area by this fraction. */
    private static final double SLIGHT = 1e-3;
    /** A polygon with more self-intersections is refused, since its repair would be slow. */
    private static final int MAX_MENDED_CROSSINGS = 10_000;

    private final List<Polygon> parts;
    private final List<LinearRing> rings;
    private final BitSet shells = new BitSet();
    private final RingIntersections contacts;
    /** The rings that could be at fault, the outer ones, and those around either. */
    private final BitSet kept = new BitSet();

    private boolean suspected;
    private final Map<Integer, IndexedPointInAreaLocator> locators = new HashMap<>();

    private Validity(List<Polygon> parts, String place) {
        this.parts = parts;
        rings = Water.rings(parts);
        int first = 0;
        for (Polygon part : parts) {
            shells.set(first);
            first += 1 + part.getNumInteriorRing();
        }
        contacts = RingIntersections.among(rings, place);
        findSuspects();
    }

    /** Whether each is valid, and none overlaps another. */
    static boolean holds(List<Polygon> parts, String place) {
        return new Validity(parts, place).fault().isEmpty();
    }

    /** The same polygons if they are valid, and else valid ones that cover what they do. */
    static List<Polygon> madeValid(List<Polygon> parts, String place) {
        Validity validity = new Validity(parts, place);
        return validity.fault().isEmpty() ? parts : Water.polygons(validity.fixed());
    }

    /** Published coastlines often have small loops. Those are mended; a polygon whose meaning is in doubt is refused. */
    static Geometry mended(Polygon polygon, String place, Consumer<String> notes) {
        Validity validity = new Validity(List.of(polygon), place);
        Optional<TopologyValidationError> fault = validity.fault();
        if (fault.isEmpty()) {
            return polygon;
        }
        String cause = place + ": " + cause(fault.get()) + " at "
                + LocalPlane.describe(fault.get().getCoordinate());
        if (validity.contacts.crossings() > MAX_MENDED_CROSSINGS) {
            throw new BadInputException(cause + ", and in thousands of other places");
        }
        Geometry mended = validity.fixed();
        if (!(Math.abs(mended.getArea() - polygon.getArea()) <= SLIGHT * mended.getArea())) {
            throw new BadInputException(cause);
        }
        notes.accept(cause + "; it was mended, which changes the area by less than 0.1 %");
        return mended;
    }

    private Optional<TopologyValidationError> fault() {
        return suspected ? Optional.ofNullable(new IsValidOp(reduced()).getValidationError()) : Optional.empty();
    }

    private Geometry fixed() {
        Geometry fixed = GeometryFixer.fix(reduced());
        List<Polygon> soundHoles = IntStream.range(0, rings.size())
                .filter(ring -> !kept.get(ring))
                .mapToObj(ring -> LocalPlane.SHAPES.createPolygon(rings.get(ring)))
                .toList();
        return soundHoles.isEmpty()
                ? fixed
                : OverlayNGRobust.overlay(fixed, Water.shape(soundHoles), OverlayNG.DIFFERENCE);
    }

    private void findSuspects() {
        STRtree boxes = new STRtree();
        for (int ring = 0; ring < rings.size(); ring++) {
            boxes.insert(rings.get(ring).getEnvelopeInternal(), ring);
        }
        for (int ring = 0; ring < rings.size(); ring++) {
            int[] around = around(ring, boxes);
            // A hole lies in an odd number of rings, and an outer ring in an even one.
            boolean suspect = contacts.touching().get(ring) || (around.length % 2 == 0) != shells.get(ring);
            if (suspect || shells.get(ring)) {
                kept.set(ring);
                Arrays.stream(around).forEach(kept::set);
            }
            suspected |= suspect;
        }
    }

    /** The polygons with only the holes that are kept. */
    private Geometry reduced() {
        List<Polygon> reduced = new ArrayList<>();
        shells.stream().forEach(shell -> {
            int holes = parts.get(reduced.size()).getNumInteriorRing();
            reduced.add(Water.polygon(IntStream.rangeClosed(shell, shell + holes)
                    .filter(kept::get)
                    .mapToObj(rings::get)
                    .toList()));
        });
        return Water.shape(reduced);
    }

    /** The other rings that hold a ring's first point. */
    private int[] around(int ring, STRtree boxes) {
        Coordinate point = rings.get(ring).getCoordinateN(0);
        List<?> near = boxes.query(new Envelope(point));
        return near.stream()
                .mapToInt(Integer.class::cast)
                .filter(other -> other != ring && locator(other).locate(point) != Location.EXTERIOR)
                .toArray();
    }

    private IndexedPointInAreaLocator locator(int ring) {
        return locators.computeIfAbsent(ring, _ring -> new IndexedPointInAreaLocator(rings.get(ring)));
    }

    private static String cause(TopologyValidationError fault) {
        return switch (fault.getErrorType()) {
            case TopologyValidationError.HOLE_OUTSIDE_SHELL -> "a hole lies outside the polygon's first ring";
            case TopologyValidationError.NESTED_HOLES -> "a hole lies in another";
            case TopologyValidationError.DISCONNECTED_INTERIOR -> "holes cut the polygon in two";
            case TopologyValidationError.TOO_FEW_POINTS -> "a ring has fewer than three corners";
            default -> "the outline crosses or touches itself";
        };
    }
}
