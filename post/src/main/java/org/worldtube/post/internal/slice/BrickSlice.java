package org.worldtube.post.internal.slice;

import java.util.List;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;

/** A tensor-product solution at one time. Its rectangles and nodes have the numbers of those at the start. */
final class BrickSlice {
    private BrickSlice() {}

    static PlaneField of(Solution solution, CellView bricks, double time) {
        Bricks counts = solution.mesh().bricks().orElseThrow();
        Bounds box = solution.mesh().bounds();
        int cellCount = counts.x() * counts.y();
        int layer = Math.min(counts.t() - 1, (int) (counts.t() * (time - box.minT()) / box.duration()));
        List<int[]> local = PlaneField.localNodes(CellView.Shape.RECTANGLE, bricks.degree());
        int[] cellNodes = new int[cellCount * local.size()];
        for (int index = 0; index < cellNodes.length; index++) {
            int[] steps = local.get(index % local.size());
            cellNodes[index] = bricks.node(index / local.size(), steps[0], steps[1], 0);
        }
        PlaneField.NodeCollector nodes = new PlaneField.NodeCollector();
        double[] point = new double[3];
        for (int node = 0; node <= cellNodes[cellNodes.length - 1]; node++) {
            bricks.locate(node, point);
            nodes.add(point[0], point[1], solution.at(point[0], point[1], time));
        }
        CellData data = CellData.of(bricks).select(cell -> layer * cellCount + cell);
        return nodes.field(CellView.Shape.RECTANGLE, bricks.degree(), time, cellNodes, data);
    }
}
