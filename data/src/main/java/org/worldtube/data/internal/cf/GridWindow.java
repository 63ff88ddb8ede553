package org.worldtube.data.internal.cf;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.worldtube.data.internal.netcdf.Pick;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;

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

    /** Refuses a grid whose nodes, in one of these records, are not where they are in the file's first. */
    public void requireFixed(boolean lonLat, String time, int[] records) {
        for (Variable coordinate : grid.coordinates().sources(lonLat)) {
            if (!coordinate.dimensions().contains(time)) {
                continue;
            }
            Map<String, Pick> picks = new HashMap<>(picks());
            if (!coordinate.dimensions().containsAll(grid.dimensions())) {
                picks.put(grid.up(), Pick.of(rows, 1));
            }
            double[] first = Packing.read(coordinate, picks);
            for (int record : records) {
                picks.put(time, Pick.one(record));
                double[] later = Packing.read(coordinate, picks);
                if (IntStream.range(0, first.length)
                        .anyMatch(node -> Math.abs(later[node] - first[node]) > 2 * Math.ulp((float) first[node]))) {
                    throw new BadInputException("its grid moves, as a moving nest does, which is not read: "
                            + coordinate + " differs between records 0 and " + record
                            + "; interpolate it to a fixed grid first");
                }
            }
        }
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
                    : NodeGeometry.direction(degrees, before, after, node) + reversal;
        }
        return angles;
    }
}
