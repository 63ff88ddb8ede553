package org.worldtube.mesh.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.worldtube.mesh.internal.geometry.Vector3;

/** Makes triangles fit for periodic walls that have the same shape, but not the same vertices. */
public final class PeriodicTriangles {
    /** A slope that no wall's edge is likely to be normal to. */
    private static final double SLOPE = Math.PI / 1000;

    private PeriodicTriangles() {}

    /**
     * Gives each wall the vertices of the other. Vertices are then numbered along one direction, which a translation keeps,
     * so that an {@link Extrusion} cuts both walls along the same diagonals.
     */
    public static Triangles matched(Triangles given, Periodicity periodicity) {
        Triangles plane = given;
        for (int side = -periodicity.pairs(); side <= periodicity.pairs(); side++) {
            Periodicity.Walls walls = Periodicity.Walls.of(plane);
            int[] from = side == 0 ? new int[0] : walls.vertices(periodicity.faces(walls, side));
            double[] shift = walls.shift(from, walls.vertices(periodicity.faces(walls, -side)));
            double tolerance = walls.tolerances()[0];
            int[] edges = periodicity.faces(walls, -side);
            for (int vertex : from) {
                Vector3 point = new Vector3(
                        walls.coordinates()[3 * vertex] + shift[0], walls.coordinates()[3 * vertex + 1] + shift[1], 0);
                for (int edge : edges) {
                    if (isInside(plane, edge, point, tolerance)) {
                        plane = split(plane, edge, point);
                        edges = periodicity.faces(Periodicity.Walls.of(plane), -side);
                        break;
                    }
                }
            }
        }
        return sorted(plane);
    }

    private static boolean isInside(Triangles plane, int edge, Vector3 point, double tolerance) {
        Vector3 from = end(plane, edge, 1);
        Vector3 way = end(plane, edge, 2).minus(from);
        double length = Math.hypot(way.x(), way.y());
        double along = point.minus(from).dot(way) / length;
        return Math.abs(point.minus(from).cross(way).t()) < tolerance * length
                && along > tolerance
                && along < length - tolerance;
    }

    private static Vector3 end(Triangles plane, int edge, int step) {
        int vertex = plane.corners()[next(edge, step)];
        return new Vector3(plane.coordinates()[3 * vertex], plane.coordinates()[3 * vertex + 1], 0);
    }

    private static int next(int slot, int step) {
        return slot - slot % 3 + (slot + step) % 3;
    }

    /** Both halves are copies of the triangle, with the new vertex for one end of the edge. */
    private static Triangles split(Triangles plane, int edge, Vector3 point) {
        Triangles finer = new Triangles(
                Arrays.copyOf(plane.coordinates(), plane.coordinates().length + 3),
                Arrays.copyOf(plane.corners(), 3 * plane.count() + 3),
                Arrays.copyOf(plane.edgeTags(), 3 * plane.count() + 3),
                Arrays.copyOf(plane.regions(), plane.count() + 1));
        System.arraycopy(point.toArray(), 0, finer.coordinates(), plane.coordinates().length, 3);
        System.arraycopy(plane.corners(), edge - edge % 3, finer.corners(), 3 * plane.count(), 3);
        System.arraycopy(plane.edgeTags(), edge - edge % 3, finer.edgeTags(), 3 * plane.count(), 3);
        finer.regions()[plane.count()] = plane.regions()[edge / 3];
        for (int step = 1; step <= 2; step++) {
            int own = step == 1 ? edge : 3 * plane.count() + edge % 3;
            finer.corners()[next(own, step)] = plane.vertexCount();
            finer.edgeTags()[next(own, 3 - step)] = MeshArrays.INTERIOR;
        }
        return finer;
    }

    private static Triangles sorted(Triangles plane) {
        double[] at = plane.coordinates();
        int[] order = IntStream.range(0, plane.vertexCount())
                .boxed()
                .sorted(Comparator.comparingDouble(vertex -> at[3 * vertex + 1] + SLOPE * at[3 * vertex]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] ranks = new int[order.length];
        double[] coordinates = new double[at.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
            System.arraycopy(at, 3 * order[rank], coordinates, 3 * rank, 3);
        }
        return new Triangles(
                coordinates,
                Arrays.stream(plane.corners()).map(vertex -> ranks[vertex]).toArray(),
                plane.edgeTags(),
                plane.regions());
    }
}
