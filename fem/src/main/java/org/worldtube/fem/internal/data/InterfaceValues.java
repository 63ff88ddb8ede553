package org.worldtube.fem.internal.data;

import java.util.Arrays;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.sample.SamplePoints;
import org.worldtube.mesh.Mesh;

/**
 * The values of a coefficient in the cells of other regions that touch those of one region. If the interface follows a jump
 * that slants, the box around a cell on it always holds values of the other side, and they are no hidden layer.
 */
final class InterfaceValues {
    private final Field field;
    private final Simplices cells;

    /** For each vertex, the extremes at the centres of its cells in other regions. */
    private final double[] lows;

    private final double[] highs;

    /** The cells are all of one region. */
    InterfaceValues(Field field, Simplices cells) {
        this.field = field;
        this.cells = cells;
        Mesh mesh = cells.mesh();
        lows = new double[mesh.vertexCount()];
        highs = new double[lows.length];
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
        int region = mesh.region(cells.cell(0));
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            // Regions with other names have other fields.
            if (mesh.region(cell) != region
                    && mesh.regions()
                            .get(mesh.region(cell))
                            .equals(mesh.regions().get(region))) {
                double[] centre = SamplePoints.centroid(mesh, cell, cells.grid().isPlanar() ? 3 : SamplePoints.IN_CELL);
                double value = field.atOrNaN(centre[0], centre[1], centre[2]);
                for (int corner = 0; corner < cells.corners(); corner++) {
                    int vertex = mesh.vertex(cell, corner);
                    lows[vertex] = value < lows[vertex] ? value : lows[vertex];
                    highs[vertex] = value > highs[vertex] ? value : highs[vertex];
                }
            }
        }
    }

    /** A copy of the minimum at each vertex; infinite away from the interfaces. */
    double[] lows() {
        return lows.clone();
    }

    /** Whether those values and a cell's samples together account for the range in its box. */
    boolean explains(int simplex, double least, double greatest) {
        double low = least;
        double high = greatest;
        for (int corner = 0; corner < cells.corners(); corner++) {
            int vertex = cells.mesh().vertex(cells.cell(simplex), corner);
            low = Math.min(low, lows[vertex]);
            high = Math.max(high, highs[vertex]);
        }
        return Sampler.Hidden.inside(field, cells.box(simplex), low, high).height() == 0;
    }
}
