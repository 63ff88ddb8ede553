package org.worldtube.mesh.internal.listing;

import java.util.stream.DoubleStream;
import org.worldtube.mesh.internal.CurvedTriangles;
import org.worldtube.mesh.internal.EdgeTable;

/** The nodes in the middles of a second-order mesh's edges. */
final class EdgeNodes {
    /** A node within this fraction of its edge's length from the edge is on it, as far as a file's digits tell. */
    private static final double STRAIGHT = 1e-6;

    private final EdgeTable nodes = new EdgeTable();
    private boolean any;

    void add(int from, int to, int node) {
        nodes.number(from, to, node);
        any = true;
    }

    /** Those of the triangles that have a curved edge, as {@link CurvedTriangles} takes them. */
    double[] curvedTriangles(double[] points, int[] corners) {
        DoubleStream.Builder curved = DoubleStream.builder();
        for (int first = 0; any && first < corners.length; first += 3) {
            double[] triangle = new double[CurvedTriangles.SIZE];
            boolean bends = false;
            for (int corner = 0; corner < 3; corner++) {
                System.arraycopy(points, 3 * corners[first + corner], triangle, 4 * corner, 2);
                int from = corners[first + (corner + 1) % 3];
                int to = corners[first + (corner + 2) % 3];
                // An edge without a node takes its own end, and so is straight.
                int node = nodes.number(from, to, from);
                double x = points[3 * node] - (points[3 * from] + points[3 * to]) / 2;
                double y = points[3 * node + 1] - (points[3 * from + 1] + points[3 * to + 1]) / 2;
                double alongX = points[3 * to] - points[3 * from];
                double alongY = points[3 * to + 1] - points[3 * from + 1];
                if (Math.abs(x * alongY - y * alongX) > STRAIGHT * (alongX * alongX + alongY * alongY)) {
                    triangle[4 * corner + 2] = x;
                    triangle[4 * corner + 3] = y;
                    bends = true;
                }
            }
            if (bends) {
                DoubleStream.of(triangle).forEach(curved);
            }
        }
        return curved.build().toArray();
    }
}
