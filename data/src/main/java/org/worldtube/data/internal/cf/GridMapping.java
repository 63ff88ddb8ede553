package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.worldtube.data.internal.netcdf.Attributes;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/** Finds the longitudes and latitudes of a file that gives only x, y and a CF grid mapping. */
final class GridMapping {
    private static final String ROTATED = "rotated_latitude_longitude";
    private static final Map<String, String> PROJECTIONS = Map.of(
            "albers_conical_equal_area", "aea",
            "lambert_azimuthal_equal_area", "laea",
            "lambert_conformal_conic", "lcc",
            "mercator", "merc",
            "polar_stereographic", "stere",
            "stereographic", "stere",
            "transverse_mercator", "tmerc");
    private static final Map<String, String> PARAMETERS = Map.of(
            "longitude_of_central_meridian", "lon_0",
            "longitude_of_projection_origin", "lon_0",
            "straight_vertical_longitude_from_pole", "lon_0",
            "latitude_of_projection_origin", "lat_0",
            "scale_factor_at_central_meridian", "k_0",
            "scale_factor_at_projection_origin", "k_0");
    private static final List<String> PROJ_TEXTS = List.of("proj4", "proj4_params", "proj4_string", "proj4text");
    private static final List<String> WKT_TEXTS = List.of("crs_wkt", "spatial_ref", "esri_pe_string");

    // What CF's attributes do not tell, in PROJ text or in well-known text (WKT).
    private static final String NUMBER = " *([-+]?\\d+(?:\\.\\d*)?(?:[eE][-+]?\\d+)?)";
    private static final Pattern WEB_MERCATOR = Pattern.compile(
            "(?i)pseudo.mercator|mercator_auxiliary_sphere|web.?merc|nadgrids=@null|EPSG\\W+(3857|900913)\\b");
    private static final Pattern SHIFT = Pattern.compile("(?i)towgs84[=\\[]([-+.,e\\d ]*\\d)");
    private static final Pattern FIGURE =
            Pattern.compile("(?:SPHEROID|ELLIPSOID)\\[\"[^\"]*\"," + NUMBER + "," + NUMBER);
    private static final Pattern UNIT_SIZE = Pattern.compile("(?:to_meter=|PROJC.*UNIT\\[\"[^\"]*\",)" + NUMBER);
    private static final Pattern UNIT_NAME = Pattern.compile("\\bunits=([-\\w]+)");

    private GridMapping() {}

    static boolean isKnown(Variable mapping) {
        return name(mapping).equals(ROTATED)
                || PROJECTIONS.containsKey(name(mapping))
                || !projText(mapping).isEmpty();
    }

    static String whyUnknown(Variable mapping) {
        return ", and its grid mapping "
                + Excerpts.quoted(name(mapping).isEmpty() ? texts(mapping).strip() : name(mapping))
                + " is not read; add the longitudes and latitudes to the file";
    }

    /** In metres, that of axes which have none of their own; NaN if it is not known. */
    static double unit(Variable mapping) {
        // WKT has the unit of the axes last, unless another system follows.
        String text = name(mapping).equals(ROTATED) ? "" : texts(mapping).split("VERT|TARGETCRS", 2)[0];
        Matcher size = UNIT_SIZE.matcher(text);
        Matcher name = UNIT_NAME.matcher(text);
        if (size.find()) {
            return Double.parseDouble(size.group(1));
        }
        return name.find() ? UnitNames.metres(name.group(1).replace('-', '_')) : 1;
    }

    /** What {@link #toDegrees} has to assume. */
    static Optional<String> assumption(Variable mapping) {
        return name(mapping).equals(ROTATED)
                ? Optional.empty()
                : Proj.assumption(definition(mapping, 1)).map(what -> "its grid mapping " + mapping + " " + what);
    }

    /** Replaces metres, or a rotated pole's degrees. {@code unit} is the file's own, which its false origin is in. */
    static void toDegrees(Variable mapping, double unit, double[] x, double[] y) {
        if (mapping.attributes().number("longitude_of_prime_meridian", 0) != 0) {
            throw new BadInputException("its grid mapping " + mapping + " has a prime meridian other than Greenwich's,"
                    + " which is not read; add the longitudes and latitudes to the file");
        } else if (name(mapping).equals(ROTATED)) {
            unrotate(mapping, x, y);
        } else if (Double.isNaN(unit)) {
            throw new BadInputException("its x and y have no unit of length that is known");
        } else {
            Proj.toDegrees(definition(mapping, unit), x, y);
        }
    }

    private static String name(Variable mapping) {
        return mapping.attributes().text("grid_mapping_name");
    }

    private static String projText(Variable mapping) {
        return PROJ_TEXTS.stream()
                .map(mapping.attributes()::text)
                .filter(text -> !text.isEmpty() && Proj.knows(text))
                .findFirst()
                .orElse("");
    }

    private static String texts(Variable mapping) {
        return Stream.concat(PROJ_TEXTS.stream(), WKT_TEXTS.stream())
                .map(mapping.attributes()::text)
                .collect(Collectors.joining(" "));
    }

    /** As PROJ text. Its shift of the datum may have 3, 6 or 7 numbers; one of zeros says that the degrees hold. */
    private static String definition(Variable mapping, double unit) {
        Matcher text = SHIFT.matcher(texts(mapping));
        double[] numbers = mapping.attributes().numbers("towgs84");
        String shift = numbers.length > 0
                ? Arrays.stream(Arrays.copyOf(numbers, 7))
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(","))
                : text.find() ? text.group(1).replaceAll(" *, *", ",").split(" ", 2)[0] : "";
        return projection(mapping, unit) + (shift.matches(".*[1-9].*") ? " +towgs84=" + shift : "");
    }

    private static String projection(Variable mapping, double unit) {
        Attributes attributes = mapping.attributes();
        String projection = PROJECTIONS.get(name(mapping));
        if (projection == null) {
            return projText(mapping);
        }
        Map<String, Double> numbers = new TreeMap<>();
        new TreeMap<>(PARAMETERS).forEach((attribute, parameter) -> {
            if (attributes.has(attribute)) {
                numbers.put(parameter, attributes.number(attribute, Double.NaN));
            }
        });
        double[] parallels = attributes.numbers("standard_parallel");
        boolean conic = projection.equals("lcc") || projection.equals("aea");
        if (!numbers.containsKey("lon_0") || (conic && parallels.length == 0)) {
            throw new BadInputException("its grid mapping " + mapping + " lacks its meridian or its standard_parallel");
        }
        if (conic) {
            numbers.put("lat_1", parallels[0]);
            numbers.put("lat_2", parallels[parallels.length - 1]);
        } else if (parallels.length > 0) {
            numbers.put("lat_ts", parallels[0]);
            numbers.remove("k_0");
        }
        numbers.put("x_0", unit * attributes.number("false_easting", 0));
        numbers.put("y_0", unit * attributes.number("false_northing", 0));
        double major = attributes.number("earth_radius", attributes.number("semi_major_axis", Double.NaN));
        double inverseFlattening = attributes.number("inverse_flattening", 0);
        if (Double.isNaN(major) && !projText(mapping).isEmpty()) {
            return projText(mapping);
        }
        Matcher figure = FIGURE.matcher(texts(mapping));
        if (Double.isNaN(major) && figure.find()) {
            major = Double.parseDouble(figure.group(1));
            inverseFlattening = Double.parseDouble(figure.group(2));
        }
        // It has the formulas of a sphere, though GDAL gives it the attributes of an ellipsoid.
        if (projection.equals("merc") && WEB_MERCATOR.matcher(texts(mapping)).find()) {
            numbers.put("R", Double.isNaN(major) ? Ellipsoid.WGS84.getA() : major);
        } else if (!Double.isNaN(major)) {
            numbers.put("a", major);
            numbers.put(
                    "b",
                    attributes.number(
                            "semi_minor_axis", inverseFlattening == 0 ? major : major - major / inverseFlattening));
        }
        return "+proj=" + projection + Proj.text(numbers);
    }

    /** Turns the sphere so that the grid's pole goes to its place. */
    private static void unrotate(Variable mapping, double[] x, double[] y) {
        double poleLongitude = mapping.attributes().number("grid_north_pole_longitude", Double.NaN);
        double pole = Math.toRadians(mapping.attributes().number("grid_north_pole_latitude", Double.NaN));
        double turn = mapping.attributes().number("north_pole_grid_longitude", 0);
        if (Double.isNaN(poleLongitude + pole)) {
            throw new BadInputException("its grid mapping " + mapping + " does not say where the pole is");
        }
        for (int node = 0; node < x.length; node++) {
            double longitude = Math.toRadians(x[node] - turn);
            double latitude = Math.toRadians(y[node]);
            double ahead = Math.cos(latitude) * Math.cos(longitude);
            double aside = Math.cos(latitude) * Math.sin(longitude);
            double away = Math.sin(pole) * ahead - Math.cos(pole) * Math.sin(latitude);
            double up = Math.cos(pole) * ahead + Math.sin(pole) * Math.sin(latitude);
            x[node] = Math.IEEEremainder(poleLongitude + 180 + Math.toDegrees(Math.atan2(aside, away)), 360);
            y[node] = Math.toDegrees(Math.atan2(up, Math.hypot(aside, away)));
        }
    }
}
