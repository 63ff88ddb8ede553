package org.worldtube.output.internal.table;

import java.util.EnumMap;
import java.util.Map;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;

/** A row of the table. It keeps its texts, since the whole table is written again after every level. */
public final class TableLine {
    private final Row row;
    private final long innerIterations;
    private final Map<ConvergenceColumn, String> shown = new EnumMap<>(ConvergenceColumn.class);
    private final Map<ConvergenceColumn, String> stored = new EnumMap<>(ConvergenceColumn.class);

    public TableLine(Row row, long innerIterations) {
        this.row = row;
        this.innerIterations = innerIterations;
    }

    public static TableLine of(Level level) {
        return new TableLine(level.row(), level.solution().convergence().innerIterations());
    }

    public Row row() {
        return row;
    }

    /** The steps that the solve spent on the mass matrix. */
    public long innerIterations() {
        return innerIterations;
    }

    /** A value with the digits that people read; empty if there is none. */
    public String shown(ConvergenceColumn column) {
        return shown.computeIfAbsent(column, _same -> column.shown(column.value(this)));
    }

    /** A value with the digits that programs read; empty if there is none. */
    public String stored(ConvergenceColumn column) {
        return stored.computeIfAbsent(column, _same -> column.stored(column.value(this)));
    }
}
