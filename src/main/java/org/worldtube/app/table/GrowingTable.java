package org.worldtube.app.table;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The table on standard output, a line at a time. Its first lines fix its columns. */
public final class GrowingTable {
    private final PrintWriter out;
    private List<Column> columns = List.of();
    private int printed;

    public GrowingTable(PrintWriter out) {
        this.out = out;
    }

    /** Prints those of the study's lines that are new. */
    public void show(List<Line> lines) {
        if (printed == 0) {
            columns = Column.shownFor(lines);
            print(Column::title);
        }
        for (Line line : lines.subList(printed, lines.size())) {
            print(line::shown);
        }
        printed = lines.size();
        out.flush();
    }

    private void print(Function<Column, String> cells) {
        out.println(columns.stream()
                .map(column -> padded(cells.apply(column), column.width()))
                .collect(Collectors.joining(" ")));
    }

    private static String padded(String cell, int width) {
        String text = cell.isEmpty() ? "-" : cell;
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }
}
