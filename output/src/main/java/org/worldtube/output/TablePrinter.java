package org.worldtube.output;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.worldtube.output.internal.table.ConvergenceColumn;
import org.worldtube.output.internal.table.TableLine;

/** Prints the table of a running study, a line at a time. Its first rows fix its columns. */
public final class TablePrinter {
    private final PrintWriter out;
    private final int width;
    private List<String> columns = List.of();
    private int printed;

    public TablePrinter(PrintWriter out) {
        this(out, Integer.MAX_VALUE);
    }

    /** Leaves out the columns that matter least, so that no line has more than {@code width} characters; but none that were chosen. */
    public TablePrinter(PrintWriter out, int width) {
        this.out = out;
        this.width = width;
    }

    public TablePrinter(PrintStream out) {
        this(new PrintWriter(out, false, StandardCharsets.UTF_8));
    }

    /** Prints those of the rows that are new. */
    public void show(ConvergenceTable table) {
        List<TableLine> lines = table.lines();
        List<TableLine> fresh = lines.subList(printed, lines.size());
        if (!fresh.isEmpty()) {
            // A number that is longer than usual may cost another column, and the titles are then printed again.
            List<String> fitting = table.hasChosenColumns()
                    ? table.shownTitles()
                    : fitting(printed == 0 ? table.shownTitles() : columns, fresh);
            if (!fitting.equals(columns)) {
                columns = fitting;
                out.println(text(columns, title -> title));
            }
            fresh.forEach(line -> out.println(text(columns, line::shown)));
        }
        printed = lines.size();
        out.flush();
    }

    private List<String> fitting(List<String> wanted, List<TableLine> lines) {
        List<String> kept = new ArrayList<>(wanted);
        // The answers outlast the figures of the solver, and the later ones go first.
        List<String> answers = wanted.stream()
                .filter(title -> !ConvergenceColumn.ALL.contains(title))
                .toList();
        List<String> dispensable = new ArrayList<>(ConvergenceColumn.DISPENSABLE);
        answers.forEach(answer -> dispensable.add(dispensable.indexOf("mass") + 1, answer));
        for (String column : dispensable) {
            if (lines.stream().anyMatch(line -> text(kept, line::shown).length() > width)) {
                kept.remove(column);
            }
        }
        return kept;
    }

    private static String text(List<String> columns, Function<String, String> cells) {
        return columns.stream()
                .map(column -> padded(cells.apply(column), ConvergenceColumn.width(column)))
                .collect(Collectors.joining(" "));
    }

    private static String padded(String cell, int width) {
        String text = cell.isEmpty() ? "-" : cell;
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }
}
