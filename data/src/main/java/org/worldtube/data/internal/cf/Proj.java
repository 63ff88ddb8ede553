package org.worldtube.data.internal.cf;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/**
 * Inverts a PROJ definition with Proj4J, which misreads several of them without a word. Only projections and parameters
 * that agree with PROJ get there, in the forms that do.
 */
final class Proj {
    private static final Set<String> PROJECTIONS =
            Set.of("aea", "etmerc", "laea", "lcc", "merc", "stere", "sterea", "tmerc", "utm");
    private static final Set<String> PARAMETERS = Set.of(
            "proj", "lon_0", "lat_0", "lat_1", "lat_2", "lat_ts", "k_0", "x_0", "y_0", "zone", "south", "a", "b", "rf",
            "ellps", "datum", "towgs84");
    /** x and y are in metres by now. */
    private static final Set<String> IGNORED = Set.of("units", "to_meter", "type", "no_defs", "wktext");
    /** It steps off a special case that Proj4J gets wrong, by a centimetre. */
    private static final double NUDGE = 1e-9;

    private Proj() {}

    static boolean knows(String definition) {
        Map<String, String> parameters = parse(definition);
        // Versions of PROJ differ on what this means.
        boolean unclear = "lcc".equals(parameters.get("proj"))
                && !parameters.containsKey("lat_2")
                && parameters.containsKey("lat_0")
                && !Objects.equals(parameters.get("lat_0"), parameters.get("lat_1"));
        return !unclear
                && PROJECTIONS.contains(parameters.getOrDefault("proj", ""))
                && PARAMETERS.containsAll(parameters.keySet());
    }

    /** Replaces x and y in metres. */
    static void toDegrees(String definition, double[] x, double[] y) {
        try {
            CRSFactory systems = new CRSFactory();
            CoordinateTransform inverse = new CoordinateTransformFactory()
                    .createTransform(
                            systems.createFromParameters("grid", mended(parse(definition), systems)),
                            systems.createFromParameters("degrees", "+proj=longlat +datum=WGS84"));
            ProjCoordinate place = new ProjCoordinate();
            for (int node = 0; node < x.length; node++) {
                if (Double.isFinite(x[node] + y[node])) {
                    inverse.transform(new ProjCoordinate(x[node], y[node]), place);
                    x[node] = place.x;
                    y[node] = place.y;
                }
            }
        } catch (Proj4jException
                | IllegalArgumentException
                | IllegalStateException
                | IndexOutOfBoundsException failure) {
            throw new BadInputException(
                    "its grid mapping " + Excerpts.quoted(definition) + " cannot be used: "
                            + Excerpts.quoted(String.valueOf(failure.getMessage())),
                    failure);
        }
    }

    private static Map<String, String> parse(String definition) {
        Map<String, String> parameters = new TreeMap<>();
        for (String word : definition.strip().split(" +", -1)) {
            String[] parts = word.replaceFirst("^\\+", "").split("=", 2);
            String value = parts.length == 2 ? parts[1] : "";
            for (String key :
                    parts[0].equals("R") ? List.of("a", "b") : List.of(parts[0].equals("k") ? "k_0" : parts[0])) {
                parameters.put(key, value);
            }
        }
        parameters.keySet().removeAll(IGNORED);
        if ("0".equals(parameters.get("e"))) {
            parameters.remove("e");
        }
        if (parameters.containsKey("a")
                && Stream.of("b", "rf", "ellps", "datum").noneMatch(parameters::containsKey)) {
            parameters.put("b", parameters.get("a"));
        }
        return parameters;
    }

    private static String mended(Map<String, String> parameters, CRSFactory systems) {
        if (Stream.of("a", "ellps", "datum").noneMatch(parameters::containsKey)) {
            parameters.put("ellps", "WGS84");
        }
        put(parameters, "lon_0", Math.IEEEremainder(number(parameters, "lon_0"), 360));
        double latitude = number(parameters, "lat_0");
        switch (parameters.getOrDefault("proj", "")) {
            case "lcc" -> {
                if (parameters.putIfAbsent("lat_2", parameters.getOrDefault("lat_1", "0")) == null) {
                    parameters.putIfAbsent("lat_0", parameters.getOrDefault("lat_1", "0"));
                }
            }
            case "stere" -> {
                if (Math.abs(latitude) == 90 && !parameters.containsKey("lat_ts")) {
                    put(parameters, "lat_ts", latitude);
                } else if (latitude == 0) {
                    put(parameters, "lat_0", Math.toDegrees(NUDGE));
                }
            }
            case "merc" -> {
                if (parameters.containsKey("lat_ts")) {
                    double parallel = Math.toRadians(number(parameters, "lat_ts"));
                    double squared = systems.createFromParameters("figure", text(parameters))
                            .getProjection()
                            .getEllipsoid()
                            .getEccentricitySquared();
                    parameters.remove("lat_ts");
                    put(
                            parameters,
                            "k_0",
                            Math.cos(parallel) / Math.sqrt(1 - squared * Math.pow(Math.sin(parallel), 2)));
                }
            }
            case "aea" -> {
                if (parameters.containsKey("b") && number(parameters, "a") == number(parameters, "b")) {
                    put(parameters, "b", (1 - NUDGE) * number(parameters, "a"));
                }
            }
            case "utm" -> parameters.remove("lon_0");
            default -> {
                // The others need nothing.
            }
        }
        return text(parameters);
    }

    private static String text(Map<String, String> parameters) {
        return parameters.entrySet().stream()
                .map(parameter ->
                        "+" + parameter.getKey() + (parameter.getValue().isEmpty() ? "" : "=" + parameter.getValue()))
                .collect(Collectors.joining(" "));
    }

    private static double number(Map<String, String> parameters, String key) {
        return Double.parseDouble(parameters.getOrDefault(key, "0"));
    }

    /** Proj4J takes the E of an exponent for east. */
    private static void put(Map<String, String> parameters, String key, double value) {
        parameters.put(key, String.format(Locale.ROOT, "%.12f", value));
    }
}
