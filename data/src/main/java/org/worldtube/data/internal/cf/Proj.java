package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.Registry;
import org.locationtech.proj4j.datum.Datum;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/**
 * Inverts a PROJ definition with Proj4J, which misreads several of them without a word. Only projections and parameters
 * that agree with PROJ get there, in the forms that do.
 */
final class Proj {
    /** Each with the parameters that PROJ heeds. Proj4J would heed others too. */
    private static final Map<String, String> PROJECTIONS = Map.of(
            "aea", "lon_0 x_0 y_0 lat_0 lat_1 lat_2",
            "etmerc", "lon_0 x_0 y_0 lat_0 k_0",
            "laea", "lon_0 x_0 y_0 lat_0",
            "lcc", "lon_0 x_0 y_0 lat_0 lat_1 lat_2 k_0",
            "merc", "lon_0 x_0 y_0 lat_ts k_0",
            "stere", "lon_0 x_0 y_0 lat_0 lat_ts k_0",
            "sterea", "lon_0 x_0 y_0 lat_0 k_0",
            "tmerc", "lon_0 x_0 y_0 lat_0 k_0",
            "utm", "zone south");

    private static final Set<String> PARAMETERS = Set.of(
            "proj", "lon_0", "lat_0", "lat_1", "lat_2", "lat_ts", "k_0", "x_0", "y_0", "zone", "south", "R", "a", "b",
            "rf", "ellps", "datum", "towgs84");
    /** x and y are in metres by now. */
    private static final Set<String> IGNORED = Set.of("units", "to_meter", "type", "no_defs", "wktext");
    /** It steps off a special case that Proj4J gets wrong, by a centimetre. */
    private static final double NUDGE = 1e-9;
    /**
     * In degrees from the meridian: so far, the series of "tmerc" is within a metre. Krüger's, "etmerc", holds everywhere,
     * but its other rounding would change the checksums of stored studies.
     */
    private static final double REACH_OF_SERIES = 10;

    private Proj() {}

    static boolean knows(String definition) {
        Map<String, String> parameters = parse(definition);
        // Versions of PROJ differ on what this means.
        boolean unclear = "lcc".equals(parameters.get("proj"))
                && !parameters.containsKey("lat_2")
                && !Objects.equals(parameters.get("lat_0"), parameters.get("lat_1"));
        return !unclear
                && ("utm".equals(parameters.get("proj")) == parameters.containsKey("zone"))
                && PROJECTIONS.containsKey(parameters.getOrDefault("proj", ""))
                && PARAMETERS.containsAll(parameters.keySet());
    }

    /** Replaces x and y in metres. */
    static void toDegrees(String definition, double[] x, double[] y) {
        Map<String, String> parameters = parse(definition);
        double[][] places = guarded(definition, () -> {
            double[][] first = inverted(parameters, x, y);
            double meridian = number(parameters, "lon_0", 0);
            boolean far = Arrays.stream(first[0])
                    .anyMatch(longitude -> Math.abs(Math.IEEEremainder(longitude - meridian, 360)) > REACH_OF_SERIES);
            return far && parameters.replace("proj", "tmerc", "etmerc") ? inverted(parameters, x, y) : first;
        });
        System.arraycopy(places[0], 0, x, 0, x.length);
        System.arraycopy(places[1], 0, y, 0, y.length);
    }

    private static double[][] inverted(Map<String, String> parameters, double[] x, double[] y) {
        CRSFactory systems = new CRSFactory();
        CoordinateTransform inverse = new CoordinateTransformFactory()
                .createTransform(
                        systems.createFromParameters("grid", mended(parameters)),
                        systems.createFromParameters("degrees", "+proj=longlat +datum=WGS84"));
        double[][] places = {x.clone(), y.clone()};
        ProjCoordinate place = new ProjCoordinate();
        for (int node = 0; node < x.length; node++) {
            if (Double.isFinite(x[node] + y[node])) {
                inverse.transform(new ProjCoordinate(x[node], y[node]), place);
                places[0][node] = place.x;
                places[1][node] = place.y;
            }
        }
        return places;
    }

    /** What had to be assumed. The degrees of a sphere, which models have, are meant as those of WGS 84. */
    static Optional<String> assumption(String definition) {
        Map<String, String> parameters = parse(definition);
        if (Stream.of("R", "a", "ellps", "datum").noneMatch(parameters::containsKey)) {
            return Optional.of("gives no figure of the Earth, and WGS 84 is taken");
        }
        Ellipsoid figure = guarded(definition, () -> figure(parameters));
        return shift(parameters, figure).isEmpty() && figure.getA() != figure.getB() && !alike(figure, Ellipsoid.WGS84)
                ? Optional.of("has no towgs84, so its datum is not shifted to WGS 84; places may be some 100 m off")
                : Optional.empty();
    }

    private static <T> T guarded(String definition, Supplier<T> work) {
        try {
            return work.get();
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
            parameters.putIfAbsent(parts[0].equals("k") ? "k_0" : parts[0], parts.length == 2 ? parts[1] : "");
        }
        parameters.keySet().removeAll(IGNORED);
        // Proj4J's has another radius.
        if (parameters.remove("ellps", "sphere")) {
            parameters.putIfAbsent("R", parameters.getOrDefault("a", "6370997"));
        }
        // PROJ heeds it beside a named ellipsoid in some projections only.
        if (!parameters.containsKey("ellps") && !parameters.containsKey("datum")) {
            parameters.remove("e", "0");
        }
        // Its sphere has the degrees of WGS 84.
        if (parameters.remove("nadgrids", "@null")) {
            parameters.remove("towgs84");
        }
        return parameters;
    }

    /** As in PROJ, R overrides all else, and a, b and rf override a named ellipsoid, which overrides the datum's. */
    private static Ellipsoid figure(Map<String, String> parameters) {
        Ellipsoid named = parameters.containsKey("ellps")
                ? new Registry().getEllipsoid(parameters.get("ellps"))
                : datum(parameters).map(Datum::getEllipsoid).orElse(Ellipsoid.WGS84);
        // Two of Proj4J's have their flattening in the place of an axis.
        if (named == null || named.getB() < named.getA() / 2) {
            throw new IllegalArgumentException("unknown ellipsoid " + parameters.get("ellps"));
        }
        double major = number(parameters, "R", number(parameters, "a", named.getA()));
        boolean sphere = parameters.containsKey("R")
                || (parameters.containsKey("a")
                        && Stream.of("b", "rf", "ellps", "datum").noneMatch(parameters::containsKey));
        double minor = parameters.containsKey("rf")
                ? major - major / number(parameters, "rf", 0)
                : number(parameters, "b", major * named.getB() / named.getA());
        return new Ellipsoid("", major, sphere ? major : minor, 0, "");
    }

    private static Optional<Datum> datum(Map<String, String> parameters) {
        return Optional.ofNullable(parameters.get("datum"))
                .map(name -> Optional.ofNullable(new Registry().getDatum(name))
                        .orElseThrow(() -> new IllegalArgumentException("unknown datum " + name)));
    }

    /** The parameter that shifts to WGS 84, if any. Proj4J takes a datum's figure along with its shift. */
    private static Optional<String> shift(Map<String, String> parameters, Ellipsoid figure) {
        String stated = parameters.get("towgs84");
        return stated != null && (stated.matches(".*[1-9].*") || !alike(figure, Ellipsoid.WGS84))
                ? Optional.of("towgs84")
                : datum(parameters)
                        .filter(datum ->
                                stated == null && datum.hasTransformToWGS84() && alike(figure, datum.getEllipsoid()))
                        .map(datum -> "datum");
    }

    /** To a few metres. */
    private static boolean alike(Ellipsoid one, Ellipsoid other) {
        return Math.abs(one.getA() - other.getA()) + Math.abs(one.getB() - other.getB()) < 5;
    }

    private static String mended(Map<String, String> given) {
        String projection = given.getOrDefault("proj", "");
        Map<String, Double> numbers = new TreeMap<>();
        for (String key : PROJECTIONS.getOrDefault(projection, "").split(" ", -1)) {
            if (given.containsKey(key) && !projection.equals("utm")) {
                numbers.put(key, number(given, key, 0));
            }
        }
        numbers.computeIfPresent("lon_0", (key, longitude) -> Math.IEEEremainder(longitude, 360));
        Ellipsoid figure = figure(given);
        boolean sphere = figure.getA() == figure.getB();
        numbers.put("a", figure.getA());
        numbers.put("b", figure.getB() * (sphere && projection.matches("aea|etmerc|utm") ? 1 - NUDGE : 1));
        double latitude = numbers.getOrDefault("lat_0", 0.0);
        if (projection.matches("lcc|aea")) {
            numbers.putIfAbsent("lat_2", projection.equals("lcc") ? latitude : 0);
        }
        // On a sphere, Proj4J gives the latitude the sign of y. Count y from the equator.
        if (projection.equals("tmerc") && sphere && numbers.remove("lat_0") != null) {
            numbers.merge(
                    "y_0", -numbers.getOrDefault("k_0", 1.0) * figure.getA() * Math.toRadians(latitude), Double::sum);
        }
        if (projection.equals("stere") && Math.abs(latitude) == 90) {
            numbers.putIfAbsent("lat_ts", latitude);
        }
        if (projection.equals("stere") && latitude == 0) {
            numbers.put("lat_0", Math.toDegrees(NUDGE));
        }
        if (projection.equals("merc") && numbers.remove("lat_ts") != null) {
            double parallel = Math.toRadians(number(given, "lat_ts", 0));
            double sine = Math.sin(parallel);
            numbers.put("k_0", Math.cos(parallel) / Math.sqrt(1 - figure.getEccentricitySquared() * sine * sine));
        }
        Stream<String> copied = Stream.concat(
                shift(given, figure).stream(), projection.equals("utm") ? Stream.of("zone", "south") : Stream.empty());
        return "+proj=" + projection + text(numbers)
                + copied.filter(given::containsKey)
                        .map(key -> " +" + key + "=" + given.get(key))
                        .collect(Collectors.joining());
    }

    /** With no exponent, whose E Proj4J takes for east. */
    static String text(Map<String, Double> numbers) {
        return numbers.entrySet().stream()
                .map(number -> String.format(Locale.ROOT, " +%s=%.12f", number.getKey(), number.getValue()))
                .collect(Collectors.joining());
    }

    private static double number(Map<String, String> parameters, String key, double fallback) {
        return parameters.containsKey(key) ? Double.parseDouble(parameters.get(key)) : fallback;
    }
}
