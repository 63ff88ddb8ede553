package org.worldtube.data.internal.field;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.geometry.BoxTree;
import org.worldtube.mesh.internal.geometry.Faces;
import org.worldtube.mesh.internal.geometry.Ints;

/** The boundary edges of a triangulation. A point outside takes the value of the nearest point on them. */
public final class BoundaryEdges {
    /** The closest point on an edge to a given one: the fraction along the edge, and the distance. */
    record Foot(int from, int to, double fraction, double distance) {}

    private final double[] x;
    private final double[] y;
    private final int[] ends;
    private final BoxTree tree;

    BoundaryEdges(double[] x, double[] y, int[] ends) {
        this.x = x;
        this.y = y;
        this.ends = ends;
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
        Ints ends = new Ints();
        Faces edges = new Faces(corners, 3, new int[0]);
        edges.forEachSet(Arrays.stream(corners).max().orElse(0) + 1, (equal, from, to) -> {
            if (to - from == 1) {
                ends.add(Math.min(edges.vertex(equal[from], 0), edges.vertex(equal[from], 1)));
                ends.add(Math.max(edges.vertex(equal[from], 0), edges.vertex(equal[from], 1)));
            }
        });
        return ends.finish();
    }

    Foot nearest(double pointX, double pointY) {
        Foot first = foot(0, pointX, pointY);
        int edge = nearest(pointX, pointY, first.distance());
        return edge < 0 ? first : foot(edge, pointX, pointY);
    }

    /** Whether an edge may come within a distance of a point. */
    boolean isWithin(double pointX, double pointY, double distance) {
        return nearest(pointX, pointY, distance) >= 0;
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
        double[] low = {pointX - reach, pointY - reach};
        double[] high = {pointX + reach, pointY + reach};
        tree.forEach(low, high, edge -> {
            Foot foot = foot(edge, pointX, pointY);
            if (foot.distance() > reach) {
                return;
            }
            double spread = radius / length(foot);
            for (Snapshot snapshot : snapshots) {
                double first = snapshot.value(foot.from());
                double rise = snapshot.value(foot.to()) - first;
                range.accept(first + rise * Math.max(0, foot.fraction() - spread));
                range.accept(first + rise * Math.min(1, foot.fraction() + spread));
            }
        });
    }

    private int nearest(double pointX, double pointY, double limit) {
        return tree.nearest(
                node -> gap(node, pointX, pointY),
                leaf -> foot(tree.item(leaf), pointX, pointY).distance(),
                limit);
    }

    private double gap(int node, double pointX, double pointY) {
        double across = tree.gap(node, 0, pointX);
        double up = tree.gap(node, 1, pointY);
        return Math.sqrt(across * across + up * up);
    }

    private Foot foot(int edge, double pointX, double pointY) {
        int from = ends[2 * edge];
        int to = ends[2 * edge + 1];
        double alongX = x[to] - x[from];
        double alongY = y[to] - y[from];
        double fraction =
                ((pointX - x[from]) * alongX + (pointY - y[from]) * alongY) / (alongX * alongX + alongY * alongY);
        fraction = fraction > 0 ? Math.min(1, fraction) : 0;
        double across = x[from] + fraction * alongX - pointX;
        double up = y[from] + fraction * alongY - pointY;
        return new Foot(from, to, fraction, Math.sqrt(across * across + up * up));
    }
}
