package org.worldtube.mesh.internal.coast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.union.UnaryUnionOp;
import org.locationtech.jts.operation.union.UnionStrategy;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

/** The water that features cover, or leave free in a box. They may be cut at the date line, or run across it. */
public final class PolygonWater {
    /** Features are first cut to a box that is wider by this fraction, since a far part could not be projected. */
    private static final double MARGIN = 0.01;
    /** A limit on length over width, since long edges are subdivided. An archipelago's shores have a ratio of some hundreds. */
    private static final int MAX_LENGTH_PER_WIDTH = 4000;

    /** An edge over more degrees of longitude than this may be meant to go the other way round. */
    private static final double NEARLY_ROUND = 270;

    /** Polygons touch if they come this close: in degrees the last of the six decimals of RFC 7946, and else of their width. */
    private static final double TOUCHING = 1e-6;

    /** A polygon that counts, and the whole turns by which it is moved in longitude to where it does. */
    private record Part(Polygon polygon, int feature, List<Double> shifts) {}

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
        if (areLand && box == null) {
            throw new BadInputException(name + ": land needs domain.box, which says how far the water reaches");
        }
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
        List<Part> parts = new ArrayList<>();
        for (Feature feature : features) {
            for (List<Coordinate[]> rings : feature.polygons()) {
                Polygon polygon = polygon(rings, feature.number(), notes);
                parts.add(new Part(polygon, feature.number(), shifts(polygon, plane)));
            }
        }
        parts.removeIf(part -> part.shifts().isEmpty());
        // The limits hold for all together, since they are joined.
        List<Polygon> polygons = parts.stream().map(Part::polygon).toList();
        requireShort(Water.shape(polygons));
        if (polygons.size() > 1) {
            RingIntersections.among(Water.rings(polygons), name);
        }
        List<Polygon> pieces = new ArrayList<>();
        parts.forEach(part -> collect(part, pieces));
        mended.stream().findFirst().ifPresent(notes);
        Geometry area = joined(pieces);
        requireShort(area);
        if (areLand && box != null) {
            area = OverlayNGRobust.overlay(widened(box), area, OverlayNG.DIFFERENCE);
        }
        return projected(area, plane).within(box);
    }

    private void requireShort(Geometry area) {
        if (area.getLength() > MAX_LENGTH_PER_WIDTH * area.getEnvelopeInternal().maxExtent()) {
            throw new BadInputException(name + ": its shore is longer than the limit of " + MAX_LENGTH_PER_WIDTH
                    + " times its width; simplify it, or cut out the part that you need");
        }
    }

    /** A union goes through its input many times, so pieces that meet no other stay out of it. */
    private Geometry joined(List<Polygon> pieces) {
        double gap = TOUCHING
                * (inDegrees ? 1 : Water.shape(pieces).getEnvelopeInternal().maxExtent());
        List<PreparedGeometry> prepared =
                pieces.stream().map(PreparedGeometryFactory::prepare).toList();
        STRtree boxes = new STRtree();
        prepared.forEach(piece -> boxes.insert(piece.getGeometry().getEnvelopeInternal(), piece));
        Map<PreparedGeometry, IndexedFacetDistance> shores = new HashMap<>();
        List<Geometry> meeting = new ArrayList<>();
        List<Polygon> all = new ArrayList<>();
        for (int index = 0; index < pieces.size(); index++) {
            PreparedGeometry own = prepared.get(index);
            Envelope around = pieces.get(index).getEnvelopeInternal();
            around.expandBy(gap);
            List<?> near = boxes.query(around);
            if (near.stream()
                    .anyMatch(other -> !other.equals(own) && meet(own, (PreparedGeometry) other, gap, shores))) {
                meeting.add(pieces.get(index));
            } else {
                all.add(pieces.get(index));
            }
        }
        if (!meeting.isEmpty()) {
            all.addAll(Water.polygons(union(meeting, gap)));
        }
        return Water.shape(all);
    }

    /** Rounding leaves slivers between polygons that share an edge, unless their vertices are snapped to each other. */
    private static Geometry union(List<Geometry> pieces, double gap) {
        UnaryUnionOp union = new UnaryUnionOp(pieces);
        union.setUnionFunction(new UnionStrategy() {
            @Override
            public Geometry union(Geometry one, Geometry other) {
                try {
                    return OverlayNG.overlay(one, other, OverlayNG.UNION, new SnappingNoder(gap));
                } catch (TopologyException collapsed) {
                    return OverlayNGRobust.overlay(one, other, OverlayNG.UNION);
                }
            }

            @Override
            public boolean isFloatingPrecision() {
                return false;
            }
        });
        return union.union();
    }

    /** The larger is the one to index. */
    private static boolean meet(
            PreparedGeometry one,
            PreparedGeometry other,
            double gap,
            Map<PreparedGeometry, IndexedFacetDistance> shores) {
        if (one.getGeometry().getEnvelopeInternal().getArea()
                < other.getGeometry().getEnvelopeInternal().getArea()) {
            return meet(other, one, gap, shores);
        }
        return one.intersects(other.getGeometry())
                || shores.computeIfAbsent(one, _same -> new IndexedFacetDistance(one.getGeometry()))
                        .isWithinDistance(other.getGeometry(), gap);
    }

    private Water projected(Geometry area, LocalPlane plane) {
        List<Polygon> parts = Water.polygons(area).stream()
                .map(polygon -> projected(polygon, plane))
                .toList();
        // Chords can cross where the lines that they stand for all but touch.
        return new Water(plane, inDegrees ? Validity.madeValid(parts, name) : parts, List.of());
    }

    private static Polygon projected(Polygon polygon, LocalPlane plane) {
        return Water.polygon(Water.rings(List.of(polygon)).stream()
                .map(ring -> LocalPlane.SHAPES.createLinearRing(plane.line(ring.getCoordinates())))
                .toList());
    }

    private List<Double> shifts(Polygon polygon, LocalPlane plane) {
        double middle = polygon.getEnvelopeInternal().centre().x;
        double nearest = plane.projection()
                .map(map -> 360 * Math.rint((map.centreLongitude() - middle) / 360))
                .orElse(0.0);
        if (box == null) {
            return List.of(nearest);
        }
        Envelope window = widened(box).getEnvelopeInternal();
        // A polygon around the whole Earth may enter the box from both sides.
        return (inDegrees ? Stream.of(nearest - 360, nearest, nearest + 360) : Stream.of(nearest))
                .filter(shift -> {
                    Envelope extent = new Envelope(polygon.getEnvelopeInternal());
                    extent.translate(shift, 0);
                    return extent.intersects(window);
                })
                .toList();
    }

    private void collect(Part part, List<Polygon> pieces) {
        Geometry valid = Validity.mended(part.polygon(), name + ", feature " + part.feature(), mended::add);
        for (double shift : part.shifts()) {
            Geometry moved = shifted(valid, shift);
            pieces.addAll(Water.polygons(
                    box == null ? moved : OverlayNGRobust.overlay(moved, widened(box), OverlayNG.INTERSECTION)));
        }
    }

    private Polygon polygon(List<Coordinate[]> rings, int feature, Consumer<String> notes) {
        Consumer<String> told = note -> notes.accept(name + ", feature " + feature + ": " + note);
        LinearRing shell = unwrapped(rings.get(0), rings.get(0)[0].x, true, told);
        double middle = shell.getEnvelopeInternal().centre().x;
        Stream<LinearRing> holes = rings.stream().skip(1).map(ring -> unwrapped(ring, middle, false, told));
        return Water.polygon(Stream.concat(Stream.of(shell), holes).toList());
    }

    /**
     * An edge is straight in longitude and latitude, however long (RFC 7946, 3.1.1). But files often leave a polygon
     * uncut at the date line, so an edge that goes nearly round the Earth is taken the short way, unless the ring as
     * written is a valid one of that standard. Without a box only the short way can be projected.
     */
    private LinearRing unwrapped(Coordinate[] ring, double near, boolean isShell, Consumer<String> notes) {
        LinearRing written = LocalPlane.SHAPES.createLinearRing(ring);
        if (!inDegrees) {
            return written;
        }
        Coordinate[] unwrapped = new Coordinate[ring.length];
        double shift = 360 * Math.rint((near - ring[0].x) / 360);
        double first = shift;
        double shortestJump = 360;
        for (int point = 0; point < ring.length; point++) {
            double step = point == 0 ? 0 : ring[point].x - ring[point - 1].x;
            // A whole circle, as at the foot of Antarctica, is no jump.
            if (Math.abs(step) > 180 && Math.abs(step) != 360) {
                shift -= 360 * Math.rint(step / 360);
                shortestJump = Math.min(shortestJump, Math.abs(step));
            }
            unwrapped[point] = shift == 0 ? ring[point] : new Coordinate(ring[point].x + shift, ring[point].y);
        }
        if (shift != first || (box != null && shortestJump < NEARLY_ROUND)) {
            return written;
        }
        if (box == null || shortestJump == 360) {
            return LocalPlane.SHAPES.createLinearRing(unwrapped);
        }
        boolean valid = Orientation.isCCW(ring) == isShell && written.isSimple();
        Envelope extent = written.getEnvelopeInternal();
        if (extent.getMinY() < box.maxY() && extent.getMaxY() > box.minY()) {
            notes.accept("an edge over " + Math.round(shortestJump)
                    + "° of longitude is taken "
                    + (valid
                            ? "as written; if it is to cross the date line, cut the polygon there"
                            : "the short way, across the date line; if it is to go round, give it a point half way"));
        }
        return valid ? written : LocalPlane.SHAPES.createLinearRing(unwrapped);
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
}
