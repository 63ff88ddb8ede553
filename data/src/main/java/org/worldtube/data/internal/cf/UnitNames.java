package org.worldtube.data.internal.cf;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.worldtube.data.internal.netcdf.Variable;

/** Units of length and time, and their products, as files spell them. One that is not known is NaN. */
public final class UnitNames {
    private static final double NAUTICAL_MILE = 1852;
    private static final double MILE = 1609.344;
    private static final double HOUR = 3600;

    /** As UDUNITS has it: a number, or a name with a power. A division is by the next factor alone. */
    private static final Pattern FACTOR = Pattern.compile("\\G(?:(?!^)[ .*·]+)?(?<per>/|per )? *(?:"
            + "(?<number>\\d+(?:\\.\\d*)?(?:e[-+]?\\d{1,3})?)(?![-+^\\d]|\\*\\*)"
            + "|(?<name>[a-z_]+)(?: ?(?:\\^|\\*\\*)?[({]?(?<power>[-+]?\\d)(?!\\d)[)}]?)?)");

    /** Letter case is ignored, but for molars, siemens and megametres. */
    private static final Pattern LOOKALIKE = Pattern.compile("(?<![A-Za-z])([cm][MS]|Mm)(?![A-Za-z])");

    /** A unit as its size in metres and seconds, and their powers. */
    public record Product(double size, int length, int time) {
        /** As in "m2/s". */
        public String base() {
            String above = (power("m", length) + " " + power("s", time)).strip();
            String below = (power("m", -length) + " " + power("s", -time)).strip();
            return (above.isEmpty() ? "1" : above) + (below.isEmpty() ? "" : "/" + below.replace(' ', '/'));
        }

        private static String power(String name, int power) {
            return power <= 0 ? "" : power == 1 ? name : name + power;
        }
    }

    private UnitNames() {}

    static double metres(String unit) {
        return size(unit, 1, 0);
    }

    public static double metresPerSecond(String unit) {
        return size(unit, 1, -1);
    }

    /** Of a single name. */
    static double seconds(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT).replaceFirst("(?<=...)s$", "")) {
            case "ns", "nanosecond" -> 1e-9;
            case "us", "microsecond" -> 1e-6;
            case "ms", "msec", "millisecond" -> 1e-3;
            case "s", "sec", "second" -> 1;
            case "min", "minute" -> 60;
            case "h", "hr", "hrs", "hour" -> HOUR;
            case "d", "day" -> 24 * HOUR;
            case "week" -> 7 * 24 * HOUR;
            default -> Double.NaN;
        };
    }

    /** Whether it says that there is none. */
    public static boolean isNone(String unit) {
        return unit.matches("(?i)|1|-|none|nondimensional|dimensionless");
    }

    /** Empty unless it is made of lengths and times alone. */
    public static Optional<Product> product(String unit) {
        String plain = plain(unit);
        Matcher factor = FACTOR.matcher(plain);
        double size = 1;
        int length = 0;
        int time = 0;
        int end = 0;
        boolean named = false;
        while (factor.find()) {
            String name = factor.group("name");
            int power = (factor.group("per") == null ? 1 : -1)
                    * (factor.group("power") == null ? 1 : Integer.parseInt(factor.group("power")));
            double one = name == null ? Double.parseDouble(factor.group("number")) : length(name);
            if (name != null && Double.isNaN(one)) {
                // "ms" is a slip for m/s as often as it is a millisecond.
                one = seconds(name) >= 1 ? seconds(name) : Double.NaN;
                time += power;
            } else if (name != null) {
                length += power;
            }
            size = power < 0 ? size / Math.pow(one, -power) : size * Math.pow(one, power);
            named |= name != null;
            end = factor.end();
        }
        boolean known = named && end == plain.length() && size > 0 && Double.isFinite(size);
        return known && !LOOKALIKE.matcher(unit).find()
                ? Optional.of(new Product(size, length, time))
                : Optional.empty();
    }

    /** A variable's unit. GrADS has no attribute for it, and ends the long name with it in square brackets. */
    public static String of(Variable variable) {
        String longName = variable.attributes().text("long_name");
        if (!variable.attributes().has("units") && longName.endsWith("]") && longName.contains("[")) {
            return longName.substring(longName.lastIndexOf('[') + 1, longName.length() - 1)
                    .strip();
        }
        return variable.attributes().text("units");
    }

    private static double size(String unit, int length, int time) {
        return product(unit)
                .filter(product -> product.length() == length && product.time() == time)
                .map(Product::size)
                .orElse(Double.NaN);
    }

    /** In lower case, with plain digits for powers, and with the names of speeds and "ms-1" as products. */
    private static String plain(String unit) {
        String plain = Normalizer.normalize(unit, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return switch (plain) {
            case "mps" -> "m/s";
            case "knot", "knots", "kt", "kts", "kn" -> "nautical_mile/h";
            case "kph", "kmh" -> "km/h";
            case "mph" -> "mi/h";
            default ->
                plain.replace('−', '-')
                        .replace("_per_", "/")
                        .replaceFirst("^([kcm]?m|ft|meter|metre)(?=s ?[*^({]*-1)", "$1 ");
        };
    }

    private static double length(String name) {
        return switch (name.replace("metre", "meter").replaceFirst("(?<=meter|mile)s$", "")) {
            case "m", "meter" -> 1;
            case "km", "kilometer" -> 1000;
            case "cm", "centimeter" -> 0.01;
            case "mm", "millimeter" -> 0.001;
            case "ft", "foot", "feet" -> 0.3048;
            case "us_ft", "us_survey_foot", "us_survey_feet" -> 1200.0 / 3937;
            case "mi", "mile" -> MILE;
            case "nmi", "nautical_mile" -> NAUTICAL_MILE;
            default -> Double.NaN;
        };
    }
}
