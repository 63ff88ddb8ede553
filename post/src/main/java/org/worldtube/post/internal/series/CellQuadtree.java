package org.worldtube.post.internal.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * A box in (x, y) with the cells whose shadows may reach it. It is quartered once it has been asked often enough to repay
 * that, so the tree is deep only where points crowd. Its shape depends on timing, but the cells over a point do not.
 */
final class CellQuadtree {
    /** Each quarter costs as much as one question, and so do the cells that it shares with the others. */
    private static final int QUESTIONS_BEFORE_QUARTERING = 8;

    private final OrientedBoxes shadows;
    private final double centreX;
    private final double centreY;
    private final double reachX;
    private final double reachY;

    /** The numbers of their shadows. */
    private final int[] members;

    private final CellQuadtree[] quarters = new CellQuadtree[4];
    private int questions;

    private CellQuadtree(
            OrientedBoxes shadows, double centreX, double centreY, double reachX, double reachY, int[] members) {
        this.shadows = shadows;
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
        CellQuadtree quadrant = this;
        for (CellQuadtree next = nearer(x, y); !next.equals(quadrant); next = next.nearer(x, y)) {
            quadrant = next;
        }
        int[] found = quadrant.reaching(x, y, 0, 0);
        Arrays.setAll(found, index -> shadows.cell(found[index]));
        return found;
    }

    /** The quarter that holds a point, or still this one. */
    private synchronized CellQuadtree nearer(double x, double y) {
        if (questions < QUESTIONS_BEFORE_QUARTERING) {
            questions++;
            return this;
        }
        int index = (x > centreX ? 1 : 0) + (y > centreY ? 2 : 0);
        if (quarters[index] == null) {
            double middleX = centreX + (x > centreX ? reachX : -reachX) / 2;
            double middleY = centreY + (y > centreY ? reachY : -reachY) / 2;
            int[] near = reaching(middleX, middleY, reachX / 2, reachY / 2);
            quarters[index] = new CellQuadtree(shadows, middleX, middleY, reachX / 2, reachY / 2, near);
        }
        return quarters[index];
    }

    private int[] reaching(double x, double y, double alongX, double alongY) {
        int[] found = new int[members.length];
        int count = 0;
        for (int shadow : members) {
            found[count] = shadow;
            count += shadows.mayReach(shadow, x, y, alongX, alongY) ? 1 : 0;
        }
        return Arrays.copyOf(found, count);
    }
}
