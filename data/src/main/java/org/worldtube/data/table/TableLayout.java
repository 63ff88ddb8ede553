package org.worldtube.data.table;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.worldtube.support.internal.Separator;

/**
 * Where the data of a table begin and how they are parted. Titles and details above them may look like anything, so
 * the shape is taken from the bulk of the rows, and the header is what stands right above the first of that shape.
 *
 * @param width the number of cells in a row
 * @param first the line of the first row of data
 */
record TableLayout(Separator separator, int width, int first) {
    /** The data must begin within so many rows, not counting comments. */
    static final int SAMPLED_ROWS = 500;

    static final int MAX_COLUMNS = 1000;

    private record Row(int line, List<String> cells) {}

    static TableLayout of(TableText text) {
        List<Integer> lines = text.filledRows(0).limit(SAMPLED_ROWS).boxed().toList();
        if (lines.isEmpty()) {
            throw text.error("is empty, or holds only comments");
        }
        List<String> rows = lines.stream().map(text::row).toList();
        Separator best = Separator.guess(EnumSet.allOf(Separator.class), rows, TableLayout::looksLikeData);
        List<Row> bulk = bulk(text, lines, best);
        if (bulk.isEmpty()) {
            throw text.error("has no rows with a time and a value"
                    + (lines.size() < SAMPLED_ROWS ? "" : " among its first " + SAMPLED_ROWS));
        }
        int width = bulk.get(0).cells().size();
        if (width > MAX_COLUMNS) {
            throw text.error("has more than the limit of " + MAX_COLUMNS + " columns");
        }
        return new TableLayout(best, width, firstLine(text, lines, best, bulk));
    }

    /** The rows that look like data and have the commonest width; of two such widths, that of the later rows. */
    private static List<Row> bulk(TableText text, List<Integer> lines, Separator separator) {
        Map<Integer, List<Row>> byWidth = new HashMap<>();
        List<Row> bulk = List.of();
        for (int line : lines) {
            List<String> cells = separator.split(text.row(line));
            if (looksLikeData(cells)) {
                List<Row> alike = byWidth.computeIfAbsent(cells.size(), _width -> new ArrayList<>());
                alike.add(new Row(line, cells));
                bulk = alike.size() >= bulk.size() ? alike : bulk;
            }
        }
        return bulk;
    }

    private static boolean looksLikeData(List<String> cells) {
        long figures = figures(cells);
        return figures == 2
                || (figures == 1 && cells.stream().anyMatch(cell -> Numeral.isNothing(cell) || Compass.isPoint(cell)));
    }

    /** Counts to 2: a time and a value. */
    private static long figures(List<String> cells) {
        return cells.stream().filter(TableLayout::isFigure).limit(2).count();
    }

    /** Data begin where the column of dates does, or else the first column of numbers. */
    private static int firstLine(TableText text, List<Integer> lines, Separator separator, List<Row> bulk) {
        Predicate<String> isDate = cell -> Timestamp.of(cell) != null;
        List<Row> full = bulk.stream().filter(row -> figures(row.cells()) == 2).toList();
        List<Row> telling = full.isEmpty() ? bulk : full;
        Predicate<String> kind = columnOf(telling, isDate) >= 0 ? isDate : TableLayout::isFigure;
        int key = columnOf(telling, kind);
        if (key < 0) {
            throw text.error("has no column of dates or numbers");
        }
        int first = lines.indexOf(bulk.stream()
                .filter(row -> kind.test(row.cells().get(key)))
                .findFirst()
                .orElseThrow()
                .line());
        // Rows that lack cells may come before the first whole one.
        for (; first > 0 && text.after(lines.get(first - 1)) == lines.get(first); first--) {
            List<String> cells = separator.split(text.row(lines.get(first - 1)));
            boolean lacksKey =
                    !kind.equals(isDate) && Numeral.isNothing(Sheet.cell(cells, key)) && looksLikeData(cells);
            if (cells.size() < 2 || !(lacksKey || kind.test(Sheet.cell(cells, key)))) {
                break;
            }
        }
        return lines.get(first);
    }

    /** The first column in which most cells are of a kind; -1 if there is none. */
    private static int columnOf(List<Row> rows, Predicate<String> kind) {
        return IntStream.range(0, rows.get(0).cells().size())
                .filter(column ->
                        Sheet.mostly(rows, row -> kind.test(row.cells().get(column))))
                .findFirst()
                .orElse(-1);
    }

    private static boolean isFigure(String cell) {
        return Numeral.of(cell) != null || Timestamp.of(cell) != null || Timestamp.isClock(cell);
    }
}
