package org.worldtube.data.internal.cf;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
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

    private GridMapping() {}

    static boolean isKnown(Variable mapping) {
        return name(mapping).equals(ROTATED)
                || PROJECTIONS.containsKey(name(mapping))
                || !projText(mapping).isEmpty();
    }

    static String whyUnknown(Variable mapping) {
        return ", and its grid mapping " + Excerpts.quoted(name(mapping))
                + " is not read; add the longitudes and latitudes to the file";
    }

    /** Replaces metres, or a rotated pole's degrees. {@code unit} is the file's own, which its false origin is in. */
    static void toDegrees(Variable mapping, double unit, double[] x, double[] y) {
        if (name(mapping).equals(ROTATED)) {
            unrotate(mapping, x, y);
        } else if (Double.isNaN(unit)) {
            throw new BadInputException("its x and y have no unit of length that is known");
        } else {
            Proj.toDegrees(
                    PROJECTIONS.containsKey(name(mapping)) ? definition(mapping, unit) : projText(mapping), x, y);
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

    private static String definition(Variable mapping, double unit) {
        Attributes attributes = mapping.attributes();
        String projection = Objects.requireNonNull(PROJECTIONS.get(name(mapping)));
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
        if (!Double.isNaN(major)) {
            numbers.put("a", major);
            numbers.put(
                    "b",
                    attributes.number(
                            "semi_minor_axis", inverseFlattening == 0 ? major : major - major / inverseFlattening));
        } else if (!projText(mapping).isEmpty()) {
            return projText(mapping);
        }
        StringBuilder text = new StringBuilder("+proj=" + projection);
        numbers.forEach((parameter, value) -> text.append(String.format(Locale.ROOT, " +%s=%.12f", parameter, value)));
        return text.toString();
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
