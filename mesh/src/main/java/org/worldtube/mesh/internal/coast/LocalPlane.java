package org.worldtube.mesh.internal.coast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.MapProjection;
import org.worldtube.mesh.internal.domain.Points;

/** The plane in which a file's coordinates are laid out: a projection of its degrees, or its own. */
public record LocalPlane(String name, Optional<MapProjection> projection) {
    public static final GeometryFactory SHAPES = new GeometryFactory();

    /** The name of a box that has no file. */
    public static final String BOX = "the box";

    /** So far from the centre, lengths are a quarter too long. */
    private static final double FARTHEST = 6.4e6;

    /** A chord of so many degrees lies within 2 m of a line that is straight in longitude and latitude. */
    private static final double LONGEST_CHORD = 0.1;

    /** A centre is rounded to so many parts of a degree, to be easy to type into another program. */
    private static final double PARTS_PER_DEGREE = 100;

    /** Centred on the box if there is one, and else on the places. */
    public static LocalPlane of(String name, boolean inDegrees, @Nullable Bounds box, List<Coordinate> places) {
        if (!inDegrees) {
            return new LocalPlane(name, Optional.empty());
        }
        if (box == null) {
            return new LocalPlane(name, Optional.of(centredOn(name, places)));
        }
        if (box.minY() <= -90 || box.maxY() >= 90 || box.minX() < -360 || box.maxX() > 540) {
            throw new BadInputException("a box in degrees is [[west, east], [south, north]], and stays off the poles");
        }
        double longitude = (box.minX() + box.maxX()) / 2;
        return new LocalPlane(
                name,
                Optional.of(rounded(longitude > 360 ? longitude - 360 : longitude, (box.minY() + box.maxY()) / 2)));
    }

    /** The point in the plane. */
    Coordinate place(Coordinate point) {
        if (projection.isEmpty()) {
            return point;
        }
        double[] metres = projection.get().toMetres(point.x, point.y);
        if (!(Math.hypot(metres[0], metres[1]) <= FARTHEST)) {
            throw new BadInputException(name + ": it spans too much of the Earth for one plane, in which lengths at "
                    + describe(point) + " would be over 25 % too long; choose a part of it with domain.box"
                    + (name.equals(BOX) ? "" : " beside domain.file"));
        }
        return new Coordinate(metres[0], metres[1]);
    }

    /** A line that is straight between its points in the file's coordinates, as it lies in the plane. */
    Coordinate[] line(Coordinate[] points) {
        List<Coordinate> line = new ArrayList<>(List.of(place(points[0])));
        for (int end = 1; end < points.length; end++) {
            Coordinate last = place(points[end]);
            double chords = projection.isEmpty() ? 1 : Math.ceil(points[end - 1].distance(points[end]) / LONGEST_CHORD);
            for (int chord = 1; chord < chords; chord++) {
                line.add(place(between(points[end - 1], points[end], chord / chords)));
            }
            line.add(last);
        }
        return line.toArray(Coordinate[]::new);
    }

    static Envelope envelope(Bounds box) {
        return new Envelope(box.minX(), box.maxX(), box.minY(), box.maxY());
    }

    /** The longitude of the same meridian that is nearest to another. */
    static double near(double longitude, double other) {
        return longitude + 360 * Math.rint((other - longitude) / 360);
    }

    static Coordinate between(Coordinate from, Coordinate to, double fraction) {
        return new Coordinate(from.x + fraction * (to.x - from.x), from.y + fraction * (to.y - from.y));
    }

    static String describe(Coordinate point) {
        return Points.describe(2, new double[] {point.x, point.y}, 0);
    }

    /** The places' mean direction knows no date line and no pole. The middle of their box in its plane is better. */
    private static MapProjection centredOn(String name, List<Coordinate> places) {
        double[] sum = new double[3];
        for (Coordinate place : places) {
            if (!(Math.abs(place.x) <= 720 && Math.abs(place.y) <= 90)) {
                throw new BadInputException(name + ": " + describe(place) + " is no longitude and latitude");
            }
            double fromAxis = Math.cos(Math.toRadians(place.y));
            sum[0] += fromAxis * Math.cos(Math.toRadians(place.x));
            sum[1] += fromAxis * Math.sin(Math.toRadians(place.x));
            sum[2] += Math.sin(Math.toRadians(place.y));
        }
        MapProjection guess = rounded(
                Math.toDegrees(Math.atan2(sum[1], sum[0])),
                Math.toDegrees(Math.atan2(sum[2], Math.hypot(sum[0], sum[1]))));
        Envelope extent = new Envelope();
        for (Coordinate place : places) {
            double[] metres = guess.toMetres(place.x, place.y);
            extent.expandToInclude(metres[0], metres[1]);
        }
        Coordinate middle = extent.centre();
        return middle == null || !middle.isValid()
                ? guess
                : rounded(near(guess.longitude(middle.x, middle.y), 0), guess.latitude(middle.x, middle.y));
    }

    private static MapProjection rounded(double longitude, double latitude) {
        return MapProjection.centredAt(
                Math.round(longitude * PARTS_PER_DEGREE) / PARTS_PER_DEGREE,
                Math.round(latitude * PARTS_PER_DEGREE) / PARTS_PER_DEGREE);
    }
}
