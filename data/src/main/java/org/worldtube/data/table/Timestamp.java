package org.worldtube.data.table;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date with its time of day, as written: which of its three numbers is the day may still be open.
 *
 * @param orders those that its spelling allows
 * @param seconds since midnight
 * @param zone as written; empty if there is none
 */
record Timestamp(int first, int second, int third, List<Order> orders, double seconds, String zone) {
    /** The order of year, month and day. */
    enum Order {
        YMD,
        DMY,
        MDY
    }

    static final int SECONDS_PER_DAY = 86_400;

    private static final List<Order> YEAR_FIRST = List.of(Order.YMD);
    private static final List<Order> DAY_FIRST = List.of(Order.DMY);
    private static final List<Order> MONTH_FIRST = List.of(Order.MDY);
    private static final List<Order> YEAR_LAST = List.of(Order.DMY, Order.MDY);
    private static final List<Order> ANY = List.of(Order.values());

    /** As POSIX has it: 69 is 1969, and 68 is 2068. */
    private static final int FIRST_SHORT_YEAR = 69;

    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
    private static final String CLOCK =
            "(?<hour>\\d{1,2})(?:[:.h]?(?<minute>\\d\\d)(?:[:.]?(?<second>\\d\\d(?:[.,]\\d+)?))?)?"
                    + "(?: ?(?<half>[ap])\\.?m\\.?)?";
    private static final String ZONE =
            "(?: ?(?<zone>z|[a-z]{2,5}|(?:utc|gmt)?[+-]\\d{1,2}(?::?\\d\\d)?)(?: utc|\\[.*])?)?";
    private static final Pattern SPELLED = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?<a>\\d{1,4}|[a-z]{3,9})(?<mark>[-/. ]) ?"
                    + "(?<b>\\d{1,2}|[a-z]{3,9})[-/., ] ?(?<c>\\d{1,4})(?:(?:[t_:]|,? +)" + CLOCK + ")?" + ZONE,
            Pattern.CASE_INSENSITIVE);
    private static final Pattern COMPACT = Pattern.compile(
            "(?<a>(?:18|19|20|21)\\d\\d)(?<mark>)(?<b>0[1-9]|1[0-2])(?<c>0[1-9]|[12]\\d|3[01])(?:(?:[t_: ]|(?=\\d\\d))"
                    + CLOCK + ")?" + ZONE,
            Pattern.CASE_INSENSITIVE);
    private static final Pattern CLOCK_ALONE =
            Pattern.compile("(?=\\d{1,2}(?:[:h]| ?[ap]))" + CLOCK + ZONE, Pattern.CASE_INSENSITIVE);

    /** Null if the text does not have the shape of a date, or its time of day does not exist. */
    static @Nullable Timestamp of(String text) {
        return of(text, true);
    }

    /** The same. By custom a date with dots has its day first, which an order that is stated overrules. */
    static @Nullable Timestamp of(String text, boolean byCustom) {
        if (text.length() > Numeral.LONGEST) {
            return null;
        }
        Matcher parts = SPELLED.matcher(text);
        if (!parts.matches() && !parts.usePattern(COMPACT).matches()) {
            return null;
        }
        int first = number(parts.group("a"));
        int second = number(parts.group("b"));
        double seconds = seconds(parts);
        if (first < 0 || second < 0 || Double.isNaN(seconds)) {
            return null;
        }
        String zone = Objects.requireNonNullElse(parts.group("zone"), "").toUpperCase(Locale.ROOT);
        return new Timestamp(
                first, second, Integer.parseInt(parts.group("c")), orders(parts, byCustom), seconds, zone.intern());
    }

    /** Whether a cell is a time of day, such as 14:50. */
    static boolean isClock(String cell) {
        return cell.length() <= Numeral.LONGEST && CLOCK_ALONE.matcher(cell).matches();
    }

    static int fullYear(int year) {
        return year >= 100 ? year : year + (year < FIRST_SHORT_YEAR ? 2000 : 1900);
    }

    /** The day, if there is one when it is read in this order. A spelling that allows one order alone is read in that. */
    @Nullable
    LocalDate date(Order wanted) {
        Order order = orders.size() == 1 ? orders.get(0) : wanted;
        int year = fullYear(order == Order.YMD ? first : third);
        int month = order == Order.MDY ? first : second;
        int day = order == Order.YMD ? third : order == Order.DMY ? first : second;
        boolean exists = orders.contains(order)
                && month >= 1
                && month <= 12
                && YearMonth.of(year, month).isValidDay(day);
        return exists ? LocalDate.of(year, month, day) : null;
    }

    private static List<Order> orders(Matcher parts, boolean byCustom) {
        if (Character.isLetter(parts.group("a").charAt(0))) {
            return MONTH_FIRST;
        }
        if (parts.group("a").length() > 2) {
            return YEAR_FIRST;
        }
        if (Character.isLetter(parts.group("b").charAt(0))
                || (byCustom && parts.group("mark").equals("."))) {
            return DAY_FIRST;
        }
        return parts.group("c").length() > 2 ? YEAR_LAST : ANY;
    }

    /** A number, or that of a month's English name; -1 for another word. */
    private static int number(String part) {
        if (Character.isDigit(part.charAt(0))) {
            return Integer.parseInt(part);
        }
        int at = MONTHS.indexOf(part.substring(0, 3).toLowerCase(Locale.ROOT));
        return at < 0 ? -1 : at / 4 + 1;
    }

    private static double seconds(Matcher parts) {
        if (parts.group("hour") == null) {
            return 0;
        }
        int hour = Integer.parseInt(parts.group("hour"));
        int minute = parts.group("minute") == null ? 0 : Integer.parseInt(parts.group("minute"));
        double second = parts.group("second") == null
                ? 0
                : Double.parseDouble(parts.group("second").replace(',', '.'));
        if (parts.group("half") != null) {
            boolean afternoon = parts.group("half").equalsIgnoreCase("p");
            if (hour > (afternoon ? 23 : 12)) {
                return Double.NaN;
            }
            hour = hour % 12 + (afternoon ? 12 : 0);
        }
        double seconds = 3600.0 * hour + 60.0 * minute + second;
        return minute < 60 && second < 61 && seconds <= SECONDS_PER_DAY ? seconds : Double.NaN;
    }
}
