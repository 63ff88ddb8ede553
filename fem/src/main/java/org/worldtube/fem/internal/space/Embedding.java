package org.worldtube.fem.internal.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.support.internal.Parallel;

/** The matrix P that writes a polynomial of a low degree in the shape functions of a higher one. */
public final class Embedding {
    private static final double ROUNDING = 1e-12;
    private static final int GRAIN = 1 << 13;

    private final int lowSize;
    /** For each high node, the low shape functions that do not vanish there, and their values. */
    private final int[][] shapes;

    private final double[][] values;

    public Embedding(LagrangeElement low, LagrangeElement high) {
        lowSize = low.size();
        shapes = new int[high.size()][];
        values = new double[high.size()][];
        double[] all = new double[lowSize];
        for (int node = 0; node < high.size(); node++) {
            low.values(high.barycentric(node), all);
            shapes[node] = IntStream.range(0, lowSize)
                    .filter(shape -> Math.abs(all[shape]) > ROUNDING)
                    .toArray();
            values[node] =
                    Arrays.stream(shapes[node]).mapToDouble(shape -> all[shape]).toArray();
        }
    }

    /** P for two whole spaces of these elements on one mesh. */
    public SparseMatrix between(LagrangeSpace low, LagrangeSpace high) {
        DofMap dofs = high.dofs();
        int[] starts = new int[high.size() + 1];
        for (int row = 0; row < high.size(); row++) {
            starts[row + 1] = starts[row] + shapes[dofs.uses()[dofs.starts()[row]] % shapes.length].length;
        }
        int entries = starts[high.size()];
        SparseMatrix matrix = SparseMatrix.withRoom(low.size(), starts, entries);
        Parallel.chunks(high.size(), GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                int place = dofs.uses()[dofs.starts()[row]];
                int node = place % shapes.length;
                for (int entry = 0; entry < shapes[node].length; entry++) {
                    matrix.columns()[starts[row] + entry] = low.dof(place / shapes.length, shapes[node][entry]);
                    matrix.values()[starts[row] + entry] = values[node][entry];
                }
            }
        });
        return matrix;
    }

    /** Writes the transpose of Pᵀ · matrix, for a cell's row-major matrix with a row for each high node. */
    public void restrictAndTranspose(double[] matrix, double[] result) {
        int width = matrix.length / shapes.length;
        Arrays.fill(result, 0);
        for (int node = 0; node < shapes.length; node++) {
            for (int entry = 0; entry < shapes[node].length; entry++) {
                int shape = shapes[node][entry];
                double value = values[node][entry];
                for (int column = 0; column < width; column++) {
                    result[column * lowSize + shape] += value * matrix[node * width + column];
                }
            }
        }
    }
}
