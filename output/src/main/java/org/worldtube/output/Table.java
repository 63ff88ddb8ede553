package org.worldtube.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.output.internal.table.ConvergenceColumn;
import org.worldtube.output.internal.table.Escapes;

/**
 * Cells of text, to be set as CSV, Markdown, LaTeX or plain columns.
 *
 * @param titles plain words, which Markdown takes as they are unless they stand over labels
 * @param labels how many columns at the left hold the user's words; the others hold numbers
 */
public record Table(List<String> titles, List<List<String>> rows, int labels) {
    /** This table behind a new first column. */
    public Table labelled(String title, List<String> names) {
        return new Table(
                prepend(title, titles),
                IntStream.range(0, rows.size())
                        .mapToObj(index -> prepend(names.get(index), rows.get(index)))
                        .toList(),
                labels + 1);
    }

    public String csv() {
        String head = titles.stream().map(Escapes::csv).collect(Collectors.joining(","));
        return head + "\n" + body("", ",", "\n", Escapes::csv, UnaryOperator.identity());
    }

    public String markdown() {
        String head = IntStream.range(0, titles.size())
                .mapToObj(column -> column < labels ? Escapes.markdown(titles.get(column)) : titles.get(column))
                .collect(Collectors.joining(" | "));
        return "| " + head + " |\n|" + ":---|".repeat(labels)
                + "---:|".repeat(titles.size() - labels) + "\n"
                + body("| ", " | ", " |\n", Escapes::markdown, UnaryOperator.identity());
    }

    /** A tabular that needs no package. */
    public String latex() {
        String head = IntStream.range(0, titles.size())
                .mapToObj(column -> column < labels
                        ? Escapes.latex(titles.get(column))
                        : ConvergenceColumn.latex(titles.get(column), column == 0 ? "" : titles.get(column - 1)))
                .collect(Collectors.joining(" & "));
        return "\\begin{tabular}{" + "l".repeat(labels) + "r".repeat(titles.size() - labels) + "}\n\\hline\n" + head
                + " \\\\\n\\hline\n" + body("", " & ", " \\\\\n", Escapes::latex, Table::latexNumber)
                + "\\hline\n\\end{tabular}\n";
    }

    /**
     * Like {@link #plain()}, with at most {@code width} characters in a line. A label that would take over a third of
     * the line keeps only its end, and a study's columns that matter least are left out. Other columns that do not fit
     * follow below, with the labels again.
     */
    public String plain(int width) {
        Table table = fits(width) ? this : withLabelsOf(Math.max(2, width / 3));
        for (String title : ConvergenceColumn.DISPENSABLE) {
            int index = table.titles.lastIndexOf(title);
            if (index >= labels && !table.fits(width)) {
                table = table.without(index, index + 1);
            }
        }
        int count = table.titles.size();
        int end = count;
        while (end > labels + 1 && !table.without(end, count).fits(width)) {
            end--;
        }
        return table.without(end, count).plain()
                + (end == count ? "" : table.without(labels, end).plain(width));
    }

    /** Aligned columns for a terminal. */
    public String plain() {
        List<List<String>> all = prepend(titles, rows);
        int[] widths = IntStream.range(0, titles.size())
                .map(column -> all.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> row : all) {
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column).isEmpty() ? "-" : Escapes.oneLine(row.get(column));
                String padding = " ".repeat(widths[column] - cell.length());
                text.append(column == 0 ? "" : " ").append(column < labels ? cell + padding : padding + cell);
            }
            text.append('\n');
        }
        return text.toString();
    }

    private boolean fits(int width) {
        return plain().lines().allMatch(line -> line.length() <= width);
    }

    private Table withLabelsOf(int chars) {
        List<List<String>> shortened = new ArrayList<>();
        for (List<String> row : rows) {
            List<String> cells = new ArrayList<>(row);
            cells.subList(0, labels)
                    .replaceAll(label ->
                            label.length() <= chars ? label : "…" + label.substring(label.length() - chars + 1));
            shortened.add(cells);
        }
        return new Table(titles, shortened, labels);
    }

    private Table without(int from, int to) {
        UnaryOperator<List<String>> cut = cells -> Stream.concat(
                        cells.stream().limit(from), cells.stream().skip(to))
                .toList();
        return new Table(cut.apply(titles), rows.stream().map(cut).toList(), labels);
    }

    private String body(
            String start, String between, String end, UnaryOperator<String> label, UnaryOperator<String> number) {
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                text.append(column == 0 ? start : between);
                text.append((column < labels ? label : number).apply(row.get(column)));
            }
            text.append(end);
        }
        return text.toString();
    }

    private static String latexNumber(String number) {
        int split = number.indexOf('e');
        if (split >= 0) {
            int exponent = Integer.parseInt(number.substring(split + 1));
            return "$" + number.substring(0, split) + (exponent == 0 ? "" : " \\cdot 10^{" + exponent + "}") + "$";
        }
        return number.startsWith("-") ? "$" + number + "$" : number;
    }

    private static <T> List<T> prepend(T first, List<T> rest) {
        List<T> all = new ArrayList<>(rest);
        all.add(0, first);
        return all;
    }
}
