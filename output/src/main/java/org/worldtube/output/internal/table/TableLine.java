package org.worldtube.output.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;

/** A row of the table, by the titles of its columns. It keeps its texts, since the whole table is written again after every level. */
public final class TableLine {
    private final Row row;
    private final List<LevelAnswer> answers;
    private final double refinement;
    private final Map<String, Double> values = new HashMap<>();
    private final Map<String, String> shown = new HashMap<>();
    private final Map<String, String> stored = new HashMap<>();

    /** The line that follows the {@code earlier} ones. {@code more} has the columns that a row lacks, NaN if empty. */
    public TableLine(
            List<TableLine> earlier, Row row, ToDoubleFunction<ConvergenceColumn> more, List<LevelAnswer> answers) {
        this.row = row;
        this.answers = answers;
        for (LevelAnswer answer : answers) {
            values.put(answer.title(), answer.value());
            values.put(LevelAnswer.errorTitle(answer.title()), finite(answer.error()));
            shown.put(answer.title(), answer.shown());
        }
        for (ConvergenceColumn column : ConvergenceColumn.values()) {
            values.put(column.title(), column.isInRow() ? column.of(row) : more.applyAsDouble(column));
        }
        // The row's own rate tells by how much h fell, which a stored table does not say otherwise.
        TableLine before = earlier.isEmpty() ? this : earlier.get(earlier.size() - 1);
        refinement = before.row.level() == row.level() - 1
                ? finite(logRatio(before, rated()) / row.rate().orElse(Double.NaN))
                : Double.NaN;
        for (String error : ConvergenceColumn.ERRORS) {
            values.put(ConvergenceColumn.rateOf(error), finite(logRatio(before, error) / refinement));
        }
    }

    public static TableLine of(List<TableLine> earlier, Level level) {
        return new TableLine(earlier, level.row(), column -> finite(column.of(level)), LevelAnswer.of(level));
    }

    public Row row() {
        return row;
    }

    public List<LevelAnswer> answers() {
        return answers;
    }

    /** The logarithm of the factor by which h fell since the level before; NaN if the line has no rate. */
    public double refinement() {
        return refinement;
    }

    /** The column that the row's rate is of. */
    public String rated() {
        return (row.error().isPresent() ? ConvergenceColumn.ERROR : ConvergenceColumn.ESTIMATE).title();
    }

    /** The steps that the solve spent on the mass matrix. */
    public long innerIterations() {
        double inner = value(ConvergenceColumn.INNER.title());
        return Double.isNaN(inner) ? 0 : (long) inner;
    }

    /** NaN if there is none. */
    public double value(String title) {
        return values.getOrDefault(title, Double.NaN);
    }

    /** A value with the digits that people read; empty if there is none. */
    public String shown(String title) {
        return shown.computeIfAbsent(
                title, _same -> ConvergenceColumn.styled(title).shown(value(title)));
    }

    /** A value with the digits that programs read; empty if there is none. */
    public String stored(String title) {
        return stored.computeIfAbsent(
                title, _same -> ConvergenceColumn.styled(title).stored(value(title)));
    }

    private double logRatio(TableLine before, String title) {
        return Math.log(before.value(title) / value(title));
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
