package org.worldtube.post.internal.slice;

import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;

/** A tensor-product solution at one time. Its rectangles and nodes have the numbers of those at the start. */
public final class BrickCut implements CellView {
    private final Solution solution;
    private final CellView bricks;
    private final double time;
    private final int cellCount;
    private final int firstBrick;

    public BrickCut(Solution solution, CellView bricks, double time) {
        this.solution = solution;
        this.bricks = bricks;
        this.time = time;
        Bricks counts = solution.mesh().bricks().orElseThrow();
        Bounds box = solution.mesh().bounds();
        cellCount = counts.x() * counts.y();
        firstBrick = cellCount * Math.min(counts.t() - 1, (int) (counts.t() * (time - box.minT()) / box.duration()));
    }

    @Override
    public Shape shape() {
        return Shape.RECTANGLE;
    }

    @Override
    public int degree() {
        return bricks.degree();
    }

    @Override
    public int cellCount() {
        return cellCount;
    }

    @Override
    public int nodeCount() {
        return node(cellCount - 1, degree(), degree(), 0) + 1;
    }

    @Override
    public int node(int cell, int i, int j, int k) {
        return bricks.node(cell, i, j, 0);
    }

    @Override
    public void locate(int node, double[] point) {
        bricks.locate(node, point);
        point[2] = time;
    }

    @Override
    public double phi(int node) {
        double[] point = new double[3];
        bricks.locate(node, point);
        return solution.at(point[0], point[1], time);
    }

    @Override
    public int meshCell(int cell) {
        return bricks.meshCell(firstBrick + cell);
    }

    @Override
    public double functional(int cell) {
        return bricks.functional(firstBrick + cell);
    }

    @Override
    public void flux(int cell, double[] flux) {
        bricks.flux(firstBrick + cell, flux);
    }
}
