package org.worldtube.app.table;

import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;

/** A row of the table, with the steps that its solve spent on the mass matrix. */
public record Line(Row row, long innerIterations) {
    public static Line of(Level level) {
        return new Line(level.row(), level.solution().convergence().innerIterations());
    }
}
