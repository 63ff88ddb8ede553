package org.worldtube.fem;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.mesh.Mesh;

/** Any solution on tetrahedra. Each cell has nodes of its own, so φ may jump between cells. */
final class SampledView implements CellView {
    private final Solution solution;
    private final int degree;
    /** The barycentric coordinates of a cell's nodes. */
    private final List<double[]> nodes = new ArrayList<>();

    private final int[][][] numbers;

    SampledView(Solution solution) {
        this.solution = solution;
        degree = Math.max(1, solution.degree());
        numbers = new int[degree + 1][degree + 1][degree + 1];
        double step = 1.0 / degree;
        for (int k = 0; k <= degree; k++) {
            for (int j = 0; j + k <= degree; j++) {
                for (int i = 0; i + j + k <= degree; i++) {
                    numbers[i][j][k] = nodes.size();
                    nodes.add(new double[] {(degree - i - j - k) * step, i * step, j * step, k * step});
                }
            }
        }
    }

    @Override
    public Shape shape() {
        return Shape.TETRAHEDRON;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public int cellCount() {
        return solution.mesh().cellCount();
    }

    @Override
    public int nodeCount() {
        return Math.multiplyExact(cellCount(), nodes.size());
    }

    @Override
    public int node(int cell, int i, int j, int k) {
        return cell * nodes.size() + numbers[i][j][k];
    }

    @Override
    public void locate(int node, double[] point) {
        Mesh mesh = solution.mesh();
        double[] barycentric = nodes.get(node % nodes.size());
        for (int axis = 0; axis < 3; axis++) {
            point[axis] = 0;
            for (int corner = 0; corner < 4; corner++) {
                point[axis] += barycentric[corner] * mesh.coordinate(mesh.vertex(node / nodes.size(), corner), axis);
            }
        }
    }

    @Override
    public double phi(int node) {
        return solution.inCell(
                node / nodes.size(), nodes.get(node % nodes.size()).clone());
    }

    @Override
    public int meshCell(int cell) {
        return cell;
    }

    @Override
    public double functional(int cell) {
        return solution.localFunctional(cell);
    }

    @Override
    public void flux(int cell, double[] flux) {
        solution.flux(cell, flux);
    }
}
