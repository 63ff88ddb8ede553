package org.worldtube.post.internal.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * A lazy quadtree in (x, y) over the projections of cells: a node splits after 8 queries, so the tree is deep only where
 * queries are dense. Its shape depends on timing, but the result of a query does not.
 */
final class CellQuadtree {
    /** Building a child costs one query, and the cells that children have in common double that. */
    private static final int QUERIES_BEFORE_SPLIT = 8;

    private final OrientedBoxes boxes;
    private final double centreX;
    private final double centreY;
    private final double reachX;
    private final double reachY;

    /** Indices of the oriented boxes that meet this node. */
    private final int[] members;

    private final CellQuadtree[] quarters = new CellQuadtree[4];
    private int queries;

    private CellQuadtree(
            OrientedBoxes boxes, double centreX, double centreY, double reachX, double reachY, int[] members) {
        this.boxes = boxes;
        this.centreX = centreX;
        this.centreY = centreY;
        this.reachX = reachX;
        this.reachY = reachY;
        this.members = members;
    }

    /** Over these cells of a mesh, which ascend. */
    static CellQuadtree around(Mesh mesh, int[] cells) {
        Bounds box = mesh.bounds();
        // The margin holds points that rounding has put outside.
        return new CellQuadtree(
                new OrientedBoxes(mesh, cells),
                (box.minX() + box.maxX()) / 2,
                (box.minY() + box.maxY()) / 2,
                OrientedBoxes.MARGIN * (box.maxX() - box.minX()) / 2,
                OrientedBoxes.MARGIN * (box.maxY() - box.minY()) / 2,
                IntStream.range(0, cells.length).toArray());
    }

    /** In ascending order, every cell that holds the point at some time, and a few more. */
    int[] cellsOver(double x, double y) {
        CellQuadtree node = this;
        for (CellQuadtree next = nearer(x, y); !next.equals(node); next = next.nearer(x, y)) {
            node = next;
        }
        int[] found = node.reaching(x, y, 0, 0);
        Arrays.setAll(found, index -> boxes.cell(found[index]));
        return found;
    }

    /** The quarter that holds a point, or still this one. */
    private synchronized CellQuadtree nearer(double x, double y) {
        if (queries < QUERIES_BEFORE_SPLIT) {
            queries++;
            return this;
        }
        int index = (x > centreX ? 1 : 0) + (y > centreY ? 2 : 0);
        if (quarters[index] == null) {
            double middleX = centreX + (x > centreX ? reachX : -reachX) / 2;
            double middleY = centreY + (y > centreY ? reachY : -reachY) / 2;
            int[] near = reaching(middleX, middleY, reachX / 2, reachY / 2);
            quarters[index] = new CellQuadtree(boxes, middleX, middleY, reachX / 2, reachY / 2, near);
        }
        return quarters[index];
    }

    private int[] reaching(double x, double y, double alongX, double alongY) {
        int[] found = new int[members.length];
        int count = 0;
        for (int box : members) {
            found[count] = box;
            count += boxes.mayReach(box, x, y, alongX, alongY) ? 1 : 0;
        }
        return Arrays.copyOf(found, count);
    }
}
