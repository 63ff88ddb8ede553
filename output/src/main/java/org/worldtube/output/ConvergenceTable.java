package org.worldtube.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.internal.table.ConvergenceColumn;
import org.worldtube.output.internal.table.TableLine;
import org.worldtube.output.internal.table.TableReader;

/** The levels of a study, a row each. It never changes, and holds no mesh or solution. */
public final class ConvergenceTable {
    public static final ConvergenceTable EMPTY = new ConvergenceTable(List.of());
    /** Where an output folder keeps it. */
    public static final String FILE_NAME = "convergence.csv";

    private final List<TableLine> lines;

    ConvergenceTable(List<TableLine> lines) {
        this.lines = List.copyOf(lines);
    }

    /**
     * Reads the CSV of {@link #stored}, also from an earlier release or as a spreadsheet has saved it.
     *
     * @throws BadInputException with the line and the cause
     */
    public static ConvergenceTable read(Path file) {
        return new ConvergenceTable(TableReader.read(file));
    }

    /** This table with one more row. */
    public ConvergenceTable with(Level level) {
        return followedBy(new ConvergenceTable(List.of(TableLine.of(level))));
    }

    public ConvergenceTable followedBy(ConvergenceTable other) {
        List<TableLine> longer = new ArrayList<>(lines);
        longer.addAll(other.lines);
        return new ConvergenceTable(longer);
    }

    /** At most so many rows from the end. */
    public ConvergenceTable last(int count) {
        return new ConvergenceTable(lines.subList(Math.max(0, lines.size() - count), lines.size()));
    }

    public List<Row> rows() {
        return lines.stream().map(TableLine::row).toList();
    }

    /** Every column under its title, with NaN where a row has no value. */
    public Map<String, double[]> columns() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (ConvergenceColumn column : ConvergenceColumn.values()) {
            columns.put(
                    column.title(), lines.stream().mapToDouble(column::value).toArray());
        }
        return columns;
    }

    /** For people to read: few digits, and without the error or the inner iterations if no row has them. */
    public Table shown() {
        return set(ConvergenceColumn.shownFor(lines), TableLine::shown);
    }

    /** For a paper: the size, the errors, the rate and the iterations. It has no timings, so a rerun gives the same. */
    public Table brief() {
        return set(ConvergenceColumn.briefFor(lines), TableLine::shown);
    }

    /** For programs to read: ten digits, and the same columns for every study. */
    public Table stored() {
        return set(ConvergenceColumn.STORED, TableLine::stored);
    }

    List<TableLine> lines() {
        return lines;
    }

    private Table set(List<ConvergenceColumn> columns, BiFunction<TableLine, ConvergenceColumn, String> cell) {
        List<List<String>> rows = lines.stream()
                .map(line ->
                        columns.stream().map(column -> cell.apply(line, column)).toList())
                .toList();
        return new Table(columns.stream().map(ConvergenceColumn::title).toList(), rows, 0);
    }
}
