package org.worldtube.mesh;

import org.worldtube.support.Decimals;

/**
 * Longitude and latitude in degrees on WGS 84, as metres in a plane that touches the Earth at a centre.
 *
 * <p>It is the oblique stereographic projection of the conformal sphere (Snyder, Map Projections: A Working Manual,
 * chapter 21), which PROJ calls {@code stere}. It keeps angles, and has no seam at the date line or at a pole. At a
 * distance r from the centre, lengths are too long by (r / 12,740 km)².
 */
public final class MapProjection {
    private static final double SEMI_MAJOR_AXIS = 6_378_137;
    private static final double INVERSE_FLATTENING = 298.257223563;
    private static final double E2 = (2 - 1 / INVERSE_FLATTENING) / INVERSE_FLATTENING;
    private static final double E = Math.sqrt(E2);

    /** Of sin 2χ to sin 8χ, in the latitude less the conformal latitude χ. What is left out is below 0.1 mm. */
    private static final double[] SERIES = {
        E2 * (1. / 2 + E2 * (5. / 24 + E2 * (1. / 12 + E2 * 13 / 360))),
        E2 * E2 * (7. / 48 + E2 * (29. / 240 + E2 * 811 / 11520)),
        E2 * E2 * E2 * (7. / 120 + E2 * 81 / 1120),
        E2 * E2 * E2 * E2 * 4279 / 161280
    };

    private final double centreLongitude;
    private final double centreLatitude;

    // Of the centre's conformal latitude.
    private final double sine;
    private final double cosine;

    /** Of the sphere on which lengths at the centre are true. */
    private final double diameter;

    private MapProjection(double longitude, double latitude) {
        centreLongitude = longitude;
        centreLatitude = latitude;
        double conformal = conformal(latitude);
        sine = Math.sin(conformal);
        cosine = Math.cos(conformal);
        diameter = 2 * sphereRadius(latitude);
    }

    /**
     * The projection whose origin is at this place, with y to the north there.
     *
     * @throws BadInputException if it is no place on the Earth
     */
    public static MapProjection centredAt(double longitude, double latitude) {
        if (!(Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90)) {
            throw new BadInputException("longitude " + longitude + " and latitude " + latitude + " are not degrees");
        }
        return new MapProjection(longitude, latitude);
    }

    /** The longitude of the origin. */
    public double centreLongitude() {
        return centreLongitude;
    }

    /** The latitude of the origin. */
    public double centreLatitude() {
        return centreLatitude;
    }

    /** The x and y of a place. Longitudes that differ by whole turns are the same. */
    public double[] toMetres(double longitude, double latitude) {
        double conformal = conformal(latitude);
        double turn = Math.toRadians(longitude - centreLongitude);
        double alongAxis = Math.sin(conformal);
        double fromAxis = Math.cos(conformal);
        double ahead = fromAxis * Math.cos(turn);
        double factor = diameter / (1 + sine * alongAxis + cosine * ahead);
        return new double[] {factor * fromAxis * Math.sin(turn), factor * (cosine * alongAxis - sine * ahead)};
    }

    /** Within 180° of the centre's, so that it does not jump at the date line. */
    public double longitude(double x, double y) {
        double u = x / diameter;
        double v = y / diameter;
        return centreLongitude + Math.toDegrees(Math.atan2(2 * u, ahead(u, v)));
    }

    /** The latitude of a point of the plane. */
    public double latitude(double x, double y) {
        double u = x / diameter;
        double v = y / diameter;
        double norm = 1 + u * u + v * v;
        double ahead = ahead(u, v);
        double alongAxis = ((2 - norm) * sine + 2 * v * cosine) / norm;
        double fromAxis = Math.sqrt(ahead * ahead + 4 * u * u) / norm;
        // Clenshaw's recurrence sums the series.
        double twiceCosine = 2 * (fromAxis * fromAxis - alongAxis * alongAxis);
        double sum = 0;
        double before = 0;
        for (int term = SERIES.length - 1; term >= 0; term--) {
            double next = SERIES[term] + twiceCosine * sum - before;
            before = sum;
            sum = next;
        }
        return Math.toDegrees(Math.atan2(alongAxis, fromAxis) + 2 * alongAxis * fromAxis * sum);
    }

    /**
     * The unit vector (c, s) that points east. North is (−s, c), so a wind (east, north) is (c east − s north, s east +
     * c north) along x and y.
     */
    public double[] east(double x, double y) {
        double u = x / diameter;
        double v = y / diameter;
        double alongX = cosine * (1 + u * u - v * v) - 2 * sine * v;
        double alongY = 2 * u * (cosine * v + sine);
        double length = Math.sqrt(alongX * alongX + alongY * alongY);
        return length == 0 ? new double[] {1, 0} : new double[] {alongX / length, alongY / length};
    }

    /** A short length in the plane over that on the Earth, in any direction. It is 1 at the centre. */
    public double scale(double x, double y) {
        return (1 + (x * x + y * y) / (diameter * diameter)) * diameter / (2 * sphereRadius(latitude(x, y)));
    }

    /** Longitudes as x and latitudes as y that hold all of a box in metres, with its times. They shrink with it. */
    public Bounds toDegrees(Bounds box) {
        double west = Double.POSITIVE_INFINITY;
        double east = Double.NEGATIVE_INFINITY;
        double south = Double.POSITIVE_INFINITY;
        double north = Double.NEGATIVE_INFINITY;
        for (int corner = 0; corner < 4; corner++) {
            double x = corner % 2 == 0 ? box.minX() : box.maxX();
            double y = corner < 2 ? box.minY() : box.maxY();
            double longitude = longitude(x, y);
            double latitude = latitude(x, y);
            west = Math.min(west, longitude);
            east = Math.max(east, longitude);
            south = Math.min(south, latitude);
            north = Math.max(north, latitude);
        }
        // No point is farther from a corner than this angle; the meridian's least radius of curvature is a (1 − e²).
        double reach = Math.hypot(box.maxX() - box.minX(), box.maxY() - box.minY()) / (2 * SEMI_MAJOR_AXIS * (1 - E2));
        double polewards = Math.toRadians(Math.max(north, -south)) + reach;
        double beyond = Math.toDegrees(reach);
        if (polewards < Math.PI / 2 && east - west < 180) {
            // Both stray from the bilinear by half of reach² times their curvature, which grows as meridians close in.
            double parallel = Math.cos(polewards);
            beyond = Math.min(beyond, Math.toDegrees(reach * reach / parallel));
            double aside = Math.toDegrees(reach * reach / (parallel * parallel));
            west = Math.max(west - aside, centreLongitude - 180);
            east = Math.min(east + aside, centreLongitude + 180);
        } else {
            west = centreLongitude - 180;
            east = centreLongitude + 180;
        }
        return new Bounds(
                west, east, Math.max(south - beyond, -90), Math.min(north + beyond, 90), box.minT(), box.maxT());
    }

    /** The coordinate system as well-known text, version 1. */
    public String wkt() {
        return "PROJCS[\"Local stereographic\",GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\","
                + Decimals.exact(SEMI_MAJOR_AXIS) + "," + Decimals.exact(INVERSE_FLATTENING)
                + "]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]],PROJECTION[\"Stereographic\"],"
                + "PARAMETER[\"latitude_of_origin\"," + Decimals.exact(centreLatitude)
                + "],PARAMETER[\"central_meridian\"," + Decimals.exact(centreLongitude)
                + "],PARAMETER[\"scale_factor\",1],PARAMETER[\"false_easting\",0],PARAMETER[\"false_northing\",0],"
                + "UNIT[\"metre\",1]]";
    }

    /** The definition that PROJ takes. */
    @Override
    public String toString() {
        return "+proj=stere +lon_0=" + Decimals.exact(centreLongitude) + " +lat_0=" + Decimals.exact(centreLatitude)
                + " +datum=WGS84";
    }

    /** The part of the unit vector towards the centre's meridian in the equator's plane, times 1 + u² + v². */
    private double ahead(double u, double v) {
        return (1 - u * u - v * v) * cosine - 2 * v * sine;
    }

    /** The conformal latitude in radians, of a latitude in degrees. */
    private static double conformal(double latitude) {
        double sine = Math.sin(Math.toRadians(latitude));
        double flattened = flattened(sine);
        return Math.atan2(
                (1 + sine) * flattened - (1 - sine), 2 * Math.cos(Math.toRadians(latitude)) * Math.sqrt(flattened));
    }

    /** The radius of the conformal sphere whose parallel at this latitude is as long as the ellipsoid's. */
    private static double sphereRadius(double latitude) {
        double sine = Math.sin(Math.toRadians(latitude));
        double flattened = flattened(sine);
        return SEMI_MAJOR_AXIS
                * ((1 + sine) * flattened + 1 - sine)
                / (2 * Math.sqrt(flattened * (1 - E2 * sine * sine)));
    }

    private static double flattened(double sine) {
        return Math.pow((1 - E * sine) / (1 + E * sine), E);
    }
}
