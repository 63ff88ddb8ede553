package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.Map;
import org.worldtube.data.internal.netcdf.Pick;

/**
 * Some columns and rows of a grid. Its values run row by row.
 *
 * @param hasAxes whether x is given for each column and y for each row, both ascending; if not, they are for each node
 */
public record GridWindow(StructuredGrid grid, int[] columns, int[] rows, double[] x, double[] y, boolean hasAxes)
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
    public double[][] points() {
        double[][] points = new double[2][size()];
        Arrays.setAll(points[0], node -> x[hasAxes ? node % columns.length : node]);
        Arrays.setAll(points[1], node -> y[hasAxes ? node / columns.length : node]);
        return points;
    }

    @Override
    public double[] turning() {
        return grid.coordinates().hasLonLat() ? rowAngles(true) : new double[0];
    }

    /** For each node, the angle of its row from east, or else from x. Empty for two axes. */
    public double[] rowAngles(boolean lonLat) {
        if (grid.hasAxes(lonLat)) {
            return new double[0];
        }
        double[][] places = grid.places(lonLat, columns, rows);
        double reversal = grid.runsBackwards(columns) ? Math.PI : 0;
        double[] angles = new double[size()];
        for (int node = 0; node < angles.length; node++) {
            int column = node % columns.length;
            int before = column > 0 && !Double.isNaN(places[0][node - 1]) ? node - 1 : node;
            int after = column + 1 < columns.length && !Double.isNaN(places[0][node + 1]) ? node + 1 : node;
            if (before != after && !Double.isNaN(places[0][node])) {
                angles[node] = reversal
                        + (lonLat
                                ? NodeGeometry.direction(places, before, after, node)
                                : Math.atan2(
                                        places[1][after] - places[1][before], places[0][after] - places[0][before]));
            }
        }
        return angles;
    }
}
