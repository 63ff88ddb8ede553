package org.worldtube.data.internal.cf;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.NumberType;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Decimals;
import org.worldtube.support.internal.Excerpts;

/**
 * The times of a file's records: dates, or plain numbers of seconds.
 *
 * @param seconds by record, from the calendar's 1970 if they are dates; NaN for a record that has none yet
 * @param precision how far storing may have moved a time, in seconds
 * @param bounds the two ends of each record's interval (CF 7.1); empty if there are none
 */
public record TimeAxis(double[] seconds, @Nullable Calendar calendar, double precision, double[] bounds) {
    private static final Pattern SINCE = Pattern.compile("(\\w+) +since +(.*)", Pattern.CASE_INSENSITIVE);
    private static final Pattern CELL_METHOD = Pattern.compile("((?:\\w+: *){1,9})(\\w+)");
    /** Some 30,000 years: a date beyond is damage, or a mark for a missing time. */
    private static final double FARTHEST_DATE = 1e12;

    /** Whether a dimension runs through time. */
    public static boolean isTime(Dataset dataset, String dimension) {
        String name = CoordinateRole.plainName(dimension);
        return name.matches("t|(.*_)?times?\\d*(_counter)?")
                || along(dataset, dimension).anyMatch(TimeAxis::isDated)
                || dataset.variable(dimension).filter(TimeAxis::saysTime).isPresent();
    }

    public static TimeAxis read(Dataset dataset, String dimension) {
        int best = along(dataset, dimension)
                .mapToInt(variable -> merit(variable, dimension))
                .max()
                .orElse(0);
        List<Variable> candidates = along(dataset, dimension)
                .filter(variable -> best > 0 && merit(variable, dimension) == best)
                .toList();
        // WRF has its dates as text, and so has FVCOM, whose numbers are floats that are minutes off.
        Optional<Variable> text = dataset.variables().stream()
                .filter(times -> times.ownName().equalsIgnoreCase("Times"))
                .filter(times -> times.type() == NumberType.CHAR && times.rank() == 2)
                .filter(times -> times.dimensions().get(0).equals(dimension))
                .findFirst();
        if (text.isPresent()
                && candidates.stream().noneMatch(time -> isDated(time) && time.type() != NumberType.FLOAT)) {
            return ofText(text.get(), dimension);
        }
        if (candidates.size() != 1) {
            throw new BadInputException(
                    candidates.isEmpty()
                            ? "no variable gives the times along " + Excerpts.quoted(dimension)
                            : "its times may be " + Excerpts.listed(candidates) + "; keep one of them in the file");
        }
        try {
            Variable time = candidates.get(0);
            TimeAxis stamps = ofNumbers(time, time);
            return isReference(time) ? stamps.afterPeriod(dataset, time) : stamps.withBounds(dataset, time);
        } catch (BadInputException refusal) {
            throw new BadInputException("the times of " + candidates.get(0) + ": " + refusal.getMessage(), refusal);
        }
    }

    /** What a variable's values are over each record's interval, such as "mean" (CF 7.3); empty if they are points. */
    public static Optional<String> method(Dataset dataset, Variable data, String dimension) {
        Set<String> names = along(dataset, dimension)
                .filter(TimeAxis::isDated)
                .map(time -> CoordinateRole.plainName(time.name()))
                .collect(Collectors.toCollection(HashSet::new));
        names.addAll(List.of("time", CoordinateRole.plainName(dimension)));
        return CELL_METHOD
                .matcher(data.attributes().text("cell_methods").toLowerCase(Locale.ROOT))
                .results()
                .filter(entry -> Arrays.stream(entry.group(1).split("[: ]+")).anyMatch(names::contains))
                .map(entry -> entry.group(2))
                .filter(method -> !method.equals("point"))
                .findFirst();
    }

    public boolean hasBounds() {
        return bounds.length > 0;
    }

    /** With each time in the middle of its bounds, where a mean is right to second order. It must have bounds. */
    public TimeAxis centred() {
        double[] middles = new double[seconds.length];
        Arrays.setAll(middles, record -> (bounds[2 * record] + bounds[2 * record + 1]) / 2);
        return new TimeAxis(middles, calendar, precision, bounds);
    }

    /** The first and the last time that the records or their bounds reach. */
    public DoubleSummaryStatistics extent() {
        return DoubleStream.concat(Arrays.stream(seconds), Arrays.stream(bounds))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    public boolean hasDates() {
        return calendar != null;
    }

    /** Whether its dates are those of a model's calendar, which lacks days or has more. */
    public boolean hasModelDates() {
        return calendar != null && !calendar.isReal();
    }

    /** An instant among its seconds. In a model's calendar that is the time with the same name. */
    public double secondsOf(Instant instant) {
        double real = instant.getEpochSecond() + instant.getNano() / 1e9;
        if (calendar == null || calendar.isReal()) {
            return real;
        }
        LocalDate date = LocalDate.ofInstant(instant, ZoneOffset.UTC);
        try {
            long day = calendar.day(date.getYear(), date.getMonthValue(), date.getDayOfMonth());
            return real + (double) (day - date.toEpochDay()) * Calendar.SECONDS_PER_DAY;
        } catch (DateTimeException absent) {
            throw new BadInputException("its calendar has no " + date + ", the day of problem.start", absent);
        }
    }

    public String format(double time) {
        return calendar == null ? "t = " + Decimals.rounded(time, 9) : calendar.format(time);
    }

    /** As in "2023-03-02T12:00:00Z to 2023-03-04T12:00:00Z". */
    public String span() {
        DoubleSummaryStatistics known = extent();
        if (known.getCount() == 0) {
            return "no time";
        }
        return format(known.getMin()) + (known.getMin() == known.getMax() ? "" : " to " + format(known.getMax()));
    }

    private static Stream<Variable> along(Dataset dataset, String dimension) {
        return dataset.variables().stream()
                .filter(variable -> variable.type() != NumberType.CHAR
                        && variable.dimensions().contains(dimension))
                .filter(variable -> variable.size() == variable.length(dimension))
                .filter(variable -> variable.rank() == 1 || variable.size() > 1);
    }

    /** A forecast has the times at which it holds, those at which it was made, and the steps between them. */
    private static int merit(Variable variable, String dimension) {
        String name = CoordinateRole.plainName(variable.name());
        int own = variable.name().equals(dimension) ? 1 : 0;
        int calledTime = saysTime(variable) || name.equals("time") ? 1 : 0;
        if (!isDated(variable)) {
            return own > 0 ? 2 : calledTime;
        }
        if (isReference(variable)) {
            return 3 + own;
        }
        return name.equals("valid_time") ? 9 : 5 + 2 * own + calledTime;
    }

    private static boolean isDated(Variable variable) {
        return SINCE.matcher(variable.attributes().text("units")).matches();
    }

    private static boolean saysTime(Variable variable) {
        return variable.attributes().text("standard_name").equals("time")
                || variable.attributes().text("axis").equalsIgnoreCase("T");
    }

    private static boolean isReference(Variable variable) {
        return variable.attributes().text("standard_name").equals("forecast_reference_time");
    }

    /** A forecast holds a period after the time at which it was made. An analysis has no period. */
    private TimeAxis afterPeriod(Dataset dataset, Variable reference) {
        List<Variable> periods = dataset.variables().stream()
                .filter(period -> period.attributes().text("standard_name").equals("forecast_period"))
                .filter(period -> dataset.variables().stream()
                        .map(Variable::dimensions)
                        .anyMatch(both ->
                                both.containsAll(period.dimensions()) && both.containsAll(reference.dimensions())))
                .toList();
        if (periods.isEmpty()) {
            return withBounds(dataset, reference);
        }
        Variable period = periods.get(0);
        if (periods.size() > 1 || (period.size() != 1 && !period.dimensions().equals(reference.dimensions()))) {
            throw new BadInputException("they are those of forecast runs, each with several periods in "
                    + Excerpts.listed(periods) + "; keep one run or one period in the file");
        }
        double[] steps = ofNumbers(period, period).seconds;
        double[] valid = new double[seconds.length];
        Arrays.setAll(valid, record -> seconds[record] + steps[record % steps.length]);
        return new TimeAxis(valid, calendar, precision, bounds);
    }

    /** Bounds that do not hold their times are left over from another axis, as after a tool has shifted it. */
    private TimeAxis withBounds(Dataset dataset, Variable time) {
        for (Variable table : dataset.named("bounds", time)) {
            if (table.size() == 2.0 * seconds.length
                    && table.dimensions().indexOf(time.dimensions().get(0)) == 0) {
                TimeAxis ends = ofNumbers(table, time);
                double slack = Math.max(precision, ends.precision);
                if (IntStream.range(0, seconds.length)
                        .allMatch(record -> Math.abs(
                                        ends.seconds[2 * record] + ends.seconds[2 * record + 1] - 2 * seconds[record])
                                <= Math.abs(ends.seconds[2 * record + 1] - ends.seconds[2 * record]) + 2 * slack)) {
                    return new TimeAxis(seconds, calendar, slack, ends.seconds);
                }
            }
        }
        return this;
    }

    /** Bounds have the calendar of their {@code time}, and its unit unless they are dated themselves. */
    private static TimeAxis ofNumbers(Variable variable, Variable time) {
        String units = (isDated(variable) ? variable : time).attributes().text("units");
        Matcher since = SINCE.matcher(units);
        // A run with no date has "days since 0.0", or some word in the date's place.
        Calendar calendar =
                since.matches() && !since.group(2).matches("0+(\\.0*)?|\\D*") ? Calendar.of(time.attributes()) : null;
        String unitName = since.matches() ? since.group(1) : units;
        double unit = unitName.isEmpty() || unitName.equals("1") ? 1 : UnitNames.seconds(unitName);
        if (calendar == Calendar.THIRTY_DAY_MONTHS && unitName.matches("(?i)months?")) {
            unit = 30.0 * Calendar.SECONDS_PER_DAY;
        }
        if (Double.isNaN(unit)) {
            throw new BadInputException("the unit " + Excerpts.quoted(units) + " is not read; it must be one of"
                    + " fixed length, such as seconds, hours or days, with 'since' and a date or without");
        }
        double origin = calendar == null ? 0 : DateText.seconds(since.group(2), calendar);
        double[] seconds = Packing.readAll(variable, StructuredGrid.LONGEST_AXIS);
        double precision = 0;
        for (int record = 0; record < seconds.length; record++) {
            double stored = seconds[record];
            double exact = origin + unit * stored;
            // Fractions of a day are seldom exact, and no date means less than a millisecond.
            seconds[record] = calendar == null
                    ? exact
                    : Math.abs(exact) < FARTHEST_DATE ? Math.rint(exact * 1000) / 1000 : Double.NaN;
            if (Double.isFinite(seconds[record])) {
                double step = variable.type() == NumberType.FLOAT ? Math.ulp((float) stored) / 2 : 2 * Math.ulp(stored);
                precision = Math.max(precision, unit * step);
            }
        }
        return new TimeAxis(seconds, calendar, precision, new double[0]);
    }

    private static TimeAxis ofText(Variable variable, String dimension) {
        double[] letters = variable.readAll(StructuredGrid.LONGEST_AXIS);
        int width = variable.length(variable.dimensions().get(1));
        double[] seconds = new double[width == 0 ? 0 : variable.length(dimension)];
        for (int record = 0; record < seconds.length; record++) {
            StringBuilder text = new StringBuilder();
            for (int at = record * width; at < (record + 1) * width && letters[at] > 0; at++) {
                text.append((char) letters[at]);
            }
            seconds[record] = text.isEmpty()
                    ? Double.NaN
                    : DateText.seconds(text.toString().strip(), Calendar.STANDARD);
        }
        return new TimeAxis(seconds, Calendar.STANDARD, 0, new double[0]);
    }
}
