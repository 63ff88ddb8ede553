package org.worldtube.data.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.worldtube.support.internal.Excerpts;
import org.worldtube.support.internal.Separator;
import org.worldtube.support.internal.TextDecoding;

/**
 * The rows above the data: one of names, and perhaps others of groups, units or formats.
 *
 * @param rows the names come first
 * @param distance how many rows stand between it and the data
 */
record Header(List<List<String>> rows, int width, int distance) {
    /** A logger writes names, units and the kind of average; a sheet may have groups above those. */
    private static final int MAX_ROWS = 4;

    private static final Pattern BRACKETS = Pattern.compile(" ?[(\\[][^()\\[\\]]*[)\\]]");
    private static final Pattern NO_NAME = Pattern.compile(
            "(?i)|[-=:_]+|[(\\[].*|\\S*[/°%]\\S*|\\d+[sdn]|deg.*|units?"
                    + "|[ymdhs]{2,4}[-.:].*|yr|mo|dy|hr|mn|[smh]|min|sec|kg|kn|kts?|knots|mph|cfs|utc|ts|rn|avg|smp|wvc|tot|max");

    /**
     * The rows right above the data that have a cell for each column.
     *
     * @param width the number of columns
     * @param filled how many are left without the empty ones at the end
     */
    static Header above(TableText text, TableLayout layout, int width, int filled) {
        List<String> above = text.rowsBefore(layout.first());
        int distance = Integer.MAX_VALUE;
        List<List<String>> rows = new ArrayList<>();
        boolean onlyComments = true;
        for (int index = above.size() - 1; index >= 0 && rows.size() < MAX_ROWS; index--) {
            String row = above.get(index);
            boolean comment = TableText.isComment(row);
            List<String> cells = cells(comment ? row.replaceFirst("^\\s*[#%!/]+ *", "") : row, layout.separator());
            boolean empty = cells.stream().allMatch(cell -> cell.matches("[-=:+| ]*"));
            if (!comment && onlyComments && !empty) {
                // What looked like a header was a remark between the header and the data.
                rows = cells.size() >= filled ? new ArrayList<>() : rows;
            }
            boolean fits = cells.size() >= filled && cells.stream().skip(width).allMatch(String::isEmpty);
            if (!empty && fits && (!comment || onlyComments)) {
                distance = rows.isEmpty() ? above.size() - 1 - index : distance;
                rows.add(cells);
                onlyComments &= comment;
            } else if (!rows.isEmpty() && !onlyComments && !(empty && isUnits(rows.get(rows.size() - 1)))) {
                break;
            }
        }
        List<String> names = rows.stream()
                .filter(row -> !isUnits(row))
                .findFirst()
                .orElse(rows.isEmpty() ? List.of() : rows.get(rows.size() - 1));
        rows.remove(names);
        rows.add(0, names);
        return new Header(rows, width, distance);
    }

    boolean isNearerThan(Header other) {
        return distance < other.distance;
    }

    boolean isAbsent() {
        return rows.get(0).isEmpty();
    }

    /** The column's name, or else its number from 1. */
    String name(int column) {
        List<String> names = rows.get(0);
        return column < names.size() && !names.get(column).isEmpty() ? names.get(column) : String.valueOf(column + 1);
    }

    String quoted(int column) {
        return Excerpts.quoted(name(column));
    }

    /** The name in lower case, without a unit in brackets. */
    String bareName(int column) {
        return bare(name(column));
    }

    /** All that the header says of a column, its name first. */
    List<String> labels(int column) {
        return rows.stream()
                .filter(row -> column < row.size())
                .map(row -> row.get(column))
                .toList();
    }

    /** The same, with what of it stands in the place of a unit. */
    Labels described(int column) {
        List<String> units = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            String label = Sheet.cell(rows.get(row), column);
            if (row > 0 && isUnits(rows.get(row))) {
                units.add(label);
            } else {
                BRACKETS.matcher(label)
                        .results()
                        .forEach(found -> units.add(found.group().strip()));
            }
        }
        return new Labels(labels(column), units);
    }

    /** The columns that a user may mean: by the very name, or else less and less strictly, or else by number. */
    List<Integer> find(String wanted) {
        String name = TextDecoding.plain(wanted).strip();
        List<IntPredicate> tests = List.of(
                column -> name(column).equals(name),
                column -> name(column).equalsIgnoreCase(name),
                column -> bareName(column).equalsIgnoreCase(name),
                column -> labels(column).stream()
                        .anyMatch(label ->
                                label.equalsIgnoreCase(name) || bare(label).equalsIgnoreCase(name)),
                column -> name(column).equalsIgnoreCase(name.replaceFirst("^#\\s*", "")),
                column -> name.equals(String.valueOf(column + 1)));
        return tests.stream()
                .map(this::where)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    List<Integer> where(IntPredicate test) {
        return IntStream.range(0, width).filter(test).boxed().toList();
    }

    String list(List<Integer> columns) {
        return Excerpts.listed(columns.stream().map(this::quoted).toList());
    }

    /** Between blanks, a unit in brackets belongs to the name before it, unless the row has nothing but units. */
    private static List<String> cells(String row, Separator separator) {
        List<String> cells = new ArrayList<>();
        boolean joins = separator == Separator.BLANK && !row.matches("\\s*[(\\[].*");
        for (String cell : separator.split(row)) {
            if (joins && !cells.isEmpty() && cell.matches("[(\\[].*|[^(\\[]*[)\\]]")) {
                cells.add(cells.remove(cells.size() - 1) + " " + cell);
            } else {
                cells.add(Excerpts.printable(cell));
            }
        }
        return cells;
    }

    private static boolean isUnits(List<String> row) {
        return Sheet.mostly(row, NO_NAME.asMatchPredicate());
    }

    private static String bare(String label) {
        return BRACKETS.matcher(label).replaceAll("").strip().toLowerCase(Locale.ROOT);
    }
}
