package org.worldtube.app.vtk;

import org.worldtube.fem.Solution;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Mesh;

/** A tensor-product solution, brick by brick. Bricks are numbered by t, then y, then x. */
final class BrickLattice {
    private static final int CELLS_A_BRICK = 6;

    private final Solution solution;
    private final int[] counts;
    private final double[] low;
    private final double[] high;
    private final int[] cellsByBrick;

    BrickLattice(Solution solution) {
        this.solution = solution;
        Mesh mesh = solution.mesh();
        Bricks bricks = mesh.bricks().orElseThrow();
        Bounds box = mesh.bounds();
        counts = new int[] {bricks.x(), bricks.y(), bricks.t()};
        low = new double[] {box.minX(), box.minY(), box.minT()};
        high = new double[] {box.maxX(), box.maxY(), box.maxT()};
        cellsByBrick = new int[mesh.cellCount()];
        byte[] found = new byte[mesh.cellCount() / CELLS_A_BRICK];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int brick = 0;
            for (int axis = 2; axis >= 0; axis--) {
                double sum = 0;
                for (int corner = 0; corner < 4; corner++) {
                    sum += mesh.coordinate(mesh.vertex(cell, corner), axis);
                }
                brick = brick * counts[axis] + layerOf(axis, sum / 4);
            }
            cellsByBrick[CELLS_A_BRICK * brick + found[brick]++] = cell;
        }
    }

    Solution solution() {
        return solution;
    }

    int count(int axis) {
        return counts[axis];
    }

    int layerOf(int axis, double coordinate) {
        return Math.min(counts[axis] - 1, (int) (counts[axis] * (coordinate - low[axis]) / (high[axis] - low[axis])));
    }

    /** The coordinate after so many steps, of which a brick has as many as the degree. */
    double coordinate(int axis, int step) {
        int steps = counts[axis] * solution.degree();
        return step == steps ? high[axis] : low[axis] + (high[axis] - low[axis]) * step / steps;
    }

    double functional(int brick) {
        double sum = 0;
        for (int part = 0; part < CELLS_A_BRICK; part++) {
            sum += solution.localFunctional(cellsByBrick[CELLS_A_BRICK * brick + part]);
        }
        return sum;
    }

    void meanFlux(int brick, double[] flux) {
        double[] sum = new double[3];
        for (int part = 0; part < CELLS_A_BRICK; part++) {
            solution.flux(cellsByBrick[CELLS_A_BRICK * brick + part], flux);
            for (int axis = 0; axis < 3; axis++) {
                sum[axis] += flux[axis] / CELLS_A_BRICK;
            }
        }
        System.arraycopy(sum, 0, flux, 0, 3);
    }
}
