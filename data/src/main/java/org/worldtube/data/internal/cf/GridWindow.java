package org.worldtube.data.internal.cf;

import java.util.Map;
import org.worldtube.data.internal.netcdf.Pick;

/**
 * Some columns and rows of a grid. Its values run row by row.
 *
 * @param hasAxes whether x is given for each column and y for each row, both ascending; if not, they are for each node
 */
public record GridWindow(Grid grid, int[] columns, int[] rows, double[] x, double[] y, boolean hasAxes)
        implements Window {
    @Override
    public Map<String, Pick> picks() {
        return grid.picks(columns, rows);
    }

    @Override
    public int size() {
        return columns.length * rows.length;
    }

    @Override
    public double[] turning() {
        if (!grid.coordinates().hasLonLat() || grid.hasAxes(true)) {
            return new double[0];
        }
        double[][] degrees = grid.places(true, columns, rows);
        double reversal = grid.runsBackwards(columns) ? Math.PI : 0;
        double[] angles = new double[size()];
        for (int node = 0; node < angles.length; node++) {
            int column = node % columns.length;
            int before = column > 0 && !Double.isNaN(degrees[0][node - 1]) ? node - 1 : node;
            int after = column + 1 < columns.length && !Double.isNaN(degrees[0][node + 1]) ? node + 1 : node;
            angles[node] = before == after || Double.isNaN(degrees[0][node])
                    ? 0
                    : Places.direction(degrees, before, after, node) + reversal;
        }
        return angles;
    }
}
