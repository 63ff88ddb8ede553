package org.worldtube.mesh.internal.coast;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.index.VertexSequencePackedRtree;
import org.worldtube.mesh.internal.coast.Shore.Ring;

/**
 * Greedy simplification after Visvalingam and Whyatt (1993): it repeatedly removes the vertex or ring of minimum cost.
 * The cost is how far the original shore then lies from the new one, over the tolerance there. A corner is cut off only
 * if no other vertex and no kept point lies in it, so rings never cross, no strait closes, and the points keep their side.
 *
 * <p>JTS's simplifiers have one tolerance for all places, and know neither walls nor points to keep.
 */
public final class Simplifier {
    /** A new edge may not halve its distance to a vertex that is this fraction of its length away: gaps need small cells. */
    private static final double CLEARANCE = 0.1;

    private final Shore shore;
    private final Coordinate[] points;
    private final VertexSequencePackedRtree index;
    private final double[] tolerances;

    private final boolean dropsIslands;
    private final Ring largest;
    private int vertexCount;

    /** The tolerance is above 0, and changes by less than the distance between two places. */
    public Simplifier(Shore shore, DoubleBinaryOperator tolerance, List<double[]> kept, boolean dropsIslands) {
        this.shore = shore;
        this.dropsIslands = dropsIslands;
        List<Coordinate> all = new ArrayList<>(shore.points);
        kept.forEach(point -> all.add(new Coordinate(point[0], point[1])));
        points = all.toArray(Coordinate[]::new);
        index = new VertexSequencePackedRtree(points);
        vertexCount = shore.points.size();

        tolerances = new double[vertexCount];
        int asked = 0;
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            // A fine shore has many vertices within one tolerance.
            asked = vertex > 0 && points[vertex].distance(points[asked]) < tolerances[asked] / 4 ? asked : vertex;
            tolerances[vertex] =
                    asked == vertex ? tolerance.applyAsDouble(points[vertex].x, points[vertex].y) : tolerances[asked];
        }
        largest = shore.rings.stream()
                .map(ring -> Map.entry(ring, ring.original().getArea()))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** Removes all that moves the shore by no more than the tolerance, nor than {@code farthest}. */
    public void keepWithin(double farthest) {
        run(farthest, 1, 0);
    }

    /** Goes on past the tolerance until so few vertices are left, or no more can go. */
    public void reduceTo(int maxVertices) {
        run(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, maxVertices);
    }

    /** What has been lost so far, everywhere and where the tolerance is at most {@code fine}. */
    public SimplificationError loss(double fine) {
        return SimplificationError.of(shore, tolerances, fine);
    }

    private void run(double farthest, double maxCost, int maxVertices) {
        int firstRingItem = shore.points.size();
        // A vertex that another has blocked may be removable once that one is gone.
        for (int before = Integer.MAX_VALUE; vertexCount < before && vertexCount > maxVertices; ) {
            before = vertexCount;
            RemovalQueue queue = new RemovalQueue(firstRingItem + shore.rings.size());
            for (int number = 0; number < shore.rings.size(); number++) {
                Ring ring = shore.rings.get(number);
                int[] left = shore.verticesLeft(ring);
                for (int vertex : left) {
                    enqueue(vertex, farthest, queue);
                }
                if (left.length > 0 && !ring.equals(largest) && (dropsIslands || !ring.isIsland())) {
                    queue.put(firstRingItem + number, cost(ring, farthest), 0);
                }
            }
            while (queue.hasAtMost(maxCost) && vertexCount > maxVertices) {
                int item = queue.removeFirst();
                if (item >= firstRingItem) {
                    dropIfEmpty(shore.rings.get(item - firstRingItem));
                } else if (mayGo(item)) {
                    remove(item);
                    enqueue(shore.previous[item], farthest, queue);
                    enqueue(shore.next[item], farthest, queue);
                }
            }
        }
    }

    /** Of equal costs the short edge goes first, which keeps all short. */
    private void enqueue(int vertex, double farthest, RemovalQueue queue) {
        int from = shore.previous[vertex];
        int to = shore.next[vertex];
        double cost = 0;
        int span = 0;
        for (int old = shore.following(from); old != to; old = shore.following(old)) {
            double distance = Distance.pointToSegment(points[old], points[from], points[to]);
            cost = Math.max(cost, distance / Math.min(farthest, tolerances[old]));
            span++;
        }
        queue.put(vertex, cost, span);
    }

    private double cost(Ring ring, double farthest) {
        double tolerance = farthest;
        for (int vertex = ring.first(); vertex < ring.end(); vertex++) {
            tolerance = Math.min(tolerance, tolerances[vertex]);
        }
        return ring.original().getEnvelopeInternal().maxExtent() / 2 / tolerance;
    }

    private boolean mayGo(int vertex) {
        int from = shore.previous[vertex];
        int to = shore.next[vertex];
        if (shore.removed.get(vertex) || shore.isJunction(vertex) || shore.next[to] == from) {
            return false;
        }
        Envelope around = new Envelope(points[from], points[to]);
        double clearance = CLEARANCE * points[from].distance(points[to]);
        around.expandBy(clearance);
        around.expandToInclude(points[vertex]);
        for (int other : index.query(around)) {
            if (other != from && other != vertex && other != to && bars(points[other], vertex, clearance)) {
                return false;
            }
        }
        return true;
    }

    private boolean bars(Coordinate point, int vertex, double clearance) {
        Coordinate from = points[shore.previous[vertex]];
        Coordinate tip = points[vertex];
        Coordinate to = points[shore.next[vertex]];
        double gap = Distance.pointToSegment(point, from, to);
        double before = Math.min(Distance.pointToSegment(point, from, tip), Distance.pointToSegment(point, tip, to));
        if (gap < clearance && gap < before / 2) {
            return true;
        }
        // Rings may touch at a vertex; the edges of the other ring there are judged by their far ends.
        return Orientation.index(from, tip, to) != Orientation.COLLINEAR
                && !point.equals2D(from)
                && !point.equals2D(to)
                && Triangle.intersects(from, tip, to, point);
    }

    private void dropIfEmpty(Ring ring) {
        Coordinate[] line = shore.line(ring);
        for (int other : index.query(ring.original().getEnvelopeInternal())) {
            if ((other < ring.first() || other >= ring.end()) && PointLocation.isInRing(points[other], line)) {
                return;
            }
        }
        for (int vertex : shore.verticesLeft(ring)) {
            remove(vertex);
        }
    }

    private void remove(int vertex) {
        shore.remove(vertex);
        index.remove(vertex);
        vertexCount--;
    }
}
