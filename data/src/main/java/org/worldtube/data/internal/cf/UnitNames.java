package org.worldtube.data.internal.cf;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.worldtube.data.internal.netcdf.Variable;

/** Units of length, time and speed as files spell them, in metres and seconds. One that is not known is NaN. */
public final class UnitNames {
    private static final double NAUTICAL_MILE = 1852;
    private static final double MILE = 1609.344;
    private static final double HOUR = 3600;
    private static final Pattern QUOTIENT = Pattern.compile("([a-z]+) *(?:/|[ _]per[ _]) *([a-z]+)");
    private static final Pattern PRODUCT =
            Pattern.compile("([a-z]+)(?:[ .*·]+|(?=s[^a-z]))([a-z]+) ?(?:\\^|\\*\\*)?[({]?-1[)}]?");

    private UnitNames() {}

    public static double metres(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT).replace("metre", "meter").replaceFirst("meters$", "meter")) {
            case "m", "meter" -> 1;
            case "km", "kilometer" -> 1000;
            case "cm", "centimeter" -> 0.01;
            case "mm", "millimeter" -> 0.001;
            case "ft", "foot", "feet" -> 0.3048;
            case "mi", "mile", "miles" -> MILE;
            default -> Double.NaN;
        };
    }

    public static double seconds(String unit) {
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

    public static double metresPerSecond(String unit) {
        String plain = unit.toLowerCase(Locale.ROOT).replace("⁻¹", "-1").replace('−', '-');
        for (Pattern form : List.of(QUOTIENT, PRODUCT)) {
            Matcher parts = form.matcher(plain);
            if (parts.matches()) {
                return metres(parts.group(1)) / seconds(parts.group(2));
            }
        }
        return switch (plain) {
            case "mps" -> 1;
            case "knot", "knots", "kt", "kts", "kn" -> NAUTICAL_MILE / HOUR;
            case "kph", "kmh" -> 1000 / HOUR;
            case "mph" -> MILE / HOUR;
            default -> Double.NaN;
        };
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
}
