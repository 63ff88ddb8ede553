package org.worldtube.app.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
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
