package org.worldtube.data.table;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Decimals;
import org.worldtube.support.internal.Excerpts;

/**
 * The rows' times as the t of one run.
 *
 * @param span that of the run; if it has a start, t is in seconds
 * @param ownUnit the unit that the header gives, if it is not the second and the times were left in it
 */
record RunTimes(double[] times, TimeTable.Span span, Optional<Unit> ownUnit) {
    private static final Pattern SINCE = Pattern.compile("(?i)\\b([a-z]+) since ([^)\\]]+)");
    private static final Pattern NO_UNIT = Labels.words("elapsed|time|since|from");
    private static final Unit SECONDS = new Unit("seconds", 1);

    /** About 3,000 years, in seconds. A larger time is not converted to a date. */
    private static final double FARTHEST = 1e11;

    /** What programs count when they write a date as a number: Unix, JavaScript and spreadsheets. */
    private static final List<String> CUSTOMARY =
            List.of("seconds since 1970-01-01", "milliseconds since 1970-01-01", "days since 1899-12-30");

    static RunTimes of(TableText text, Timeline timeline, Labels labels, TableOptions options, TimeTable.Span span) {
        double[] numbers = timeline.times();
        if (timeline.dated()) {
            if (options.timeUnits != null) {
                throw text.error("has dates, so time_units does not apply");
            }
            return ofDates(text, numbers, span);
        }
        if (Unit.NONE.equalsIgnoreCase(options.timeUnits)) {
            return new RunTimes(numbers, span, Optional.empty());
        }
        List<String> stated = options.timeUnits == null ? labels.all() : List.of(options.timeUnits);
        Optional<String> since = stated.stream().filter(SINCE.asPredicate()).findFirst();
        // "Hours since the spill" says no more than "hours".
        if (since.isPresent() && (options.timeUnits != null || since.get().matches(".*since \\d.*"))) {
            return ofDates(text, counted(text, numbers, since.get(), labels, options), span);
        }
        Optional<Unit> unit = Unit.ofTime(stated.stream()
                .map(label -> label.replaceFirst("(?i) since .*", ""))
                .toList());
        if (options.timeUnits != null && unit.isEmpty()) {
            throw noUnits(text, options.timeUnits);
        }
        Optional<String> unknown = unit.isPresent() ? Optional.empty() : labels.unitOtherThan(NO_UNIT);
        if (span.start() == null && options.timeUnits == null) {
            unknown.ifPresent(name -> text.note("its times are t as they stand, in " + Excerpts.quoted(name)));
            return new RunTimes(numbers, span, unit.filter(known -> known.size() != 1));
        }
        double size = unit.orElse(SECONDS).size();
        if (size != 1 && options.timeUnits == null) {
            text.note("its times are taken as " + unit.orElseThrow().name() + " from problem.start");
        }
        RunTimes clock =
                new RunTimes(Arrays.stream(numbers).map(time -> time * size).toArray(), span, Optional.empty());
        // Numbers that count from a distant date lie close together, so that they hardly meet the run by chance.
        boolean distant = numbers[numbers.length - 1] - numbers[0] < numbers[0] / 10;
        if (options.timeUnits == null && distant && clock.times[0] > span.from()) {
            for (String units : CUSTOMARY) {
                RunTimes dated = ofDates(text, counted(text, numbers, units, labels, options), span);
                if (dated.meetsRun()) {
                    text.note("its times are taken as " + units + ", since only so do they meet the run");
                    return dated;
                }
            }
        }
        if (unknown.isPresent()) {
            throw noUnits(text, unknown.get());
        }
        return clock;
    }

    /** A time for a message. */
    String show(double time) {
        Instant start = span.start();
        return start == null || Math.abs(time) > FARTHEST
                ? "t = " + Decimals.rounded(time, 12)
                : date(start.getEpochSecond() + start.getNano() / 1e9 + time);
    }

    static String date(double epochSeconds) {
        return Instant.ofEpochMilli(Math.round(1000 * epochSeconds)).toString();
    }

    boolean meetsRun() {
        return times[0] <= span.to() && times[times.length - 1] >= span.from();
    }

    private static RunTimes ofDates(TableText text, double[] epochSeconds, TimeTable.Span span) {
        Instant start = span.start();
        if (start == null) {
            throw text.error(
                    "has dates, from " + date(epochSeconds[0]) + " to " + date(epochSeconds[epochSeconds.length - 1])
                            + ", so the case needs problem.start, the date at which t is 0");
        }
        double[] times = Arrays.stream(epochSeconds)
                .map(seconds -> seconds - start.getEpochSecond() - start.getNano() / 1e9)
                .toArray();
        return new RunTimes(times, span, Optional.empty());
    }

    /** Seconds since 1970, of numbers that count units since a date. */
    private static double[] counted(
            TableText text, double[] numbers, String units, Labels labels, TableOptions options) {
        Matcher parts = SINCE.matcher(units);
        Optional<Unit> unit = parts.find() ? Unit.ofTime(List.of(parts.group(1))) : Optional.empty();
        Timestamp origin = unit.isEmpty() ? null : Timestamp.of(parts.group(2).strip());
        LocalDate day = origin == null || origin.orders().size() > 1 ? null : origin.date(Timestamp.Order.YMD);
        if (origin == null || day == null) {
            throw noUnits(text, units);
        }
        double size = unit.orElseThrow().size();
        double first = day.toEpochDay() * (double) Timestamp.SECONDS_PER_DAY + origin.seconds();
        // A spreadsheet's days are those of the wall clock, and too short in digits to tell parts of a second.
        // Seconds, such as those of Unix, pass alike everywhere.
        boolean days = size == Timestamp.SECONDS_PER_DAY;
        boolean unix = first == 0 && origin.zone().isEmpty();
        ZoneId zone = unix ? ZoneOffset.UTC : zone(text, origin.zone(), labels, options);
        double[] seconds = Arrays.stream(numbers)
                .map(number -> days ? Math.rint(first + size * number) : first + size * number)
                .map(local -> local - offset(zone, days ? local : first))
                .toArray();
        if (IntStream.range(1, seconds.length).anyMatch(at -> seconds[at] < seconds[at - 1])) {
            throw text.error("has times that do not exist in " + zone + "; give its offset as time_zone");
        }
        return seconds;
    }

    /** The origin's own zone counts first, then the user's word, then the header's. */
    private static ZoneId zone(TableText text, String written, Labels labels, TableOptions options) {
        if (options.timeZone != null && Zones.named(written).isEmpty()) {
            return options.timeZone;
        }
        String name = written.isEmpty() ? Zones.mentionedIn(labels) : written;
        return Zones.named(name.isEmpty() ? "UTC" : name)
                .orElseThrow(() -> text.error("counts its times in the zone " + Excerpts.quoted(name)
                        + ", which does not tell its offset; as time_zone, " + Zones.FORMS));
    }

    private static int offset(ZoneId zone, double localSeconds) {
        long within = (long) Math.max(-FARTHEST, Math.min(FARTHEST, localSeconds));
        return zone.getRules()
                .getOffset(LocalDateTime.ofEpochSecond(within, 0, ZoneOffset.UTC))
                .getTotalSeconds();
    }

    private static BadInputException noUnits(TableText text, String units) {
        return text.error("cannot count its times in " + Excerpts.quoted(units)
                + "; give time_units such as \"hours\", \"days since 2024-01-31\" or \"none\"");
    }
}
