package org.worldtube.output.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.worldtube.adapt.Row;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.TextFiles;
import org.worldtube.support.internal.Separator;

/**
 * Reads convergence.csv, also as a spreadsheet saves it: with quotes, semicolons and decimal commas, more columns, or lines
 * above the titles.
 */
public final class TableReader {
    private static final int MAX_BYTES = 4 << 20;
    private static final Pattern NUMBER = Pattern.compile("[-+]?((\\d+[.,]?\\d*|[.,]\\d+)(e[-+]?\\d+)?|infinity)");
    /** No count of ours has three decimals, so these are groups of thousands in any language. */
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,'’\\h]\\d{3})+");

    private final String place;
    private final List<String> titles;
    private final List<String> cells;

    private TableReader(String place, List<String> titles, List<String> cells) {
        this.place = place;
        this.titles = titles;
        this.cells = cells;
    }

    /** Throws {@link BadInputException} with the line and the cause. */
    public static List<TableLine> read(Path file) {
        try {
            List<String> text = TextFiles.read(file, MAX_BYTES).lines().toList();
            Separator separator = Separator.guess(Separator.OF_CSV, text, TableReader::holdsTitles);
            for (int start = 0; start < text.size(); start++) {
                if (holdsTitles(separator.split(text.get(start)))) {
                    // Empty lines stand for those above the titles, so that all keep their numbers.
                    return read(
                            file,
                            "\n".repeat(start) + String.join("\n", text.subList(start, text.size())),
                            separator.mark());
                }
            }
        } catch (IOException failure) {
            throw new BadInputException(file + ": " + TextFiles.reason(failure), failure);
        }
        throw new BadInputException(file + ": no line has the titles of a convergence table, such as level and dofs");
    }

    private static boolean holdsTitles(List<String> cells) {
        List<String> words = tidied(cells);
        return words.contains(ConvergenceColumn.LEVEL.title()) && words.contains(ConvergenceColumn.DOFS.title());
    }

    private static List<TableLine> read(Path file, String text, char separator) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<String> titles = List.of();
        List<TableLine> lines = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = tidied(record.toList());
                if (titles.isEmpty()) {
                    titles = cells;
                } else if (!String.join("", cells).isEmpty()) {
                    TableReader line = new TableReader(file + ":" + parser.getCurrentLineNumber(), titles, cells);
                    lines.add(new TableLine(lines, line.row(), line::further, List.of()));
                }
            }
        } catch (UncheckedIOException malformed) {
            throw malformed.getCause();
        }
        if (lines.isEmpty()) {
            throw new BadInputException(file + ": the table has no levels");
        }
        return lines;
    }

    private static List<String> tidied(List<String> cells) {
        return cells.stream()
                .map(cell ->
                        cell.replace('\u00a0', ' ').replace('−', '-').strip().toLowerCase(Locale.ROOT))
                .toList();
    }

    private Row row() {
        if (cells.stream().skip(titles.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new BadInputException(place + ": " + cells.size() + " values under " + titles.size() + " titles");
        }
        return new Row(
                count(ConvergenceColumn.LEVEL),
                count(ConvergenceColumn.CELLS),
                count(ConvergenceColumn.DOFS),
                number(ConvergenceColumn.J),
                further(ConvergenceColumn.ESTIMATE),
                optional(ConvergenceColumn.ERROR),
                optional(ConvergenceColumn.RATE),
                count(ConvergenceColumn.ITERATIONS),
                number(ConvergenceColumn.MIN),
                number(ConvergenceColumn.MAX),
                further(ConvergenceColumn.MASS),
                number(ConvergenceColumn.SOLVE_SECONDS),
                number(ConvergenceColumn.ELAPSED_SECONDS),
                optional(ConvergenceColumn.CHECKED));
    }

    private double further(ConvergenceColumn column) {
        return cell(column).isEmpty() ? Double.NaN : number(column);
    }

    private int count(ConvergenceColumn column) {
        double count = number(column);
        if (count < 0 || count != (int) count) {
            throw new BadInputException(place + ": " + column.title() + " is not a count");
        }
        return (int) count;
    }

    private double number(ConvergenceColumn column) {
        return optional(column).orElseThrow(() -> new BadInputException(place + ": " + column.title() + " is missing"));
    }

    private OptionalDouble optional(ConvergenceColumn column) {
        String cell = cell(column);
        if (cell.isEmpty()) {
            return OptionalDouble.empty();
        }
        if (column.isCount() && GROUPED.matcher(cell).matches()) {
            return OptionalDouble.of(Double.parseDouble(cell.replaceAll("\\D", "")));
        }
        if (!NUMBER.matcher(cell).matches()) {
            throw new BadInputException(place + ": " + column.title() + " is not a number");
        }
        return OptionalDouble.of(Double.parseDouble(cell.replace(',', '.').replace("inf", "Inf")));
    }

    private String cell(ConvergenceColumn column) {
        int index = titles.indexOf(column.title().toLowerCase(Locale.ROOT));
        return index < 0 || index >= cells.size() ? "" : cells.get(index);
    }
}
