package org.worldtube.post.plot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.fem.CellView;
import org.worldtube.post.internal.slice.PlaneField;

/**
 * Simplifies a surface by edge collapses, the cheapest first. A collapse costs V / (A √h), where V is the volume that the
 * graph sweeps (Lindstrom and Turk), A the area around the vertex, and h the minimum height nearby. Dividing by A makes a
 * small plume count as much as a large one; dividing by √h keeps the tails, which a logarithmic scale shows.
 */
final class Decimation {
    /** As a fraction of the field's range, below what the colours can show. */
    private static final double FIRST_TOLERANCE = 1e-5;
    /** Far above the cost of any move that turns no triangle over. */
    private static final double LAST_TOLERANCE = 1e12;
    /** The tolerance doubles after a sweep that leaves more than this fraction of the triangles. */
    private static final double STALLED = 0.8;
    /** A boundary that loses a thousandth of the area around a vertex costs as much as a hundredth of the range. */
    private static final double BOUNDARY_WEIGHT = 10;
    /** As a fraction of the range, below what a logarithmic scale shows. */
    private static final double MIN_HEIGHT = 1e-4;
    /** A triangle that shrinks to less than this has become a line, but for rounding. */
    private static final double FLATTENED = 1e-6;

    private static final int NONE = -1;

    private final double[] x;
    private final double[] y;
    private final double[] heights;
    /** The height below which no value is told from 0. Undershoots are as large as the error. */
    private final double floor;

    private final int[] corners;
    private final boolean[] removed;
    /** Each vertex has a linked list of its corners. */
    private final int[] firstCorner;

    private final int[] nextCorner;
    /** Of each vertex's cheapest move; 0 once its surroundings have changed. */
    private final double[] costs;

    private int triangleCount;
    /** The far edges of the triangles around the vertex at hand, anticlockwise. */
    private int[] from = new int[16];

    private int[] to = new int[16];
    private int ringSize;

    private Decimation(PlaneField surface) {
        x = surface.x();
        y = surface.y();
        Extent range = Extent.of(surface.values());
        double origin = range.fraction(range.nearestToZero());
        floor = MIN_HEIGHT + Math.min(origin, 1 - origin);
        heights = Arrays.stream(surface.values())
                .map(value -> range.fraction(value) - origin)
                .toArray();
        corners = subdivided(surface);
        triangleCount = corners.length / 3;
        removed = new boolean[triangleCount];
        costs = new double[x.length];
        firstCorner = new int[x.length];
        nextCorner = new int[corners.length];
        Arrays.fill(firstCorner, NONE);
        for (int corner = 0; corner < corners.length; corner++) {
            link(corner, corners[corner]);
        }
    }

    /** At most so many linear triangles, on some of the surface's nodes. */
    static PlaneField of(PlaneField surface, int limit) {
        Decimation mesh = new Decimation(surface);
        for (double tolerance = FIRST_TOLERANCE; mesh.triangleCount > limit && tolerance < LAST_TOLERANCE; ) {
            int before = mesh.triangleCount;
            mesh.sweep(tolerance, limit);
            tolerance *= mesh.triangleCount > STALLED * before ? 2 : 1;
        }
        int[] kept = IntStream.range(0, mesh.corners.length)
                .filter(corner -> !mesh.removed[corner / 3])
                .map(corner -> mesh.corners[corner])
                .toArray();
        return PlaneField.ofTriangles(kept, surface.x(), surface.y(), surface.values());
    }

    /** The corners of the triangles between neighbouring nodes. */
    private static int[] subdivided(PlaneField surface) {
        int degree = surface.degree();
        boolean rectangles = surface.shape() == CellView.Shape.RECTANGLE;
        int[] corners = new int[3 * surface.cellCount() * degree * degree * (rectangles ? 2 : 1)];
        for (int cell = 0, next = 0; cell < surface.cellCount(); cell++) {
            for (int j = 0; j < degree; j++) {
                for (int i = 0; i < (rectangles ? degree : degree - j); i++) {
                    corners[next++] = surface.node(cell, i, j, 0);
                    corners[next++] = surface.node(cell, i + 1, j, 0);
                    corners[next++] = surface.node(cell, i, j + 1, 0);
                    if (rectangles || i + j + 1 < degree) {
                        corners[next++] = surface.node(cell, i + 1, j, 0);
                        corners[next++] = surface.node(cell, i + 1, j + 1, 0);
                        corners[next++] = surface.node(cell, i, j + 1, 0);
                    }
                }
            }
        }
        return corners;
    }

    private void sweep(double tolerance, int limit) {
        // The target of a collapse waits for the next sweep, or its valence would grow without bound.
        boolean[] waiting = new boolean[x.length];
        for (int vertex = 0; vertex < x.length && triangleCount > limit; vertex++) {
            if (costs[vertex] <= tolerance && !waiting[vertex]) {
                int target = cheapestTarget(vertex);
                if (costs[vertex] <= tolerance) {
                    move(vertex, target);
                    waiting[target] = true;
                }
            }
        }
    }

    /** Also notes its cost. A vertex of a boundary moves only along that. */
    private int cheapestTarget(int vertex) {
        gatherRing(vertex);
        int ahead = NONE;
        int behind = NONE;
        int boundaryEdges = 0;
        for (int edge = 0; edge < ringSize; edge++) {
            if (!isInRing(to, from[edge])) {
                ahead = from[edge];
                boundaryEdges++;
            }
            behind = isInRing(from, to[edge]) ? behind : to[edge];
        }
        int candidates = boundaryEdges == 0 ? ringSize : boundaryEdges == 1 && behind != NONE ? 2 : 0;
        int best = NONE;
        costs[vertex] = Double.POSITIVE_INFINITY;
        for (int candidate = 0; candidate < candidates; candidate++) {
            int target = boundaryEdges == 0 ? from[candidate] : candidate == 0 ? ahead : behind;
            double cost = cost(vertex, target);
            if (cost < costs[vertex]) {
                costs[vertex] = cost;
                best = target;
            }
        }
        return best;
    }

    private double cost(int vertex, int target) {
        double dx = x[target] - x[vertex];
        double dy = y[target] - y[vertex];
        double rise = heights[target] - heights[vertex];
        double volume = 0;
        double minimum = Math.abs(heights[vertex]);
        double area = 0;
        double areaAfter = 0;
        for (int edge = 0; edge < ringSize; edge++) {
            int a = from[edge];
            int b = to[edge];
            double ax = x[a] - x[vertex];
            double ay = y[a] - y[vertex];
            double bx = x[b] - x[vertex];
            double by = y[b] - y[vertex];
            double before = ax * by - ay * bx;
            area += before;
            minimum = Math.min(minimum, Math.abs(heights[a]));
            if (a != target && b != target) {
                double after = (ax - dx) * (by - dy) - (ay - dy) * (bx - dx);
                if (after <= FLATTENED * Math.abs(before)) {
                    return Double.POSITIVE_INFINITY;
                }
                areaAfter += after;
                volume += Math.abs(rise * before
                        - (heights[a] - heights[vertex]) * (dx * by - dy * bx)
                        - (heights[b] - heights[vertex]) * (ax * dy - ay * dx));
            }
        }
        return (volume / Math.sqrt(minimum + floor) + BOUNDARY_WEIGHT * Math.abs(areaAfter - area)) / Math.abs(area);
    }

    private void move(int vertex, int target) {
        for (int corner = firstCorner[vertex], next; corner != NONE; corner = next) {
            next = nextCorner[corner];
            if (neighbour(corner, 1) == target || neighbour(corner, 2) == target) {
                removed[corner / 3] = true;
                triangleCount--;
            } else {
                corners[corner] = target;
                link(corner, target);
            }
        }
        for (int edge = 0; edge < ringSize; edge++) {
            costs[from[edge]] = 0;
            costs[to[edge]] = 0;
        }
        firstCorner[vertex] = NONE;
        costs[vertex] = Double.POSITIVE_INFINITY;
    }

    /** Also drops the removed triangles from the vertex's list. */
    private void gatherRing(int vertex) {
        int corner = firstCorner[vertex];
        firstCorner[vertex] = NONE;
        ringSize = 0;
        for (int next; corner != NONE; corner = next) {
            next = nextCorner[corner];
            if (!removed[corner / 3]) {
                if (ringSize == from.length) {
                    from = Arrays.copyOf(from, 2 * ringSize);
                    to = Arrays.copyOf(to, 2 * ringSize);
                }
                from[ringSize] = neighbour(corner, 1);
                to[ringSize++] = neighbour(corner, 2);
                link(corner, vertex);
            }
        }
    }

    private boolean isInRing(int[] ends, int vertex) {
        for (int edge = 0; edge < ringSize; edge++) {
            if (ends[edge] == vertex) {
                return true;
            }
        }
        return false;
    }

    private int neighbour(int corner, int steps) {
        return corners[corner - corner % 3 + (corner + steps) % 3];
    }

    private void link(int corner, int vertex) {
        nextCorner[corner] = firstCorner[vertex];
        firstCorner[vertex] = corner;
    }
}
