package org.worldtube.data.table;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Field;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Decimals;

/**
 * A table of values against time, read from a text file. Its columns become fields that are the same in every place,
 * and whose {@link Field#range} is exact. Whatever is in doubt is refused, with the option that settles it.
 */
public final class TimeTable {
    /**
     * The time that a run needs.
     *
     * @param start the instant at which t is 0, and from which it counts seconds; a table of dates needs one
     */
    public record Span(@Nullable Instant start, double from, double to) {}

    /**
     * What a column holds. Its least and greatest number are infinite if it has none.
     *
     * @param unit of speed, if the header states one; else empty
     * @param missing the rows that have no number, or a mark
     */
    public record Content(String name, String unit, int values, int missing, double least, double greatest) {}

    /**
     * What a table holds.
     *
     * @param first the earliest time: a date in UTC, or a number
     * @param step the time that most rows are apart, in seconds if they are dates; NaN if they keep no step
     */
    public record Summary(
            String separator,
            int rows,
            List<String> timeColumns,
            boolean dated,
            String first,
            String last,
            double step,
            List<Content> columns) {}

    private static final Pattern SPEED = Pattern.compile("(.*[ _])?(wind.?)?(speed|spd)([ _].*)?|wspd|ws|ff|sknt");
    private static final Pattern DIRECTION = Pattern.compile("(.*[ _])?(wind.?)?(direction|dir)([ _].*)?|wdir|wd|drct");
    private static final Pattern EAST = Pattern.compile("u(10m?)?|u_.*|.*_u|east(ward)?([ _].*)?");
    private static final Pattern NORTH = Pattern.compile("v(10m?)?|v_.*|.*_v|north(ward)?([ _].*)?");

    private final TableOptions options;
    private final Sheet sheet;
    private final TimeColumns timeColumns;
    private final Timeline timeline;

    private TimeTable(Path file, TableOptions options) {
        this.options = options;
        sheet = new Sheet(TableText.read(file, options.notes));
        timeColumns = new TimeColumns(sheet, options.timeColumns);
        timeline = Timeline.of(sheet, timeColumns, options);
    }

    /**
     * Reads a table and its times.
     *
     * @throws BadInputException with the file, the line and the cause, as do all methods here
     */
    public static TimeTable read(Path file, TableOptions options) {
        return new TimeTable(file, options);
    }

    /** A column, by its name or its number from 1. A value below {@code least} is refused. */
    public Field column(String name, double least, Span span) {
        return fields(span).scalar(valueColumn(name), least);
    }

    /** The one column of numbers beside the time. */
    public Field onlyColumn(double least, Span span) {
        List<Integer> numbers = valueColumns().stream()
                .filter(column -> sheet.holds(column, cell -> Numeral.of(cell) != null))
                .toList();
        if (numbers.size() != 1) {
            throw sheet.text()
                    .error(
                            numbers.isEmpty()
                                    ? "has no column of numbers beside its time"
                                    : "has numbers in " + sheet.header().list(numbers)
                                            + "; choose one with column, or a wind with speed and direction");
        }
        return fields(span).scalar(numbers.get(0), least);
    }

    /** The east and north components of a wind that has a speed, and a direction in degrees clockwise from north. */
    public List<Field> wind(String speed, String direction, Span span) {
        return fields(span).polar(valueColumn(speed), valueColumn(direction));
    }

    /** A wind from its two components. */
    public List<Field> components(String east, String north, Span span) {
        return fields(span).cartesian(valueColumn(east), valueColumn(north));
    }

    /** The wind in the columns of customary names, if they leave no doubt. */
    public List<Field> onlyWind(Span span) {
        List<List<Integer>> found = Stream.of(SPEED, DIRECTION, EAST, NORTH)
                .map(names -> valueColumns().stream()
                        .filter(column ->
                                names.matcher(sheet.header().bareName(column)).matches())
                        .toList())
                .toList();
        List<Integer> counts = found.stream().map(List::size).toList();
        if (counts.equals(List.of(1, 1, 0, 0))) {
            return fields(span).polar(found.get(0).get(0), found.get(1).get(0));
        }
        if (counts.equals(List.of(0, 0, 1, 1))) {
            return fields(span).cartesian(found.get(2).get(0), found.get(3).get(0));
        }
        throw sheet.text()
                .error("does not show which of " + sheet.header().list(valueColumns())
                        + " are the wind; give speed and direction, or columns = [east, north]");
    }

    /** The times and the columns, as they stand in the file but for the marks of missing values. */
    public Summary summary() {
        double[] times = timeline.times();
        List<Integer> indices = valueColumns();
        List<NumberColumn> columns = NumberColumn.read(sheet, timeline.rows(), indices, -1, options);
        List<Content> contents = new ArrayList<>();
        for (int index = 0; index < indices.size(); index++) {
            NumberColumn column = columns.get(index);
            Optional<Unit> unit = Unit.ofSpeed(column.labels().all());
            String name = sheet.header().bareName(indices.get(index));
            MissingValues.Kind kind = DIRECTION.matcher(name).matches()
                            || column.labels().all().stream().anyMatch(label -> label.matches("deg[TM]"))
                    ? MissingValues.Kind.DIRECTION
                    : unit.isPresent() || SPEED.matcher(name).matches()
                            ? MissingValues.Kind.SPEED
                            : MissingValues.Kind.SCALAR;
            new MissingValues(column, kind, options.missing).noteTaken(0, times.length);
            DoubleSummaryStatistics values =
                    Arrays.stream(column.values()).filter(Double::isFinite).summaryStatistics();
            int count = (int) values.getCount();
            if (count > 0) {
                column.noteUnreadable();
            }
            contents.add(new Content(
                    sheet.header().name(indices.get(index)),
                    unit.map(Unit::name).orElse(""),
                    count,
                    times.length - count,
                    values.getMin(),
                    values.getMax()));
        }
        DoubleFunction<String> shown = timeline.dated() ? RunTimes::date : Decimals::exact;
        return new Summary(
                sheet.separator().plural(),
                times.length,
                timeColumns.all().stream().map(sheet.header()::name).toList(),
                timeline.dated(),
                shown.apply(times[0]),
                shown.apply(times[times.length - 1]),
                RowWindow.usualStep(times),
                List.copyOf(contents));
    }

    private TableFields fields(Span span) {
        RunTimes clock = RunTimes.of(sheet.text(), timeline, timeColumns.labels(), options, span);
        return new TableFields(sheet, timeline.rows(), clock, options);
    }

    private List<Integer> valueColumns() {
        List<Integer> times = timeColumns.all();
        return sheet.header()
                .where(column -> !times.contains(column)
                        && !(sheet.header().labels(column).stream().allMatch(String::isEmpty)
                                && sheet.sample(column).isEmpty()));
    }

    private int valueColumn(String name) {
        int column = sheet.column(name);
        if (timeColumns.all().contains(column)) {
            throw sheet.text()
                    .error("column " + sheet.header().quoted(column)
                            + " is taken as the time; if another is, name it in time = [...]");
        }
        return column;
    }
}
