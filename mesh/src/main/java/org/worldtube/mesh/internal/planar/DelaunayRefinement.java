package org.worldtube.mesh.internal.planar;

import static org.worldtube.mesh.internal.planar.Triangulation.NONE;
import static org.worldtube.mesh.internal.planar.Triangulation.next;
import static org.worldtube.mesh.internal.planar.Triangulation.previous;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Triangle;
import org.worldtube.mesh.internal.geometry.Ints;
import org.worldtube.mesh.internal.planar.Segments.Segment;

/**
 * Ruppert's Delaunay refinement (1995): a poor triangle gets a vertex at its circumcentre, unless that comes too near
 * a segment, which is then split. At sharp corners it follows Miller, Pav and Walkington (2003), so that it ends.
 */
final class DelaunayRefinement {
    private static final double SHARP = Math.toRadians(80);
    /** Decides ties the same way in any units. */
    private static final double SLACK = 1 + 1e-7;

    private final Triangulation mesh;
    private final List<Segment> segments;
    private final double size;
    private final double shortest;
    private final double sineOfLeastAngle;
    private final BitSet sharp = new BitSet();
    private final Map<Integer, Segment> segmentOfVertex = new HashMap<>();

    /** No edge stays longer than {@code size}; no triangle with one under {@code shortest} is split for its angles. */
    DelaunayRefinement(Triangulation mesh, List<Segment> segments, double size, double shortest, double minDegrees) {
        sineOfLeastAngle = Math.sin(Math.toRadians(minDegrees));
        this.mesh = mesh;
        this.segments = segments;
        this.size = size;
        this.shortest = shortest;
        Map<Integer, List<Double>> directions = new HashMap<>();
        for (Segment segment : segments) {
            for (int[] ends : new int[][] {{segment.from(), segment.to()}, {segment.to(), segment.from()}}) {
                double direction = Angle.angle(at(ends[0]), at(ends[1]));
                List<Double> others = directions.computeIfAbsent(ends[0], vertex -> new ArrayList<>());
                if (sharp.get(ends[0]) || others.stream().anyMatch(other -> Angle.diff(other, direction) < SHARP)) {
                    sharp.set(ends[0]);
                }
                others.add(direction);
            }
        }
    }

    /** Refines all triangles but those outside, and returns false if that takes more than so many vertices. */
    boolean run(double maxVertices) {
        Ints queue = mesh.changed();
        for (int head = 0; head < queue.size(); head++) {
            int triangle = queue.get(head);
            if (mesh.label(3 * triangle) != Triangulation.OUTSIDE && isPoor(3 * triangle)) {
                if (mesh.points().size() > maxVertices) {
                    return false;
                }
                improve(3 * triangle);
                queue.add(triangle);
            }
        }
        return true;
    }

    /** The vertices that were put on segments. */
    Map<Integer, Segment> segmentOfVertex() {
        return segmentOfVertex;
    }

    private boolean isPoor(int first) {
        int shortestEdge = first;
        for (int edge = first; edge < first + 3; edge++) {
            if (length(edge) > SLACK * size) {
                return true;
            }
            shortestEdge = SLACK * length(edge) < length(shortestEdge) ? edge : shortestEdge;
        }
        double twiceArea = 2 * Triangle.area(at(mesh.from(first)), at(mesh.to(first)), at(mesh.apex(first)));
        return twiceArea < sineOfLeastAngle * length(next(shortestEdge)) * length(previous(shortestEdge))
                && length(shortestEdge) > shortest
                && !spansSharpCorner(mesh.from(shortestEdge), mesh.to(shortestEdge));
    }

    /** Whether two vertices lie on two segments, as far from the corner at which those meet under 60 degrees. */
    private boolean spansSharpCorner(int p, int q) {
        Segment first = segmentOfVertex.get(p);
        Segment second = segmentOfVertex.get(q);
        return first != null
                && second != null
                && !first.equals(second)
                && IntStream.of(first.from(), first.to())
                        .filter(corner -> corner == second.from() || corner == second.to())
                        .anyMatch(corner -> Math.abs(distance(corner, p) / distance(corner, q) - 1) < 1e-3
                                && distance(p, q) < distance(corner, p));
    }

    /** Searches the triangles whose circles hold the circumcentre, for a segment in the way and for the centre. */
    private void improve(int first) {
        Coordinate centre = Triangle.circumcentre(at(mesh.from(first)), at(mesh.to(first)), at(mesh.apex(first)));
        List<Integer> cavity = new ArrayList<>(List.of(first));
        int holder = NONE;
        int hiding = NONE;
        for (int index = 0; index < cavity.size(); index++) {
            int start = cavity.get(index);
            boolean holds = true;
            for (int edge = start; edge < start + 3; edge++) {
                boolean beyond = mesh.side(mesh.from(edge), mesh.to(edge), centre.x, centre.y) < 0;
                holds &= !beyond;
                if (mesh.segment(edge) == NONE) {
                    int neighbour = mesh.twin(edge) - mesh.twin(edge) % 3;
                    if (!cavity.contains(neighbour) && mesh.isInCircle(neighbour, centre.x, centre.y)) {
                        cavity.add(neighbour);
                    }
                } else if (isEncroached(edge, centre)) {
                    splitSegment(edge);
                    return;
                } else if (beyond && hiding == NONE) {
                    hiding = edge;
                }
            }
            holder = holds ? start : holder;
        }
        if (holder != NONE) {
            mesh.insert(mesh.points().add(centre.x, centre.y, 0), holder);
        } else if (hiding != NONE) {
            splitSegment(hiding);
        } else {
            splitLongestEdge(first);
        }
    }

    /** For a triangle so flat that rounding has spoilt its circumcentre. */
    private void splitLongestEdge(int first) {
        int longest = length(first) > length(first + 1) ? first : first + 1;
        longest = length(longest) > length(first + 2) ? longest : first + 2;
        if (mesh.segment(longest) == NONE) {
            mesh.split(longest, addPoint(longest, 0.5));
        } else {
            splitSegment(longest);
        }
    }

    private boolean isEncroached(int edge, Coordinate point) {
        return 2 * point.distance(pointAlong(edge, 0.5)) < SLACK * length(edge);
    }

    /** Next to a sharp corner the cut lies a power of two away, so that both its segments are cut alike. */
    private void splitSegment(int edge) {
        double shell = Math.scalb(1.0, Math.getExponent(SLACK * length(edge) / 1.5)) / length(edge);
        double fromEnd = sharp.get(mesh.to(edge)) ? 1 - shell : 0.5;
        int vertex = addPoint(edge, sharp.get(mesh.from(edge)) ? shell : fromEnd);
        segmentOfVertex.put(vertex, segments.get(mesh.segment(edge)));
        mesh.split(edge, vertex);
    }

    private int addPoint(int edge, double fraction) {
        Coordinate point = pointAlong(edge, fraction);
        return mesh.points().add(point.x, point.y, 0);
    }

    private Coordinate pointAlong(int edge, double fraction) {
        return new LineSegment(at(mesh.from(edge)), at(mesh.to(edge))).pointAlong(fraction);
    }

    private double length(int edge) {
        return distance(mesh.from(edge), mesh.to(edge));
    }

    private double distance(int a, int b) {
        double x = mesh.x(a) - mesh.x(b);
        double y = mesh.y(a) - mesh.y(b);
        return Math.sqrt(x * x + y * y);
    }

    private Coordinate at(int vertex) {
        return new Coordinate(mesh.x(vertex), mesh.y(vertex));
    }
}
