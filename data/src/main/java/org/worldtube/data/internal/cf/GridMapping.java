package org.worldtube.data.internal.cf;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.worldtube.data.internal.netcdf.Attributes;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;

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
        return ", and its grid mapping " + Dataset.quoted(name(mapping))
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

    /** Proj4J misreads +R, and would open the file that +nadgrids or +init names. x and y are in metres by now. */
    private static String projText(Variable mapping) {
        return PROJ_TEXTS.stream()
                .map(mapping.attributes()::text)
                .filter(text ->
                        text.contains("+proj=") && !text.matches(".*\\+(proj=(longlat|latlong|ob_tran)|init).*"))
                .map(text -> text.replaceAll("\\+R=(\\S+)", "+a=$1 +b=$1")
                        .replaceAll("\\+(nadgrids|units|to_meter|type)=\\S*", ""))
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
        numbers.computeIfPresent("lon_0", (parameter, longitude) -> Math.IEEEremainder(longitude, 360));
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
        StringBuilder text = new StringBuilder("+proj=" + projection + (Double.isNaN(major) ? " +ellps=WGS84" : ""));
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

    /** A class of its own, so that only a file that needs Proj4J loads it. */
    private static final class Proj {
        private Proj() {}

        static void toDegrees(String definition, double[] x, double[] y) {
            try {
                CRSFactory systems = new CRSFactory();
                CoordinateTransform inverse = new CoordinateTransformFactory()
                        .createTransform(
                                systems.createFromParameters("grid", definition),
                                systems.createFromParameters("degrees", "+proj=longlat +datum=WGS84"));
                ProjCoordinate place = new ProjCoordinate();
                for (int node = 0; node < x.length; node++) {
                    if (Double.isFinite(x[node] + y[node])) {
                        inverse.transform(new ProjCoordinate(x[node], y[node]), place);
                        x[node] = place.x;
                        y[node] = place.y;
                    }
                }
            } catch (Proj4jException | IllegalArgumentException | IllegalStateException failure) {
                throw new BadInputException(
                        "its grid mapping " + Dataset.quoted(definition) + " cannot be used: "
                                + Dataset.quoted(String.valueOf(failure.getMessage())),
                        failure);
            }
        }
    }
}
