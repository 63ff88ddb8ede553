package org.worldtube.fem;

import java.util.Arrays;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.geometry.Simplex;

/** Differentiates any solution from its values inside one cell, exactly but for rounding. */
final class CellGradient {
    private CellGradient() {}

    static void of(Solution solution, int cell, double[] barycentric, double[] gradient) {
        MeshArrays mesh = solution.mesh().arrays();
        Simplex simplex = new Simplex(3, mesh.coordinates(), mesh.cells(), cell);
        double towardsFirst = slope(solution, cell, barycentric, 0);
        Arrays.fill(gradient, 0, 3, 0);
        for (int corner = 1; corner < 4; corner++) {
            double alongEdge = slope(solution, cell, barycentric, corner) - towardsFirst;
            for (int axis = 0; axis < 3; axis++) {
                gradient[axis] += alongEdge * simplex.slope(corner, axis);
            }
        }
    }

    /** The derivative on the way from a point to a corner, by Newton's series of forward differences, which ends. */
    private static double slope(Solution solution, int cell, double[] start, int corner) {
        int degree = solution.isTensorProduct() ? 3 * solution.degree() : Math.max(1, solution.degree());
        double[] differences = new double[degree + 1];
        double[] point = new double[4];
        for (int step = 0; step <= degree; step++) {
            for (int k = 0; k < 4; k++) {
                point[k] = start[k] + ((k == corner ? 1 : 0) - start[k]) * step / degree;
            }
            differences[step] = solution.inCell(cell, point);
        }
        double perStep = 0;
        for (int order = 1; order <= degree; order++) {
            for (int step = 0; step + order <= degree; step++) {
                differences[step] = differences[step + 1] - differences[step];
            }
            perStep += (order % 2 == 1 ? differences[0] : -differences[0]) / order;
        }
        return degree * perStep;
    }
}
