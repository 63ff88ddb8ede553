package org.worldtube.data.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/**
 * The rows that have a time, from the earliest to the latest.
 *
 * @param rows those of the sheet
 * @param times seconds since 1970 if {@code dated}, and else the numbers as they stand
 */
record Timeline(int[] rows, double[] times, boolean dated) {
    /** Beyond this, the difference of two times could overflow or mean nothing. */
    private static final double LARGEST_TIME = 1e18;

    static Timeline of(Sheet sheet, TimeColumns columns, TableOptions options) {
        boolean dated = columns.numbers().isEmpty();
        List<Timestamp> stamps = new ArrayList<>();
        IntStream.Builder timed = IntStream.builder();
        boolean byCustom = options.dateOrder == null && columns.statedOrder().isEmpty();
        int stray = -1;
        for (int row = 0; row < sheet.rowCount(); row++) {
            List<String> cells = sheet.cells(row);
            String text = columns.text(cells);
            Timestamp stamp = dated ? Timestamp.of(text, byCustom) : null;
            if (dated ? stamp != null : Numeral.of(text) != null) {
                if (stray >= 0) {
                    throw noTime(sheet, columns, stray);
                }
                timed.add(row);
                Optional.ofNullable(stamp).ifPresent(stamps::add);
            } else if (row == 0 || (stray < 0 && !text.isEmpty() && Character.isDigit(text.charAt(0)))) {
                throw noTime(sheet, columns, row);
            } else if (stray < 0 && !isHeaderAgain(sheet, columns, cells)) {
                stray = row;
            }
        }
        if (stray >= 0) {
            sheet.text().note("line " + sheet.lineOf(stray) + " and any below it have no time, and are left out");
        }
        int[] rows = timed.build().toArray();
        double[] times = dated
                ? new DateResolver(sheet, columns, options, rows, stamps).epochSeconds()
                : numbers(sheet, rows, columns.numbers().orElseThrow(), options);
        return sorted(sheet, rows, times, dated);
    }

    private static double[] numbers(Sheet sheet, int[] rows, int index, TableOptions options) {
        NumberColumn column =
                NumberColumn.read(sheet, rows, List.of(index), -1, options).get(0);
        column.requireReadable(0, rows.length);
        for (int at = 0; at < rows.length; at++) {
            if (Math.abs(column.values()[at]) > LARGEST_TIME) {
                throw column.error(at, "is too large for a time");
            }
        }
        return Arrays.stream(column.values()).map(time -> time + 0.0).toArray();
    }

    /** Rows of one time keep their order, or its reverse where the newest comes first. */
    private static Timeline sorted(Sheet sheet, int[] rows, double[] times, boolean dated) {
        int count = rows.length;
        boolean newestFirst = times[0] > times[count - 1];
        int[] order = IntStream.range(0, count)
                .map(at -> newestFirst ? count - 1 - at : at)
                .toArray();
        for (int at = 1; at < count; at++) {
            if (times[order[at]] < times[order[at - 1]]) {
                sheet.text()
                        .note("line " + sheet.lineOf(rows[order[at]])
                                + " is out of order, so the rows are sorted by time");
                order = Arrays.stream(order)
                        .boxed()
                        .sorted(Comparator.comparingDouble(index -> times[index]))
                        .mapToInt(Integer::intValue)
                        .toArray();
                break;
            }
        }
        return new Timeline(
                Arrays.stream(order).map(index -> rows[index]).toArray(),
                Arrays.stream(order).mapToDouble(index -> times[index]).toArray(),
                dated);
    }

    /** Downloads that were joined repeat their header. */
    private static boolean isHeaderAgain(Sheet sheet, TimeColumns columns, List<String> cells) {
        int column = columns.all().get(0);
        String cell = Sheet.cell(cells, column);
        return !cell.isEmpty() && sheet.header().labels(column).contains(cell);
    }

    private static BadInputException noTime(Sheet sheet, TimeColumns columns, int row) {
        return sheet.error(
                row,
                Excerpts.quoted(columns.text(sheet.cells(row))) + " in "
                        + sheet.header().list(columns.all()) + " is no "
                        + (columns.numbers().isEmpty() ? "date and time" : "time"));
    }
}
