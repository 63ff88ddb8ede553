package org.worldtube.data.table;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;
import org.worldtube.support.internal.Separator;

/** The numbers in one column, a row at a time. A cell without one is NaN. */
final class NumberColumn {
    private final Sheet sheet;
    private final int index;
    private final int[] rows;
    private final double[] values;
    private final BitSet unreadable = new BitSet();
    private final Map<Character, BitSet> ambiguous = new TreeMap<>();
    private final Set<Character> decimalMarks = new HashSet<>();
    private boolean hasBareHundreds;

    private NumberColumn(Sheet sheet, int index, int[] rows) {
        this.sheet = sheet;
        this.index = index;
        this.rows = rows;
        values = new double[rows.length];
    }

    /**
     * Reads columns in one pass.
     *
     * @param rows those of the sheet, in the order wanted
     * @param directions the column that may hold points of the compass; -1 for none
     */
    static List<NumberColumn> read(
            Sheet sheet, int[] rows, List<Integer> indices, int directions, TableOptions options) {
        List<NumberColumn> columns = indices.stream()
                .map(index -> new NumberColumn(sheet, index, rows))
                .toList();
        List<String> marks = Objects.requireNonNullElse(options.missing, List.of());
        for (int at = 0; at < rows.length; at++) {
            List<String> cells = sheet.cells(rows[at]);
            boolean aligned = sheet.isAligned(rows[at], cells);
            for (NumberColumn column : columns) {
                String cell = Sheet.cell(cells, column.index);
                column.values[at] = Double.NaN;
                boolean understood = aligned
                        && (column.readNumber(at, cell)
                                || (column.index == directions && column.readDirection(at, cell))
                                || Numeral.isNothing(cell)
                                || marks.stream().anyMatch(cell::equalsIgnoreCase));
                column.unreadable.set(at, !understood);
            }
        }
        columns.forEach(
                column -> column.ambiguous.forEach((mark, cells) -> column.settle(mark, cells, options.decimalMark)));
        return columns;
    }

    /** The array itself. */
    double[] values() {
        return values;
    }

    String name() {
        return sheet.header().quoted(index);
    }

    Labels labels() {
        return sheet.header().described(index);
    }

    int lineOf(int at) {
        return sheet.lineOf(rows[at]);
    }

    /** Refuses the first cell in this stretch, ends included, that is neither a number nor a mark for none. */
    void requireReadable(int from, int to) {
        int at = unreadable.nextSetBit(from);
        if (at < 0 || at > to) {
            return;
        }
        List<String> cells = sheet.cells(rows[at]);
        if (!sheet.isAligned(rows[at], cells)) {
            throw sheet.error(
                    rows[at], "has " + cells.size() + " cells, but the table has " + sheet.width() + " columns");
        }
        throw error(at, "is no number; correct it, or list it in missing = [...]");
    }

    /** Tells of the first cell that is neither a number nor a mark for none. */
    void noteUnreadable() {
        if (!unreadable.isEmpty()) {
            note("has text that is no number, as on line " + lineOf(unreadable.nextSetBit(0)));
        }
    }

    BadInputException error(int at, String cause) {
        return sheet.error(
                rows[at],
                Excerpts.quoted(Sheet.cell(sheet.cells(rows[at]), index)) + " in column " + name() + " " + cause);
    }

    BadInputException error(String cause) {
        return sheet.text().error("column " + name() + " " + cause);
    }

    void note(String note) {
        sheet.text().note("column " + name() + " " + note);
    }

    private boolean readNumber(int at, String cell) {
        Numeral numeral = Numeral.of(cell);
        if (numeral == null) {
            return false;
        }
        values[at] = numeral.value();
        if (numeral.ambiguous()) {
            ambiguous.computeIfAbsent(numeral.mark(), _mark -> new BitSet()).set(at);
        } else if (numeral.mark() != 0) {
            decimalMarks.add(numeral.mark());
        } else {
            hasBareHundreds |= numeral.value() >= 100 && numeral.value() < 999;
        }
        return true;
    }

    private boolean readDirection(int at, String cell) {
        values[at] = Compass.degrees(cell);
        return Compass.isPoint(cell) || Compass.isNoDirection(cell);
    }

    /** Decides whether the mark in numbers like 1,234 parts thousands, by the other numbers or else by custom. */
    private void settle(char mark, BitSet cells, char given) {
        Set<Character> shown = given != 0 ? Set.of(given) : decimalMarks.isEmpty() ? marksOfTable() : decimalMarks;
        if (shown.size() != 1) {
            // 950 beside 1.234 suggests thousands, unless commas part the cells and so cannot be decimal marks.
            boolean customary = mark == '.'
                    ? sheet.separator() == Separator.COMMA || !hasBareHundreds
                    : sheet.separator() == Separator.SEMICOLON && !hasBareHundreds;
            if (!customary || decimalMarks.size() > 1) {
                throw error(
                        cells.nextSetBit(0), "may have decimals or thousands; give decimal = \".\" or decimal = \",\"");
            }
        } else if (!shown.contains(mark)) {
            cells.stream().forEach(at -> values[at] = Math.rint(1000 * values[at]));
            if (given == 0) {
                note("has '" + mark + "' between thousands, as on line " + lineOf(cells.nextSetBit(0))
                        + "; if not, give decimal = \"" + mark + "\"");
            }
        }
    }

    private Set<Character> marksOfTable() {
        return IntStream.range(0, sheet.width())
                .boxed()
                .flatMap(column -> sheet.sample(column).stream())
                .map(Numeral::of)
                .filter(numeral -> numeral != null && numeral.mark() != 0 && !numeral.ambiguous())
                .map(numeral -> Objects.requireNonNull(numeral).mark())
                .collect(Collectors.toSet());
    }
}
