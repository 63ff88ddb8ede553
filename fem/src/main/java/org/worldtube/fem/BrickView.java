package org.worldtube.fem;

import java.util.Arrays;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Mesh;

/** A tensor-product solution, brick by brick. Bricks and nodes are numbered by t, then y, then x. */
final class BrickView implements CellView {
    private static final int CELLS_PER_BRICK = 6;

    private final Solution solution;
    private final int[] counts;
    private final double[] low;
    private final double[] high;
    private final int[] cellsByBrick;

    BrickView(Solution solution) {
        this.solution = solution;
        Mesh mesh = solution.mesh();
        Bricks bricks = mesh.bricks().orElseThrow();
        Bounds box = mesh.bounds();
        counts = new int[] {bricks.x(), bricks.y(), bricks.t()};
        low = new double[] {box.minX(), box.minY(), box.minT()};
        high = new double[] {box.maxX(), box.maxY(), box.maxT()};
        cellsByBrick = new int[mesh.cellCount()];
        byte[] found = new byte[mesh.cellCount() / CELLS_PER_BRICK];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int brick = brickOf(mesh, cell);
            cellsByBrick[CELLS_PER_BRICK * brick + found[brick]++] = cell;
        }
    }

    @Override
    public Shape shape() {
        return Shape.BRICK;
    }

    @Override
    public int degree() {
        return solution.degree();
    }

    @Override
    public int cellCount() {
        return cellsByBrick.length / CELLS_PER_BRICK;
    }

    @Override
    public int nodeCount() {
        return Math.multiplyExact(nodesAlong(0) * nodesAlong(1), nodesAlong(2));
    }

    @Override
    public int node(int cell, int i, int j, int k) {
        int row = cell / counts[0];
        int x = degree() * (cell % counts[0]) + i;
        int y = degree() * (row % counts[1]) + j;
        int t = degree() * (row / counts[1]) + k;
        return (t * nodesAlong(1) + y) * nodesAlong(0) + x;
    }

    @Override
    public void locate(int node, double[] point) {
        int rest = node;
        for (int axis = 0; axis < 3; axis++) {
            int steps = nodesAlong(axis) - 1;
            int step = rest % nodesAlong(axis);
            point[axis] = step == steps ? high[axis] : low[axis] + (high[axis] - low[axis]) * step / steps;
            rest /= nodesAlong(axis);
        }
    }

    @Override
    public double phi(int node) {
        double[] point = new double[3];
        locate(node, point);
        return solution.at(point[0], point[1], point[2]);
    }

    @Override
    public int meshCell(int cell) {
        return cellsByBrick[CELLS_PER_BRICK * cell];
    }

    @Override
    public double functional(int cell) {
        double sum = 0;
        for (int part = 0; part < CELLS_PER_BRICK; part++) {
            sum += solution.localFunctional(cellsByBrick[CELLS_PER_BRICK * cell + part]);
        }
        return sum;
    }

    @Override
    public void flux(int cell, double[] flux) {
        double[] partFlux = new double[3];
        Arrays.fill(flux, 0, 3, 0);
        for (int part = 0; part < CELLS_PER_BRICK; part++) {
            solution.flux(cellsByBrick[CELLS_PER_BRICK * cell + part], partFlux);
            for (int axis = 0; axis < 3; axis++) {
                flux[axis] += partFlux[axis] / CELLS_PER_BRICK;
            }
        }
    }

    private int nodesAlong(int axis) {
        return degree() * counts[axis] + 1;
    }

    private int brickOf(Mesh mesh, int cell) {
        int brick = 0;
        for (int axis = 2; axis >= 0; axis--) {
            double centre = 0;
            for (int corner = 0; corner < 4; corner++) {
                centre += mesh.coordinate(mesh.vertex(cell, corner), axis) / 4;
            }
            brick = brick * counts[axis] + (int) (counts[axis] * (centre - low[axis]) / (high[axis] - low[axis]));
        }
        return brick;
    }
}
