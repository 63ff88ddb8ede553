package org.example;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Marking;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Meshes;
import org.worldtube.output.ConvergenceTable;

/** Refines by the gradient recovery of Zienkiewicz and Zhu in place of the residual, and prints the table as CSV. */
public final class OwnIndicator {
    private static final double[][] CORNERS = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};

    private OwnIndicator() {}

    public static void main(String[] arguments) {
        Field hill = (x, y, t) -> Math.exp(-100 * (Math.pow(x - 0.5, 2) + Math.pow(y - 0.35 - 0.3 * t, 2)));
        Problem problem =
                Problem.builder().velocity(0, 0.3).initial(hill).exact(hill).build();
        Marking nearLargest = level -> {
            double[] indicators = indicators(level.solution());
            double threshold = 0.1 * Arrays.stream(indicators).max().orElseThrow();
            return IntStream.range(0, indicators.length)
                    .filter(cell -> indicators[cell] >= threshold)
                    .toArray();
        };
        ConvergenceTable table = ConvergenceTable.EMPTY;
        for (Level level : Study.of(problem, Meshes.box(0, 1, 0, 1, 1, 6, 6, 3))
                .marking(nearLargest)
                .until(Stop.checkedBelow(0.02))) {
            table = table.with(level);
        }
        System.out.print(table.stored().csv());
    }

    /** For each cell, h² times the squared L2 distance of its gradient from the mean of the gradients around its corners. */
    private static double[] indicators(Solution solution) {
        CellView cells = solution.cells();
        double[][] sums = new double[cells.nodeCount()][3];
        int[] counts = new int[cells.nodeCount()];
        double[] gradient = new double[3];
        for (int cell = 0; cell < cells.cellCount(); cell++) {
            for (double[] corner : CORNERS) {
                int node = nodeAt(cells, cell, corner);
                solution.gradient(cell, corner, gradient);
                counts[node]++;
                for (int axis = 0; axis < 3; axis++) {
                    sums[node][axis] += gradient[axis];
                }
            }
        }
        double[] indicators = new double[cells.cellCount()];
        for (int cell = 0; cell < indicators.length; cell++) {
            double weight = Math.pow(solution.mesh().volume(cell), 5.0 / 3);
            for (double[] corner : CORNERS) {
                int node = nodeAt(cells, cell, corner);
                solution.gradient(cell, corner, gradient);
                for (int axis = 0; axis < 3; axis++) {
                    indicators[cell] += weight * Math.pow(gradient[axis] - sums[node][axis] / counts[node], 2);
                }
            }
        }
        return indicators;
    }

    private static int nodeAt(CellView cells, int cell, double[] corner) {
        int degree = cells.degree();
        return cells.node(cell, (int) corner[1] * degree, (int) corner[2] * degree, (int) corner[3] * degree);
    }
}
