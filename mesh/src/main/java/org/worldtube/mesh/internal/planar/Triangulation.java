package org.worldtube.mesh.internal.planar;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.worldtube.mesh.internal.geometry.Ints;
import org.worldtube.mesh.internal.geometry.PointList;

/**
 * A constrained Delaunay triangulation that is kept so by Lawson's flips. Triangle t has the edges 3t, 3t + 1 and
 * 3t + 2, which run counter-clockwise; its neighbour has each one's twin.
 */
final class Triangulation {
    static final int NONE = -1;
    /** The label of a triangle that is no part of the domain. */
    static final int OUTSIDE = -1;

    /** Points that lie on a circle but for rounding count as outside it, so that flipping ends. */
    private static final double CIRCLE_SLACK = 1e-9;

    private final PointList points;
    private final Ints origins = new Ints();
    private final Ints twins = new Ints();
    private final Ints segments = new Ints();
    private final Ints labels = new Ints();
    private final Ints leaving = new Ints();
    private final Ints suspects = new Ints();
    private final Ints changed = new Ints();
    private final SplittableRandom random = new SplittableRandom(1);

    /** Starts from one triangle far around the unit square, whose corners it adds to the points. */
    Triangulation(PointList points) {
        this.points = points;
        replace(NONE, NONE, points.add(-7, -5, 0), points.add(9, -4, 0), points.add(0.3, 11, 0));
    }

    static int next(int edge) {
        return edge % 3 == 2 ? edge - 2 : edge + 1;
    }

    static int previous(int edge) {
        return edge % 3 == 0 ? edge + 2 : edge - 1;
    }

    PointList points() {
        return points;
    }

    int edgeCount() {
        return origins.size();
    }

    int from(int edge) {
        return origins.get(edge);
    }

    int to(int edge) {
        return origins.get(next(edge));
    }

    int apex(int edge) {
        return origins.get(previous(edge));
    }

    int twin(int edge) {
        return twins.get(edge);
    }

    /** The segment along which an edge lies, or {@link #NONE}. */
    int segment(int edge) {
        return segments.get(edge);
    }

    /** Some edge that starts at a vertex. */
    int leaving(int vertex) {
        return leaving.get(vertex);
    }

    /** Every triangle that was made or changed, in that order. It keeps growing. */
    Ints changed() {
        return changed;
    }

    void constrain(int edge, int segment) {
        segments.set(edge, segment);
        if (twin(edge) != NONE) {
            segments.set(twin(edge), segment);
        }
    }

    /** That of an edge's triangle, which hands it on to those that replace it; 0 is none. */
    int label(int edge) {
        return labels.get(edge);
    }

    /** Gives a label to the triangles that have none and are reached from an edge, if any, without crossing a segment. */
    void floodFill(int start, int label) {
        Ints open = new Ints();
        open.add(start);
        while (open.size() > 0) {
            int edge = open.removeLast();
            if (edge != NONE && label(edge) == 0) {
                labels.set(edge, label);
                open.add(next(edge));
                open.add(segment(edge) == NONE ? twin(edge) : NONE);
            }
        }
    }

    /** Makes an edge forget the triangle beyond it. */
    void detach(int edge) {
        twins.set(edge, NONE);
    }

    double x(int vertex) {
        return points.get(vertex, 0);
    }

    double y(int vertex) {
        return points.get(vertex, 1);
    }

    /** Exactly: 1 if the point lies left of the line from a to b, -1 if right of it, 0 if on it. */
    int side(int a, int b, double x, double y) {
        return CGAlgorithmsDD.orientationIndex(x(a), y(a), x(b), y(b), x, y);
    }

    int side(int a, int b, int c) {
        return side(a, b, x(c), y(c));
    }

    /** Whether a point lies clearly inside the circle through the corners of an edge's triangle. */
    boolean isInCircle(int edge, double x, double y) {
        double determinant = 0;
        double size = 0;
        for (int k = edge - edge % 3; k < edge - edge % 3 + 3; k++) {
            double lift = (x(apex(k)) - x) * (x(apex(k)) - x) + (y(apex(k)) - y) * (y(apex(k)) - y);
            double left = (x(from(k)) - x) * (y(to(k)) - y);
            double right = (y(from(k)) - y) * (x(to(k)) - x);
            determinant += lift * (left - right);
            size += lift * (Math.abs(left) + Math.abs(right));
        }
        return determinant > CIRCLE_SLACK * size;
    }

    /** An edge of the triangle that holds a point of the first triangle. The walk is random, so that it cannot circle. */
    int locate(int start, double x, double y) {
        int edge = start;
        int passed = 0;
        while (passed < 3) {
            if (side(from(edge), to(edge), x, y) < 0) {
                edge = random.nextBoolean() ? next(twin(edge)) : previous(twin(edge));
                passed = 0;
            } else {
                edge = next(edge);
                passed++;
            }
        }
        return edge;
    }

    /** Inserts a vertex that lies in the triangle of this edge, or on its border. */
    void insert(int vertex, int edge) {
        for (int border : new int[] {edge, next(edge), previous(edge)}) {
            if (side(from(border), to(border), vertex) == 0) {
                split(border, vertex);
                return;
            }
        }
        int a = from(edge);
        int b = to(edge);
        int c = apex(edge);
        replace(edge / 3, NONE, a, b, vertex, b, c, vertex, c, a, vertex);
        restoreDelaunay();
    }

    /** Inserts a vertex that lies on an edge. */
    void split(int edge, int vertex) {
        int a = from(edge);
        int b = to(edge);
        int c = apex(edge);
        int segment = segment(edge);
        int[] made;
        if (twin(edge) == NONE) {
            made = replace(edge / 3, NONE, a, vertex, c, vertex, b, c);
        } else {
            int d = apex(twin(edge));
            made = replace(edge / 3, twin(edge) / 3, a, vertex, c, vertex, b, c, b, vertex, d, vertex, a, d);
        }
        constrain(made[0], segment);
        constrain(made[3], segment);
        restoreDelaunay();
    }

    /** Whether the two triangles at an edge form a strictly convex quadrilateral. */
    boolean canFlip(int edge) {
        int far = apex(twin(edge));
        return side(apex(edge), from(edge), far) > 0 && side(far, to(edge), apex(edge)) > 0;
    }

    void flip(int edge) {
        int far = apex(twin(edge));
        replace(edge / 3, twin(edge) / 3, apex(edge), from(edge), far, far, to(edge), apex(edge));
    }

    /** Flips the edges that have changed since the last call, and those that this changes, until all are Delaunay. */
    void restoreDelaunay() {
        while (suspects.size() > 0) {
            int edge = suspects.removeLast();
            if (twin(edge) != NONE && segment(edge) == NONE) {
                int far = apex(twin(edge));
                if (isInCircle(edge, x(far), y(far)) && canFlip(edge)) {
                    flip(edge);
                }
            }
        }
    }

    /**
     * Puts triangles in the place of up to two old ones, and returns their edges in the order of the corners. Two of
     * them have the label of the first, and the rest that of the last.
     */
    private int[] replace(int first, int second, int... corners) {
        int[] slots = {first, second, NONE, NONE};
        int oldEdges = (first == NONE ? 0 : 3) + (second == NONE ? 0 : 3);
        int[][] old = new int[oldEdges][];
        Arrays.setAll(old, index -> {
            int edge = 3 * slots[index / 3] + index % 3;
            return new int[] {from(edge), to(edge), twin(edge), segment(edge)};
        });
        while (leaving.size() < points.size()) {
            leaving.add(NONE);
        }
        int firstLabel = first == NONE ? 0 : label(3 * first);
        int lastLabel = second == NONE ? firstLabel : label(3 * second);
        int[] edges = new int[corners.length];
        for (int index = 0; index < corners.length; index++) {
            edges[index] = index < oldEdges ? 3 * slots[index / 3] + index % 3 : addEdge();
            origins.set(edges[index], corners[index]);
            labels.set(edges[index], index < 6 ? firstLabel : lastLabel);
            leaving.set(corners[index], edges[index]);
        }
        for (int edge : edges) {
            link(edge, edges, old);
            if (edge % 3 == 0) {
                changed.add(edge / 3);
            }
        }
        return edges;
    }

    private int addEdge() {
        origins.add(NONE);
        twins.add(NONE);
        segments.add(NONE);
        labels.add(0);
        return origins.size() - 1;
    }

    private void link(int edge, int[] newEdges, int[][] oldEdges) {
        twins.set(edge, NONE);
        segments.set(edge, NONE);
        for (int other : newEdges) {
            if (from(other) == to(edge) && to(other) == from(edge)) {
                twins.set(edge, other);
            }
        }
        for (int[] old : oldEdges) {
            if (old[0] == from(edge) && old[1] == to(edge)) {
                twins.set(edge, old[2]);
                segments.set(edge, old[3]);
                if (old[2] != NONE) {
                    twins.set(old[2], edge);
                    suspects.add(edge);
                }
            }
        }
    }
}
