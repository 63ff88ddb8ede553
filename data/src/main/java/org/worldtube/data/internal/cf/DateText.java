package org.worldtube.data.internal.cf;

import java.time.DateTimeException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/** A date as UDUNITS takes it, or as WRF writes it: fields of any width, a clock that may lack its colons, and an offset from UTC or none. */
final class DateText {
    private static final String COLON = "(?::|(?<=\\d\\d)(?=\\d\\d))";
    private static final Pattern DATE = Pattern.compile(
            "(?<year>-?\\d{1,4})[-/](?<month>\\d\\d?)(?:[-/](?<day>\\d\\d?))?"
                    + "(?:[T_ ] *(?<hour>\\d\\d?)(?:" + COLON + "(?<minute>\\d\\d?)(?:" + COLON
                    + "(?<second>\\d\\d?(?:\\.\\d*)?))?)?)?"
                    + " *(?:Z|UTC|GMT)? *(?:(?<sign>[-+]|(?<= ))(?<hours>\\d\\d?)(?::?(?<minutes>\\d\\d))?)?",
            Pattern.CASE_INSENSITIVE);

    private DateText() {}

    /** From the start of the calendar's 1970. */
    static double seconds(String text, Calendar calendar) {
        Matcher date = DATE.matcher(text);
        try {
            if (!date.matches() || part(date, "hour") > 24 || part(date, "minute") > 59 || part(date, "second") > 60) {
                throw new DateTimeException(text);
            }
            // With no sign and no clock before it, an offset could be the clock.
            if ("".equals(date.group("sign")) && date.group("hour") == null) {
                throw new DateTimeException(text);
            }
            long day = calendar.day(
                    (int) part(date, "year"),
                    (int) part(date, "month"),
                    date.group("day") == null ? 1 : (int) part(date, "day"));
            double ahead =
                    ("-".equals(date.group("sign")) ? -60 : 60) * (60 * part(date, "hours") + part(date, "minutes"));
            return (double) day * Calendar.SECONDS_PER_DAY
                    + 60 * (60 * part(date, "hour") + part(date, "minute"))
                    + part(date, "second")
                    - ahead;
        } catch (DateTimeException noDate) {
            throw new BadInputException(Excerpts.quoted(text) + " is not a date of its calendar", noDate);
        }
    }

    private static double part(Matcher date, String name) {
        return date.group(name) == null ? 0 : Double.parseDouble(date.group(name));
    }
}
