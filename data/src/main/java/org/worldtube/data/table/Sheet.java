package org.worldtube.data.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;
import org.worldtube.support.internal.Separator;

/** A table as rows of cells under a header. A row is split when it is asked for, so only the text takes memory. */
final class Sheet {
    private final TableText text;
    private final TableLayout layout;
    private final int[] lines;
    private final Header header;
    private final int width;

    /** Between blanks, a date and its time of day are two cells, which one name may stand over. */
    private final boolean joinsClocks;

    private final List<List<String>> sample = new ArrayList<>();

    Sheet(TableText text) {
        this.text = text;
        layout = TableLayout.of(text);
        lines = text.filledRows(layout.first()).toArray();
        List<List<String>> whole = Arrays.stream(lines)
                .limit(TableLayout.SAMPLED_ROWS)
                .mapToObj(line -> layout.separator().split(text.row(line)))
                .filter(cells -> cells.size() == layout.width())
                .toList();
        int filled = whole.stream().mapToInt(Sheet::filled).max().orElse(layout.width());
        int joined = whole.isEmpty() ? filled : withClocksJoined(whole.get(0)).size();
        Header apart = Header.above(text, layout, widest(filled), filled);
        boolean mayJoin = layout.separator() == Separator.BLANK && joined < layout.width();
        Header together = mayJoin ? Header.above(text, layout, joined, joined) : apart;
        joinsClocks = together.isNearerThan(apart);
        header = joinsClocks ? together : apart;
        width = joinsClocks ? joined : widest(filled);
        whole.forEach(cells -> sample.add(joinsClocks ? withClocksJoined(cells) : cells));
        requireNoNarrowHeader();
    }

    TableText text() {
        return text;
    }

    Header header() {
        return header;
    }

    /** All that stands above the data. */
    List<String> preamble() {
        return text.rowsBefore(layout.first());
    }

    Separator separator() {
        return layout.separator();
    }

    int rowCount() {
        return lines.length;
    }

    int width() {
        return width;
    }

    /** From 1, as an editor counts. */
    int lineOf(int row) {
        return lines[row] + 1;
    }

    /** As many as the row has. */
    List<String> cells(int row) {
        List<String> cells = layout.separator().split(text.row(lines[row]));
        return joinsClocks ? withClocksJoined(cells) : cells;
    }

    static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** Whether it is plain which column each cell is in. A spreadsheet may leave out the empty cells at a row's end. */
    boolean isAligned(int row, List<String> cells) {
        boolean mayBeShort = layout.separator() != Separator.BLANK && !text.isUnfinished(lines[row]);
        return filled(cells) <= width && (mayBeShort || cells.size() >= Math.min(width, layout.width()));
    }

    /** A column's cells that have a value, among the first rows. */
    List<String> sample(int column) {
        return sample.stream()
                .map(cells -> cell(cells, column))
                .filter(cell -> !Numeral.isNothing(cell))
                .toList();
    }

    /** Whether most of {@link #sample} are of a kind. */
    boolean holds(int column, Predicate<String> kind) {
        return mostly(sample(column), kind);
    }

    /** Whether more than half are of a kind. */
    static <T> boolean mostly(List<T> items, Predicate<T> kind) {
        return 2 * items.stream().filter(kind).count() > items.size();
    }

    /** The column that a user means by a name, or by a number from 1. */
    int column(String name) {
        List<Integer> found = header.find(name);
        if (found.size() > 1) {
            throw text.error("has " + found.size() + " columns named " + Excerpts.quoted(name)
                    + "; give the number of one, such as " + (found.get(0) + 1) + " or " + (found.get(1) + 1));
        }
        if (found.isEmpty()) {
            throw text.error("has no column " + Excerpts.quoted(name)
                    + (header.isAbsent()
                            ? ": no line above the data has " + width + " names; give the column's number"
                            : "; its columns are " + header.list(header.where(_column -> true)))
                    + (name.chars().anyMatch(letter -> letter > '~')
                            ? "; if the names are garbled, save the table as UTF-8"
                            : ""));
        }
        return found.get(0);
    }

    BadInputException error(int row, String cause) {
        return text.error(lines[row], cause);
    }

    /** The header may name more columns than most rows fill. */
    private int widest(int filled) {
        return layout.separator() == Separator.BLANK || layout.first() == 0
                ? layout.width()
                : Math.min(TableLayout.MAX_COLUMNS, Math.max(layout.width(), Math.max(filled, filled(cellsAbove()))));
    }

    /** Decimal commas between commas split each number in two, which must not pass for a table without names. */
    private void requireNoNarrowHeader() {
        int names = layout.first() == 0 ? 0 : filled(cellsAbove());
        if (header.isAbsent() && names > 1 && layout.separator() == Separator.COMMA) {
            throw error(
                    0,
                    "has " + width + " cells, but the line above names " + names
                            + " columns; a number with a decimal comma needs quotes or another separator");
        }
    }

    private List<String> cellsAbove() {
        String row = text.row(layout.first() - 1);
        return TableText.isComment(row) ? List.of() : layout.separator().split(row);
    }

    private static int filled(List<String> cells) {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    private static List<String> withClocksJoined(List<String> cells) {
        List<String> joined = new ArrayList<>();
        for (String cell : cells) {
            String longer = joined.isEmpty() ? "" : joined.get(joined.size() - 1) + " " + cell;
            if (Numeral.of(cell) == null
                    && !Numeral.isNothing(cell)
                    && !Compass.isPoint(cell)
                    && Timestamp.of(longer) != null) {
                joined.set(joined.size() - 1, longer);
            } else {
                joined.add(cell);
            }
        }
        return joined;
    }
}
