package org.worldtube.adapt;

import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/** One finished level of a study: its solution, and its line of the convergence table. */
public record Level(Solution solution, Row row) {
    /** The level's number; the starting mesh has 0. */
    public int index() {
        return row.level();
    }

    public Mesh mesh() {
        return solution.mesh();
    }

    public int dofs() {
        return row.dofs();
    }

    public double estimate() {
        return row.estimate();
    }

    /** For each cell, its share of J plus the data that it leaves unresolved: what a marking rule should rank. */
    public double[] indicators() {
        double[] indicators = new double[mesh().cellCount()];
        for (int cell = 0; cell < indicators.length; cell++) {
            indicators[cell] = solution.localFunctional(cell) + solution.localUnresolved(cell);
        }
        return indicators;
    }
}
