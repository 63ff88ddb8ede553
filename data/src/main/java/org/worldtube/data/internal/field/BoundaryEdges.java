package org.worldtube.data.internal.field;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.geometry.BoxTree;

/** The edges of a mesh that only one triangle has. A point outside takes the value of the nearest point on them. */
public final class BoundaryEdges {
    /** The point at a share of the way along an edge, and its distance from the one that was asked for. */
    record Foot(int from, int to, double share, double distance) {}

    private final double[] x;
    private final double[] y;
    private final int[] ends;
    private final BoxTree tree;

    BoundaryEdges(double[] x, double[] y, int[] corners) {
        this.x = x;
        this.y = y;
        ends = of(corners);
        if (ends.length == 0) {
            throw new BadInputException("its cells enclose no area, or lie on top of each other");
        }
        double[] points = new double[3 * ends.length];
        for (int end = 0; end < ends.length; end++) {
            points[3 * end] = x[ends[end]];
            points[3 * end + 1] = y[ends[end]];
        }
        tree = new BoxTree(2, points, IntStream.range(0, ends.length).toArray(), 2);
    }

    /** The two nodes of each such edge. */
    public static int[] of(int[] corners) {
        long[] edges = new long[corners.length];
        for (int corner = 0; corner < corners.length; corner++) {
            int next = corners[corner % 3 == 2 ? corner - 2 : corner + 1];
            edges[corner] = (long) Math.min(corners[corner], next) << Integer.SIZE | Math.max(corners[corner], next);
        }
        Arrays.sort(edges);
        return IntStream.range(0, edges.length)
                .filter(at -> (at == 0 || edges[at - 1] != edges[at])
                        && (at + 1 == edges.length || edges[at + 1] != edges[at]))
                .flatMap(at -> IntStream.of((int) (edges[at] >> Integer.SIZE), (int) edges[at]))
                .toArray();
    }

    Foot nearest(double pointX, double pointY) {
        return nearest(0, pointX, pointY, foot(0, pointX, pointY));
    }

    /** Whether an edge may come within a distance of a point. */
    boolean isWithin(double pointX, double pointY, double distance) {
        return nearest(0, pointX, pointY, new Foot(0, 0, 0, distance)).distance() < distance;
    }

    double length(Foot foot) {
        return Math.hypot(x[foot.to()] - x[foot.from()], y[foot.to()] - y[foot.from()]);
    }

    /**
     * Adds the values at the feet of all points within {@code radius} of one, given that no foot is farther from it
     * than {@code reach}.
     */
    void enclose(
            double pointX,
            double pointY,
            double radius,
            double reach,
            List<Snapshot> snapshots,
            DoubleSummaryStatistics range) {
        visit(0, pointX, pointY, reach, foot -> {
            double spread = radius / length(foot);
            for (Snapshot snapshot : snapshots) {
                double first = snapshot.value(foot.from());
                double rise = snapshot.value(foot.to()) - first;
                range.accept(first + rise * Math.max(0, foot.share() - spread));
                range.accept(first + rise * Math.min(1, foot.share() + spread));
            }
        });
    }

    private void visit(int node, double pointX, double pointY, double reach, Consumer<Foot> visitor) {
        if (gap(node, pointX, pointY) > reach) {
            return;
        }
        if (!tree.isLeaf(node)) {
            visit(tree.left(node), pointX, pointY, reach, visitor);
            visit(tree.right(node), pointX, pointY, reach, visitor);
            return;
        }
        Foot foot = foot(tree.item(node), pointX, pointY);
        if (foot.distance() <= reach) {
            visitor.accept(foot);
        }
    }

    private Foot nearest(int node, double pointX, double pointY, Foot best) {
        if (!(gap(node, pointX, pointY) < best.distance())) {
            return best;
        }
        if (tree.isLeaf(node)) {
            Foot foot = foot(tree.item(node), pointX, pointY);
            return foot.distance() < best.distance() ? foot : best;
        }
        boolean leftFirst = gap(tree.left(node), pointX, pointY) <= gap(tree.right(node), pointX, pointY);
        Foot first = nearest(leftFirst ? tree.left(node) : tree.right(node), pointX, pointY, best);
        return nearest(leftFirst ? tree.right(node) : tree.left(node), pointX, pointY, first);
    }

    private double gap(int node, double pointX, double pointY) {
        double across = Math.max(0, Math.max(tree.low(node, 0) - pointX, pointX - tree.high(node, 0)));
        double up = Math.max(0, Math.max(tree.low(node, 1) - pointY, pointY - tree.high(node, 1)));
        return Math.sqrt(across * across + up * up);
    }

    private Foot foot(int edge, double pointX, double pointY) {
        int from = ends[2 * edge];
        int to = ends[2 * edge + 1];
        double alongX = x[to] - x[from];
        double alongY = y[to] - y[from];
        double share =
                ((pointX - x[from]) * alongX + (pointY - y[from]) * alongY) / (alongX * alongX + alongY * alongY);
        share = share > 0 ? Math.min(1, share) : 0;
        double across = x[from] + share * alongX - pointX;
        double up = y[from] + share * alongY - pointY;
        return new Foot(from, to, share, Math.sqrt(across * across + up * up));
    }
}
