package org.worldtube.output;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.worldtube.output.internal.table.Column;
import org.worldtube.output.internal.table.Line;

/** Prints the table of a running study, a line at a time. Its first rows fix its columns. */
public final class TablePrinter {
    private final PrintWriter out;
    private List<Column> columns = List.of();
    private int printed;

    public TablePrinter(PrintWriter out) {
        this.out = out;
    }

    public TablePrinter(PrintStream out) {
        this(new PrintWriter(out, false, StandardCharsets.UTF_8));
    }

    /** Prints those of the rows that are new. */
    public void show(ConvergenceTable table) {
        List<Line> lines = table.lines();
        if (printed == 0 && !lines.isEmpty()) {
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
