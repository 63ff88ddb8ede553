package org.worldtube.data.internal.cf;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.data.internal.netcdf.Attributes;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/** The calendars of the CF conventions. Each counts days from its own 1 January 1970; the real ones share that day. */
enum Calendar {
    /** Julian up to 4 October 1582, and Gregorian from the next day, the 15th. */
    STANDARD(0),
    PROLEPTIC_GREGORIAN(0),
    JULIAN(0),
    NOLEAP(365),
    ALL_LEAP(366),
    THIRTY_DAY_MONTHS(360);

    static final int SECONDS_PER_DAY = 86_400;

    private static final int EPOCH = 1970;
    private static final int COMMON_YEAR = 2001;
    private static final int LEAP_YEAR = 2000;
    private static final LocalDate REFORM = LocalDate.of(1582, 10, 15);
    /** The Julian calendar's 1 January 1970 came so many days late. */
    private static final int JULIAN_LAG = 13;

    /** Of a model's calendar; 0 for a real one. */
    private final int daysPerYear;

    Calendar(int daysPerYear) {
        this.daysPerYear = daysPerYear;
    }

    /** That of a variable of times. One that is defined by its months (CF 4.4.1) must be one of these. */
    static Calendar of(Attributes time) {
        double[] months = time.numbers("month_lengths");
        if (months.length == 0) {
            return named(time.text("calendar"));
        }
        return Stream.of(NOLEAP, ALL_LEAP, THIRTY_DAY_MONTHS)
                .filter(calendar -> !time.has("leap_year") && Arrays.equals(months, calendar.monthLengths()))
                .findFirst()
                .orElseThrow(() -> new BadInputException("a calendar with these month_lengths"
                        + (time.has("leap_year") ? " and a leap_year" : "") + " is not read"));
    }

    private double[] monthLengths() {
        return IntStream.rangeClosed(1, 12)
                .mapToDouble(month -> day(EPOCH + month / 12, month % 12 + 1, 1) - day(EPOCH, month, 1))
                .toArray();
    }

    private static Calendar named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "", "standard", "gregorian" -> STANDARD;
            case "proleptic_gregorian" -> PROLEPTIC_GREGORIAN;
            case "julian" -> JULIAN;
            case "noleap", "no_leap", "365_day" -> NOLEAP;
            case "all_leap", "366_day" -> ALL_LEAP;
            case "360_day" -> THIRTY_DAY_MONTHS;
            default -> throw new BadInputException("the calendar " + Excerpts.quoted(name) + " is not read");
        };
    }

    boolean isReal() {
        return daysPerYear == 0;
    }

    /** @throws DateTimeException if the calendar has no such date */
    long day(int year, int month, int day) {
        return switch (this) {
            case STANDARD -> {
                long julian = JULIAN.day(year, month, day);
                yield julian < REFORM.toEpochDay() ? julian : PROLEPTIC_GREGORIAN.day(year, month, day);
            }
            case PROLEPTIC_GREGORIAN -> LocalDate.of(year, month, day).toEpochDay();
            case JULIAN ->
                NOLEAP.day(year, 1, 1)
                        + Math.floorDiv(year - EPOCH + 1, 4)
                        + JULIAN_LAG
                        + (year % 4 == 0 ? ALL_LEAP : NOLEAP).day(EPOCH, month, day);
            case NOLEAP, ALL_LEAP ->
                (long) daysPerYear * (year - EPOCH)
                        + LocalDate.of(likeYear(), month, day).getDayOfYear()
                        - 1;
            case THIRTY_DAY_MONTHS -> {
                if (month < 1 || month > 12 || day < 1 || day > 30) {
                    throw new DateTimeException("no such date");
                }
                yield (long) daysPerYear * (year - EPOCH) + 30L * (month - 1) + day - 1;
            }
        };
    }

    /** The time in ISO 8601, to the nearest second. A real calendar's is given as a Gregorian date. */
    String format(double seconds) {
        long whole = Math.round(seconds);
        if (isReal()) {
            return Instant.ofEpochSecond(whole).toString();
        }
        long days = Math.floorDiv(whole, SECONDS_PER_DAY);
        int inYear = Math.floorMod(days, daysPerYear);
        LocalDate like = LocalDate.ofYearDay(likeYear(), inYear + 1);
        return String.format(
                Locale.ROOT,
                "%04d-%02d-%02d%s",
                EPOCH + Math.floorDiv(days, daysPerYear),
                this == THIRTY_DAY_MONTHS ? inYear / 30 + 1 : like.getMonthValue(),
                this == THIRTY_DAY_MONTHS ? inYear % 30 + 1 : like.getDayOfMonth(),
                Instant.ofEpochSecond(Math.floorMod(whole, SECONDS_PER_DAY))
                        .toString()
                        .substring("1970-01-01".length()));
    }

    /** A Gregorian year with the same months. */
    private int likeYear() {
        return this == ALL_LEAP ? LEAP_YEAR : COMMON_YEAR;
    }
}
