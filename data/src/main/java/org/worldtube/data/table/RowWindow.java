package org.worldtube.data.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.fem.Field;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Decimals;

/** The rows that one run needs of a table, checked to cover it. The rows before and after them are not checked. */
final class RowWindow {
    /** The end of a run may miss the last row by rounding. */
    private static final double ROUNDING = 1e-12;

    /** Fewer rows do not show a usual step: they are the corners of a curve, and may lie as far apart as they like. */
    private static final int MIN_REGULAR_ROWS = 10;

    /** A gap of more steps than a day has hours is an outage, not a lost reading. */
    private static final int STEPS_PER_OUTAGE = 24;

    private final TableText text;
    private final RunTimes clock;
    private final double[] times;
    private final List<NumberColumn> columns;
    private final double from;
    private final double to;

    /** The rows that have a value in every column. */
    private final int[] rows;

    /** The values of the columns may be NaN. */
    RowWindow(TableText text, RunTimes clock, List<NumberColumn> columns) {
        this.text = text;
        this.clock = clock;
        this.columns = columns;
        from = clock.span().from();
        to = clock.span().to();
        times = clock.times();
        int[] whole = IntStream.range(0, times.length)
                .filter(at -> columns.stream().noneMatch(column -> Double.isNaN(column.values()[at])))
                .toArray();
        double slack = ROUNDING * Math.max(Math.abs(from), Math.abs(to));
        int first = (int) Arrays.stream(whole)
                        .filter(at -> times[at] <= from + slack)
                        .count()
                - 1;
        int last = Math.max(first, (int)
                Arrays.stream(whole).filter(at -> times[at] < to - slack).count());
        if (clock.meetsRun()) {
            columns.forEach(column -> column.requireReadable(
                    first < 0 ? 0 : whole[first], last >= 0 && last < whole.length ? whole[last] : times.length));
        }
        if (first < 0 || last == whole.length) {
            throw text.error(names()
                    + (whole.length == 0
                            ? " no values"
                            : " values from " + clock.show(times[whole[0]]) + " to "
                                    + clock.show(times[whole[whole.length - 1]]))
                    + ", but the run needs them from " + clock.show(from) + " to " + clock.show(to));
        }
        // The rows that repeat the time of an end come too, so that a conflict there is seen.
        rows = Arrays.stream(whole)
                .filter(at -> times[at] >= times[whole[first]] && times[at] <= times[whole[last]])
                .toArray();
    }

    int[] rows() {
        return rows;
    }

    int first() {
        return rows[0];
    }

    int last() {
        return rows[rows.length - 1];
    }

    /** A field with these values at {@link #rows}. */
    Field field(IntToDoubleFunction valueAt, boolean stepwise) {
        DoubleStream.Builder knots = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int index = 0; index < rows.length; index++) {
            double time = times[rows[index]];
            boolean isNew = index == 0 || time > times[rows[index - 1]];
            if (stepwise && index > 0 && isNew) {
                knots.add(time);
                values.add(valueAt.applyAsDouble(rows[index - 1]));
            }
            // What a jump at the run's very end leads to is no part of the run.
            if (time < to || index == 0 || (isNew && !stepwise)) {
                knots.add(time);
                values.add(valueAt.applyAsDouble(rows[index]));
            }
        }
        return new PiecewiseLinear(knots.build().toArray(), values.build().toArray());
    }

    /** Two rows of one time that follow each other in the file are a jump. Any other disagreement is refused. */
    void checkRepeats(int[] sheetRows) {
        int jumps = 0;
        int firstJump = 0;
        int slopes = 0;
        for (int index = 1; index < rows.length; index++) {
            int before = rows[index - 1];
            int at = rows[index];
            if (agree(before, at)) {
                continue;
            }
            if (times[at] > times[before]) {
                slopes++;
            } else if (Math.abs(sheetRows[at] - sheetRows[before]) > 1 || (jumps > 0 && hasJumpedAt(index - 1))) {
                throw conflict(before, at);
            } else if (jumps++ == 0) {
                firstJump = index;
            }
        }
        if (jumps > 0) {
            boolean allTwice = 2 * Arrays.stream(times).distinct().count() <= times.length;
            if (allTwice && slopes > 0) {
                throw conflict(rows[firstJump - 1], rows[firstJump]);
            }
            text.note(twoLines(rows[firstJump - 1], rows[firstJump]) + ", taken as a jump"
                    + (jumps > 1 ? ", like " + (jumps - 1) + " more" : ""));
        }
    }

    /** Says where values are missing, and refuses a gap that is too long to bridge. */
    void checkGaps(double longestAllowed) {
        double step = usualStep(times);
        int gaps = 0;
        int longest = 0;
        for (int index = 1; index < rows.length; index++) {
            double length = lengthBefore(index);
            boolean skipsRows =
                    times[rows[index] - 1] > times[rows[index - 1]] && times[rows[index] - 1] < times[rows[index]];
            double inRun = Math.min(to, times[rows[index]]) - Math.max(from, times[rows[index - 1]]);
            boolean outage =
                    Double.isNaN(longestAllowed) && length > STEPS_PER_OUTAGE * step && inRun > (to - from) / 2;
            if (outage || length > longestAllowed) {
                throw text.error(names() + " no values " + between(index)
                        + (outage ? ", which is most of the run" : ", which is longer than max_gap")
                        + "; max_gap = " + Decimals.exact(Math.ceil(length)) + " bridges that");
            }
            if (skipsRows || length > 1.5 * step) {
                longest = gaps++ == 0 || length > lengthBefore(longest) ? index : longest;
            }
        }
        if (gaps > 0) {
            text.note(names()
                    + (gaps == 1
                            ? " a gap, which is bridged, "
                            : " " + gaps + " gaps, which are bridged; the longest is ")
                    + between(longest));
        }
    }

    /** The step that most rows keep; NaN if there is none. */
    static double usualStep(double[] times) {
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(at -> times[at] - times[at - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        if (steps.length + 1 < MIN_REGULAR_ROWS) {
            return Double.NaN;
        }
        double median = steps[steps.length / 2];
        long alike = Arrays.stream(steps)
                .filter(step -> Math.abs(step - median) < median / 10)
                .count();
        return 2 * alike > steps.length ? median : Double.NaN;
    }

    private boolean hasJumpedAt(int index) {
        for (int earlier = index - 1; earlier >= 0 && times[rows[earlier]] == times[rows[index]]; earlier--) {
            if (!agree(rows[earlier], rows[index])) {
                return true;
            }
        }
        return false;
    }

    private boolean agree(int one, int other) {
        return columns.stream().allMatch(column -> column.values()[one] == column.values()[other]);
    }

    private double lengthBefore(int index) {
        return times[rows[index]] - times[rows[index - 1]];
    }

    private String between(int index) {
        return "between " + clock.show(times[rows[index - 1]]) + " and " + clock.show(times[rows[index]]);
    }

    private String names() {
        return columns.size() == 1
                ? "column " + columns.get(0).name() + " has"
                : "columns " + columns.get(0).name() + " and " + columns.get(1).name() + " have";
    }

    private String twoLines(int one, int other) {
        return "lines " + columns.get(0).lineOf(one) + " and " + columns.get(0).lineOf(other)
                + " have different values for " + clock.show(times[one]);
    }

    private BadInputException conflict(int one, int other) {
        return text.error(twoLines(one, other)
                + "; keep the rows of one station and one height, or name all the columns of the time in time = [...]"
                + (clock.span().start() == null ? "" : ", or give time_zone if the clocks went back"));
    }
}
