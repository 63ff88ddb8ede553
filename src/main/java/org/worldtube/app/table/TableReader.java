package org.worldtube.app.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.worldtube.adapt.Row;
import org.worldtube.app.text.TextFile;
import org.worldtube.mesh.BadInputException;

/** Reads convergence.csv, also as a spreadsheet saves it: with quotes, semicolons and decimal commas, or more columns. */
public final class TableReader {
    private static final int MOST_BYTES = 4 << 20;

    private final String place;
    private final List<String> titles;
    private final List<String> cells;

    private TableReader(String place, List<String> titles, List<String> cells) {
        this.place = place;
        this.titles = titles;
        this.cells = cells;
    }

    /** Throws {@link BadInputException} with the line and the cause. */
    public static List<Line> read(Path file) {
        List<String> text = TextFile.read(file, MOST_BYTES).lines().toList();
        List<String> titles = List.of();
        String separator = ",";
        List<Line> lines = new ArrayList<>();
        for (int index = 0; index < text.size(); index++) {
            String line = text.get(index);
            if (line.matches("[\\s,;\"]*|sep=.")) {
                continue;
            }
            if (titles.isEmpty()) {
                separator = line.contains(";") ? ";" : line.contains("\t") ? "\t" : ",";
                titles = split(line, separator);
            } else {
                lines.add(new Line(new TableReader(file + ":" + (index + 1), titles, split(line, separator)).row(), 0));
            }
        }
        if (lines.isEmpty()) {
            throw new BadInputException(file + ": the table has no levels");
        }
        return lines;
    }

    private static List<String> split(String line, String separator) {
        return Arrays.stream(line.toLowerCase(Locale.ROOT).split(separator, -1))
                .map(cell -> cell.replace("\"", "").strip())
                .toList();
    }

    private Row row() {
        return new Row(
                (int) number(Column.LEVEL),
                (int) number(Column.CELLS),
                (int) number(Column.DOFS),
                number(Column.J),
                number(Column.ESTIMATE),
                optional(Column.ERROR),
                optional(Column.RATE),
                (int) number(Column.ITERATIONS),
                number(Column.MIN),
                number(Column.MAX),
                number(Column.MASS),
                number(Column.SOLVE_SECONDS),
                number(Column.ELAPSED_SECONDS));
    }

    private double number(Column column) {
        return optional(column).orElseThrow(() -> new BadInputException(place + ": " + column.title() + " is missing"));
    }

    private OptionalDouble optional(Column column) {
        int index = titles.indexOf(column.title().toLowerCase(Locale.ROOT));
        String cell = index < 0 || index >= cells.size() ? "" : cells.get(index);
        try {
            return cell.isEmpty()
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(
                            Double.parseDouble(cell.replace(',', '.').replace("inf", "Inf")));
        } catch (NumberFormatException failure) {
            throw new BadInputException(place + ": " + column.title() + " is not a number", failure);
        }
    }
}
