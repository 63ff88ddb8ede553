package org.worldtube.adapt.internal.jump;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.Triangles;

/**
 * Triangles that are cut along a curve. A vertex near a crossing moves onto it, which avoids slivers, and other crossed
 * edges are split. Walls and the interfaces of regions stay where they are.
 */
final class TriangleCutter {
    /** A vertex moves by at most this fraction of an edge, and leaves its triangles at least that of their area. Empirical. */
    private static final double SNAP = 0.3;

    /** Each round halves the crossings on an edge. */
    private static final int MAX_ROUNDS = 10;

    /** Its corners are anticlockwise, and each has the tag of the edge opposite. */
    record Triangle(int[] corners, int[] tags, int region) {
        int placeOf(int vertex) {
            return corners[0] == vertex ? 0 : corners[1] == vertex ? 1 : corners[2] == vertex ? 2 : -1;
        }

        int placeOpposite(Edge edge) {
            return 3 - placeOf(edge.from) - placeOf(edge.to);
        }
    }

    /** Its ends, and the one or two triangles on it. */
    record Edge(int from, int to, List<Triangle> sides) {}

    private final List<double[]> points = new ArrayList<>();

    /** The triangles at each vertex. */
    private final List<List<Triangle>> stars = new ArrayList<>();

    TriangleCutter(Triangles base) {
        for (int vertex = 0; vertex < base.vertexCount(); vertex++) {
            addVertex(Arrays.copyOfRange(base.coordinates(), 3 * vertex, 3 * vertex + 2));
        }
        for (int first = 0; first < base.corners().length; first += 3) {
            add(new Triangle(
                    Arrays.copyOfRange(base.corners(), first, first + 3),
                    Arrays.copyOfRange(base.edgeTags(), first, first + 3),
                    base.regions()[first / 3]));
        }
    }

    /** False if that would take more than so many vertices; the triangles are then cut in part. */
    boolean cutAlong(JumpCurve curve, int mostVertices) {
        for (int round = 0; separateCrossings(curve); round++) {
            if (round == MAX_ROUNDS || points.size() > mostVertices) {
                return false;
            }
        }
        BitSet onCurve = new BitSet();
        for (Edge edge : edges()) {
            for (double place : crossings(curve, edge, onCurve)) {
                int near = place < 0.5 ? edge.from : edge.to;
                double distance = Math.min(place, 1 - place);
                if (distance < JumpCurve.RESOLUTION
                        || (distance < SNAP && !onCurve.get(near) && moves(near, edge, at(edge, place)))) {
                    onCurve.set(near);
                    break;
                }
            }
        }
        for (Edge edge : edges()) {
            double[] places = inner(crossings(curve, edge, onCurve));
            if (places.length > 0) {
                split(edge, places[0]);
            }
        }
        return true;
    }

    double[] point(int vertex) {
        return points.get(vertex);
    }

    double[] centre(Triangle triangle) {
        double[] foot = JumpCurve.between(point(triangle.corners[0]), point(triangle.corners[1]), 0.5);
        return JumpCurve.between(foot, point(triangle.corners[2]), 1 / 3.0);
    }

    double area(Triangle triangle) {
        return area(point(triangle.corners[0]), point(triangle.corners[1]), point(triangle.corners[2]));
    }

    /** Positive if they are anticlockwise. */
    static double area(double[] a, double[] b, double[] c) {
        return ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
    }

    List<Triangle> triangles() {
        return IntStream.range(0, stars.size())
                .boxed()
                .flatMap(vertex -> stars.get(vertex).stream().filter(triangle -> triangle.corners[0] == vertex))
                .toList();
    }

    /** The longest first: splitting in that order keeps the angles best. */
    List<Edge> edges() {
        return IntStream.range(0, stars.size())
                .boxed()
                .flatMap(vertex ->
                        neighbours(vertex).filter(other -> other > vertex).mapToObj(other -> edge(vertex, other)))
                .sorted(Comparator.comparingDouble(this::length).reversed())
                .toList();
    }

    double length(Edge edge) {
        return Math.hypot(point(edge.to)[0] - point(edge.from)[0], point(edge.to)[1] - point(edge.from)[1]);
    }

    /** With a new region for each of {@link #triangles}. */
    Triangles toTriangles(int[] regions) {
        List<Triangle> all = triangles();
        return new Triangles(
                points.stream()
                        .flatMapToDouble(point -> Arrays.stream(Arrays.copyOf(point, 3)))
                        .toArray(),
                all.stream()
                        .flatMapToInt(triangle -> Arrays.stream(triangle.corners))
                        .toArray(),
                all.stream()
                        .flatMapToInt(triangle -> Arrays.stream(triangle.tags))
                        .toArray(),
                regions);
    }

    /** Splits the edges that cross a thin layer, in the layer, and tells whether there were any. */
    private boolean separateCrossings(JumpCurve curve) {
        int before = points.size();
        for (Edge edge : edges()) {
            double[] places = inner(curve.crossings(point(edge.from), point(edge.to)));
            if (places.length > 1) {
                split(edge, (places[places.length / 2 - 1] + places[places.length / 2]) / 2);
            }
        }
        return points.size() > before;
    }

    private double[] crossings(JumpCurve curve, Edge edge, BitSet onCurve) {
        return onCurve.get(edge.from)
                        && onCurve.get(edge.to)
                        && curve.side(centre(edge.sides.get(0)))
                                != curve.side(centre(edge.sides.get(edge.sides.size() - 1)))
                ? new double[0]
                : curve.crossings(point(edge.from), point(edge.to));
    }

    private static double[] inner(double[] places) {
        return Arrays.stream(places)
                .filter(place -> Math.min(place, 1 - place) >= JumpCurve.RESOLUTION)
                .toArray();
    }

    /** Moves a vertex along an edge, unless that would bend a wall or an interface, or flatten a triangle. */
    private boolean moves(int vertex, Edge along, double[] target) {
        double[] origin = point(vertex);
        List<Edge> fixed = neighbours(vertex)
                .mapToObj(other -> edge(vertex, other))
                .filter(edge -> edge.sides.size() == 1 || edge.sides.get(0).region != edge.sides.get(1).region)
                .toList();
        boolean slides = fixed.size() == 2
                && tag(fixed.get(0)) == tag(fixed.get(1))
                && fixed.stream().anyMatch(edge -> edge.to == along.from + along.to - vertex)
                && area(point(fixed.get(0).to), origin, point(fixed.get(1).to)) == 0;
        if (!fixed.isEmpty() && !slides) {
            return false;
        }
        List<Triangle> star = stars.get(vertex);
        double[] areas = star.stream().mapToDouble(this::area).toArray();
        points.set(vertex, target);
        boolean fits = IntStream.range(0, areas.length).allMatch(index -> area(star.get(index)) > SNAP * areas[index]);
        points.set(vertex, fits ? target : origin);
        return fits;
    }

    private void split(Edge edge, double place) {
        int middle = addVertex(at(edge, place));
        for (Triangle whole : edge(edge.from, edge.to).sides) {
            Arrays.stream(whole.corners).forEach(corner -> stars.get(corner).remove(whole));
            for (int kept : new int[] {edge.from, edge.to}) {
                Triangle half = new Triangle(whole.corners.clone(), whole.tags.clone(), whole.region);
                half.corners[whole.placeOf(edge.from + edge.to - kept)] = middle;
                half.tags[whole.placeOf(kept)] = MeshArrays.INTERIOR;
                add(half);
            }
        }
    }

    private double[] at(Edge edge, double place) {
        return JumpCurve.between(point(edge.from), point(edge.to), place);
    }

    private static int tag(Edge edge) {
        Triangle side = edge.sides.get(0);
        return side.tags[side.placeOpposite(edge)];
    }

    private Edge edge(int from, int to) {
        return new Edge(
                from,
                to,
                stars.get(from).stream()
                        .filter(triangle -> triangle.placeOf(to) >= 0)
                        .toList());
    }

    private IntStream neighbours(int vertex) {
        return stars.get(vertex).stream()
                .flatMapToInt(triangle -> Arrays.stream(triangle.corners))
                .filter(other -> other != vertex)
                .distinct();
    }

    private int addVertex(double[] point) {
        points.add(point);
        stars.add(new ArrayList<>());
        return points.size() - 1;
    }

    private void add(Triangle triangle) {
        Arrays.stream(triangle.corners).forEach(corner -> stars.get(corner).add(triangle));
    }
}
