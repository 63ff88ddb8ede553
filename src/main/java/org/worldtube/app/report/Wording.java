package org.worldtube.app.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.worldtube.app.casefile.Units;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.support.Decimals;

/** How text gives numbers, times and places. */
public record Wording(Units units, Georeference earth) {
    private static final int DIGITS = 5;
    private static final int MAX_DIGITS = 8;
    /** A place is given to the power of ten that has so many digits across the domain. */
    private static final int PLACE_DIGITS = 4;

    /** A value and its error, to the error's second digit, as in (2.129 ± 0.038)e-5; the value alone if that is NaN. */
    public static String withError(double value, double error) {
        return withError(value, error, "%s ± %s", "(%s ± %s)e%d");
    }

    /** The same in ASCII, and as two numbers that a program can read: 2.129e-5 +- 0.038e-5. */
    public static String withPlainError(double value, double error) {
        return withError(value, error, "%s +- %s", "%1$se%3$d +- %2$se%3$d");
    }

    private static String withError(double value, double error, String plainForm, String scaledForm) {
        if (!(error > 0 && Double.isFinite(error) && Double.isFinite(value))) {
            return number(value);
        }
        int exponent = (int) Math.floor(Math.log10(Math.max(Math.abs(value), error)));
        int last = Math.max(exponent - MAX_DIGITS + 1, (int) Math.floor(Math.log10(error)) - 1);
        int power = exponent >= -3 && last <= 0 ? 0 : exponent;
        BigDecimal shown = BigDecimal.valueOf(value).setScale(-last, RoundingMode.HALF_EVEN);
        BigDecimal bar = BigDecimal.valueOf(error).setScale(-last, RoundingMode.UP);
        return String.format(
                Locale.ROOT,
                power == 0 ? plainForm : scaledForm,
                shown.movePointLeft(power).toPlainString(),
                bar.movePointLeft(power).toPlainString(),
                power);
    }

    /** A probe without a name is called by its coordinates, which read better in brackets. */
    public static String probe(String name) {
        return Html.shortened(name.replaceFirst("^(-?[0-9][0-9.e-]*) (-?[0-9][0-9.e-]*)$", "($1, $2)"));
    }

    /** From {@code Maps.typicalError}. */
    public static String trustInMaps(double error) {
        return "The map of the maximum is good to about " + Decimals.rounded(100 * error, 1)
                + " % in nine tenths of the plume; max_error in its files tells where";
    }

    /** Empty for NaN. */
    public static String number(double value) {
        return Double.isNaN(value) ? "" : Decimals.rounded(value, DIGITS);
    }

    /** t or its date, for a column under {@link #timeTitle}. NaN is never. */
    public String time(double time) {
        return Double.isNaN(time)
                ? "never"
                : earth.date(time)
                        .map(date -> date.replace('T', ' ').replace("Z", ""))
                        .orElse(Decimals.rounded(time, DIGITS));
    }

    /** The same with no more digits than an error supports, which may be NaN. */
    public String time(double time, double error) {
        return Double.isNaN(time)
                ? "never"
                : date(time, error)
                        .map(date -> date.replace('T', ' ').replace("Z", ""))
                        .orElse(rounded(time, error));
    }

    /** A time with its error, which is in seconds beside a date. */
    String timeWithError(double time, double error) {
        return earth.start().isEmpty() && !Double.isNaN(time)
                ? withError(time, error)
                : time(time, error) + inSeconds(" ± ", error);
    }

    /** Like {@link #time(double, double)}, with a date as programs read it. */
    public String plainTime(double time, double error) {
        return Double.isNaN(time) ? "never" : date(time, error).orElse(rounded(time, error));
    }

    /** Like {@link #plainTime}, with the error. */
    public String plainTimeWithError(double time, double error) {
        return earth.start().isEmpty() && !Double.isNaN(time)
                ? withPlainError(time, error)
                : plainTime(time, error) + inSeconds(" +- ", error);
    }

    private static String inSeconds(String sign, double error) {
        return error > 0 ? sign + Decimals.rounded(error, 2) + " s" : "";
    }

    /** To the second, or to the minute, the hour or the day if the error is as long. */
    private Optional<String> date(double time, double error) {
        ChronoUnit unit = Stream.of(ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES)
                .filter(own -> own.getDuration().toSeconds() <= error)
                .findFirst()
                .orElse(ChronoUnit.SECONDS);
        return earth.date(time)
                .map(date -> Instant.parse(date)
                        .plus(unit.getDuration().dividedBy(2))
                        .truncatedTo(unit)
                        .toString())
                .map(date -> unit == ChronoUnit.SECONDS
                        ? date
                        : date.replaceFirst(unit == ChronoUnit.DAYS ? "T.*" : ":00(?=Z)", ""));
    }

    private static String rounded(double value, double error) {
        double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 1;
        return Decimals.rounded(value, digits < DIGITS ? (int) Math.max(1, digits) : DIGITS);
    }

    public String timeTitle(String quantity) {
        return Units.labelled(quantity, earth.start().isPresent() ? "UTC" : units.time());
    }

    /** What text.js needs to write them in the same way. */
    public Map<String, Object> forScripts() {
        Map<String, Object> data = new HashMap<>();
        data.put(
                "units",
                Map.of(
                        "length",
                        Html.shortened(units.length()),
                        "time",
                        Html.shortened(units.time()),
                        "concentration",
                        Html.shortened(units.concentration()),
                        "dose",
                        Html.shortened(units.dose()),
                        "speed",
                        Html.shortened(units.perTime(units.length()))));
        data.put("degrees", earth.projection().isPresent());
        earth.start().ifPresent(start -> data.put("start", start.toEpochMilli()));
        return data;
    }

    static String withUnit(String number, String unit) {
        return unit.isEmpty() ? number : number + " " + unit;
    }

    /** A time within a sentence. */
    String moment(double time) {
        return earth.start().isPresent() ? time(time) + " UTC" : "t = " + withUnit(time(time), units.time());
    }

    /** A point of the plane, in the case's coordinates. */
    String place(double x, double y, Bounds domain) {
        if (earth.projection().isEmpty()) {
            String both =
                    coordinate(x, domain.maxX() - domain.minX()) + ", " + coordinate(y, domain.maxY() - domain.minY());
            return withUnit("(" + both + ")", units.length());
        }
        double[] point = earth.fromPlane(x, y);
        return degrees(Math.IEEEremainder(point[0], 360), "E", "W") + " " + degrees(point[1], "N", "S");
    }

    private static String coordinate(double value, double side) {
        int decimals = Math.max(0, PLACE_DIGITS - (int) Math.ceil(Math.log10(side)));
        return Decimals.exact(BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue());
    }

    private static String degrees(double angle, String positive, String negative) {
        return String.format(Locale.ROOT, "%.4f°%s", Math.abs(angle), angle < 0 ? negative : positive);
    }
}
