package org.worldtube.fem;

import org.worldtube.mesh.Mesh;

/** Differentiates any solution from its values inside one cell, exactly but for rounding. */
final class CellGradient {
    private CellGradient() {}

    static void of(Solution solution, int cell, double[] barycentric, double[] gradient) {
        Mesh mesh = solution.mesh();
        double[][] edges = new double[3][3];
        double[] alongEdges = new double[3];
        double towardsFirst = slope(solution, cell, barycentric, 0);
        for (int edge = 0; edge < 3; edge++) {
            alongEdges[edge] = slope(solution, cell, barycentric, edge + 1) - towardsFirst;
            for (int axis = 0; axis < 3; axis++) {
                edges[edge][axis] = mesh.coordinate(mesh.vertex(cell, edge + 1), axis)
                        - mesh.coordinate(mesh.vertex(cell, 0), axis);
            }
        }
        // Cramer's rule for edges · gradient = alongEdges.
        double determinant = 6 * mesh.volume(cell);
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            gradient[axis] = 0;
            for (int edge = 0; edge < 3; edge++) {
                double[] a = edges[(edge + 1) % 3];
                double[] b = edges[(edge + 2) % 3];
                gradient[axis] += alongEdges[edge] * (a[next] * b[last] - a[last] * b[next]) / determinant;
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
