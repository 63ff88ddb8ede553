package org.worldtube.data.internal.field;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.Bounds;

/** Values that are linear in each triangle. Its summary has a block for each square of a quadtree but the leaves. */
public final class LinearTriangles implements FieldGeometry {
    /** A weight this far below 0 is rounding, for a point on an edge. */
    private static final double ON_EDGE = 1e-10;
    /** A box is at least so many times as wide as the blocks that bound it, so they reach little beyond it. */
    private static final int BLOCKS_PER_SIDE = 4;

    private final double[] x;
    private final double[] y;
    private final int[] corners;
    private final Quadtree tree;
    private final BoundaryEdges boundary;

    /** Three corners for each triangle, in either sense. Those with no area are left out. */
    public LinearTriangles(double[] x, double[] y, int[] allCorners) {
        this(x, y, allCorners, null);
    }

    /** Triangles that share no nodes, so that values may jump, need the two nodes of each {@code outer} edge. */
    public LinearTriangles(double[] x, double[] y, int[] allCorners, int @Nullable [] outer) {
        this.x = x;
        this.y = y;
        corners = anticlockwise(x, y, allCorners);
        boundary = new BoundaryEdges(x, y, outer == null ? BoundaryEdges.of(corners) : outer);
        tree = new Quadtree(x, y, corners);
    }

    /** The triangles that have an area, each with its corners in that sense. */
    public static int[] anticlockwise(double[] x, double[] y, int[] corners) {
        int[] kept = new int[corners.length];
        int count = 0;
        for (int first = 0; first < corners.length; first += 3) {
            int a = corners[first];
            int b = corners[first + 1];
            int c = corners[first + 2];
            double area = (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
            if (area != 0 && Double.isFinite(area)) {
                kept[count++] = a;
                kept[count++] = area > 0 ? b : c;
                kept[count++] = area > 0 ? c : b;
            }
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
    }

    @Override
    public int nodeCount() {
        return x.length;
    }

    @Override
    public void locate(double pointX, double pointY, Stencil stencil) {
        if (!find(pointX, pointY, stencil)) {
            BoundaryEdges.Foot foot = boundary.nearest(pointX, pointY);
            Arrays.fill(stencil.nodes, foot.from());
            stencil.nodes[1] = foot.to();
            stencil.weights[0] = 1 - foot.fraction();
            stencil.weights[1] = foot.fraction();
            stencil.weights[2] = 0;
        }
        stencil.nodes[3] = stencil.nodes[0];
        stencil.weights[3] = 0;
    }

    @Override
    public boolean reaches(double pointX, double pointY, double cells) {
        if (find(pointX, pointY, new Stencil())) {
            return true;
        }
        BoundaryEdges.Foot foot = boundary.nearest(pointX, pointY);
        return foot.distance() <= cells * boundary.length(foot);
    }

    /** How far a point lies outside; 0 if it does not. */
    public double distance(double pointX, double pointY) {
        return find(pointX, pointY, new Stencil())
                ? 0
                : boundary.nearest(pointX, pointY).distance();
    }

    @Override
    public double[] summary(double[] values) {
        double[] summary = new double[2 * tree.blockCount()];
        if (!tree.root().isLeaf()) {
            summarise(tree.root(), values, summary);
        }
        return summary;
    }

    @Override
    public void enclose(Bounds box, List<Snapshot> snapshots, DoubleSummaryStatistics range) {
        enclose(tree.root(), box, snapshots, range);
        double centreX = (box.minX() + box.maxX()) / 2;
        double centreY = (box.minY() + box.maxY()) / 2;
        double radius = Math.hypot(box.maxX() - centreX, box.maxY() - centreY);
        double outside = distance(centreX, centreY);
        if (outside > 0 || range.getCount() == 0 || boundary.isWithin(centreX, centreY, radius)) {
            // A point's foot is no farther from it than the centre's foot is, or than the centre if that is inside.
            double reach =
                    (range.getCount() == 0 ? boundary.nearest(centreX, centreY).distance() : outside) + 2 * radius;
            boundary.enclose(centreX, centreY, radius, reach, snapshots, range);
        }
    }

    @Override
    public int[] links() {
        int[] links = new int[2 * corners.length];
        for (int corner = 0; corner < corners.length; corner++) {
            links[2 * corner] = corners[corner];
            links[2 * corner + 1] = corners[corner % 3 == 2 ? corner - 2 : corner + 1];
        }
        return links;
    }

    private boolean find(double pointX, double pointY, Stencil stencil) {
        for (int triangle : tree.near(pointX, pointY)) {
            int a = corners[3 * triangle];
            int b = corners[3 * triangle + 1];
            int c = corners[3 * triangle + 2];
            double oppositeA = area(b, c, pointX, pointY);
            double oppositeB = area(c, a, pointX, pointY);
            double oppositeC = area(a, b, pointX, pointY);
            double whole = oppositeA + oppositeB + oppositeC;
            double min = -ON_EDGE * whole;
            if (oppositeA >= min && oppositeB >= min && oppositeC >= min && whole > 0) {
                stencil.nodes[0] = a;
                stencil.nodes[1] = b;
                stencil.nodes[2] = c;
                stencil.weights[0] = oppositeA / whole;
                stencil.weights[1] = oppositeB / whole;
                stencil.weights[2] = oppositeC / whole;
                return true;
            }
        }
        return false;
    }

    /** Twice that between an edge and a point, which is above 0 on its left. */
    private double area(int from, int to, double pointX, double pointY) {
        return (x[from] - pointX) * (y[to] - pointY) - (x[to] - pointX) * (y[from] - pointY);
    }

    private void summarise(Quadtree.Square square, double[] values, double[] summary) {
        int block = square.block();
        summary[2 * block] = Double.POSITIVE_INFINITY;
        summary[2 * block + 1] = Double.NEGATIVE_INFINITY;
        for (Quadtree.Square quarter : square.quarters()) {
            if (!quarter.isLeaf()) {
                summarise(quarter, values, summary);
                BilinearGrid.widen(summary, block, summary[2 * quarter.block()], summary[2 * quarter.block() + 1]);
            }
            for (int triangle : quarter.triangles()) {
                for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                    BilinearGrid.widen(summary, block, values[corners[corner]], values[corners[corner]]);
                }
            }
        }
    }

    private void enclose(Quadtree.Square square, Bounds box, List<Snapshot> snapshots, DoubleSummaryStatistics range) {
        if (!square.meets(box) || (!square.isLeaf() && isWithin(square.block(), snapshots, range))) {
            return;
        }
        if (square.isLeaf()) {
            for (int triangle : square.triangles()) {
                encloseTriangle(triangle, box, snapshots, range);
            }
        } else if (2 * square.half() * BLOCKS_PER_SIDE <= box.length()) {
            snapshots.forEach(snapshot -> snapshot.includeBlock(square.block(), range));
        } else {
            for (Quadtree.Square quarter : square.quarters()) {
                enclose(quarter, box, snapshots, range);
            }
        }
    }

    private static boolean isWithin(int block, List<Snapshot> snapshots, DoubleSummaryStatistics range) {
        for (Snapshot snapshot : snapshots) {
            if (snapshot.min(block) < range.getMin() || snapshot.max(block) > range.getMax()) {
                return false;
            }
        }
        return true;
    }

    /** Its values lie between those at its corners, and between those that its linear function has on the box. */
    private void encloseTriangle(int triangle, Bounds box, List<Snapshot> snapshots, DoubleSummaryStatistics range) {
        int a = corners[3 * triangle];
        int b = corners[3 * triangle + 1];
        int c = corners[3 * triangle + 2];
        double whole = area(a, b, x[c], y[c]);
        if (isBeyond(a, b, box, whole) || isBeyond(b, c, box, whole) || isBeyond(c, a, box, whole)) {
            return;
        }
        for (Snapshot snapshot : snapshots) {
            double atA = snapshot.value(a);
            double atB = snapshot.value(b);
            double atC = snapshot.value(c);
            double slopeX = ((atB - atA) * (y[c] - y[a]) - (atC - atA) * (y[b] - y[a])) / whole;
            double slopeY = ((atC - atA) * (x[b] - x[a]) - (atB - atA) * (x[c] - x[a])) / whole;
            double middle = atA
                    + slopeX * ((box.minX() + box.maxX()) / 2 - x[a])
                    + slopeY * ((box.minY() + box.maxY()) / 2 - y[a]);
            double swing =
                    (Math.abs(slopeX) * (box.maxX() - box.minX()) + Math.abs(slopeY) * (box.maxY() - box.minY())) / 2;
            double min = Math.min(atA, Math.min(atB, atC));
            double max = Math.max(atA, Math.max(atB, atC));
            range.accept(Math.min(max, Math.max(min, middle - swing)));
            range.accept(Math.max(min, Math.min(max, middle + swing)));
        }
    }

    /** Whether all of a box lies to the right of an edge. */
    private boolean isBeyond(int from, int to, Bounds box, double whole) {
        return area(from, to, y[to] > y[from] ? box.minX() : box.maxX(), x[to] > x[from] ? box.maxY() : box.minY())
                < -ON_EDGE * whole;
    }
}
