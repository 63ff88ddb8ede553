package org.worldtube.post.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/** Finds the surface in space-time on which φ has a given level, by marching tetrahedra. */
final class MarchingTetrahedra {
    private static final int MAX_DIVISIONS = 3;
    private static final int[][] AXIS_ORDERS = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

    /** A point of the surface, and a bit for each face of its cell that it lies on. */
    private record LevelCrossing(double[] place, int faces) {}

    private final Solution slab;
    private final Mesh mesh;
    private final DoubleUnaryOperator level;
    private final VertexClustering triangles;
    /** The barycentric coordinates of the points that divide a cell, and the four points of each part. */
    private final List<double[]> lattice = new ArrayList<>();

    private final List<int[]> parts = new ArrayList<>();
    /** φ less the level: at the mesh's vertices, and at the lattice of the cell at hand. */
    private final double[] vertexExcess;

    private final double[] excess;

    private MarchingTetrahedra(Solution slab, int divisions, DoubleUnaryOperator level, VertexClustering triangles) {
        this.slab = slab;
        this.level = level;
        this.triangles = triangles;
        mesh = slab.mesh();
        divide(divisions);
        excess = new double[lattice.size()];
        vertexExcess = new double[mesh.vertexCount()];
        Arrays.fill(vertexExcess, Double.NaN);
    }

    /** Adds the surface within a span of time, with up to so many parts in a cell. */
    static void trace(
            Solution solution,
            double partsPerCell,
            Extent span,
            DoubleUnaryOperator level,
            VertexClustering triangles) {
        int divisions = solution.degree() == 1 && !solution.isTensorProduct()
                ? 1
                : Math.max(1, Math.min(MAX_DIVISIONS, (int) Math.cbrt(partsPerCell)));
        double[] slabTimes = solution.slabTimes();
        for (int next = 0; next < slabTimes.length - 1 && slabTimes[next] < span.high(); next++) {
            if (slabTimes[next + 1] > span.low()) {
                MarchingTetrahedra marcher =
                        new MarchingTetrahedra(solution.slabs().get(next), divisions, level, triangles);
                IntStream.range(0, marcher.mesh.cellCount()).forEach(marcher::cut);
            }
        }
    }

    /** Freudenthal's division: the cell is 1 ≥ a ≥ b ≥ c ≥ 0, and a part walks across a cube, an axis at a time. */
    private void divide(int divisions) {
        for (int cube = 0; cube < divisions * divisions * divisions; cube++) {
            for (int[] order : AXIS_ORDERS) {
                int[] at = {cube % divisions, cube / divisions % divisions, cube / divisions / divisions};
                List<double[]> walk = new ArrayList<>(List.of(barycentric(at, divisions)));
                for (int axis : order) {
                    at[axis]++;
                    walk.add(barycentric(at, divisions));
                }
                if (walk.stream().flatMapToDouble(Arrays::stream).allMatch(weight -> weight >= 0)) {
                    parts.add(walk.stream().mapToInt(this::number).toArray());
                }
            }
        }
    }

    private static double[] barycentric(int[] at, double divisions) {
        return new double[] {
            (divisions - at[0]) / divisions, (at[0] - at[1]) / divisions, (at[1] - at[2]) / divisions, at[2] / divisions
        };
    }

    private int number(double[] point) {
        for (int known = 0; known < lattice.size(); known++) {
            if (Arrays.equals(lattice.get(known), point)) {
                return known;
            }
        }
        lattice.add(point);
        return lattice.size() - 1;
    }

    private void cut(int cell) {
        int inside = 0;
        for (int point = 0; point < excess.length; point++) {
            excess[point] = excessAt(cell, lattice.get(point));
            inside += excess[point] > 0 ? 1 : 0;
        }
        if (inside > 0 && inside < excess.length) {
            int drawnFaces = drawnFaces(cell);
            for (int[] part : parts) {
                cutPart(cell, part, drawnFaces);
            }
        }
    }

    private double excessAt(int cell, double[] point) {
        int vertex = -1;
        for (int corner = 0; corner < 4; corner++) {
            vertex = point[corner] == 1 ? mesh.vertex(cell, corner) : vertex;
        }
        if (vertex >= 0 && !Double.isNaN(vertexExcess[vertex])) {
            return vertexExcess[vertex];
        }
        double found = slab.inCell(cell, point) - level.applyAsDouble(coordinate(cell, point, 2));
        if (vertex >= 0) {
            vertexExcess[vertex] = found;
        }
        return found;
    }

    private void cutPart(int cell, int[] part, int drawnFaces) {
        int[] sorted = new int[4];
        int inside = 0;
        int outside = 4;
        for (int point : part) {
            sorted[excess[point] > 0 ? inside++ : --outside] = point;
        }
        List<LevelCrossing> outline = new ArrayList<>();
        for (int in = 0; in < inside; in++) {
            for (int out = inside; out < 4; out++) {
                // There and back, so that four crossings go round.
                outline.add(crossing(cell, sorted[in], sorted[in == 0 ? out : 3 + inside - out]));
            }
        }
        for (int last = 2; last < outline.size(); last++) {
            LevelCrossing[] corners = {outline.get(0), outline.get(last - 1), outline.get(last)};
            boolean[] lines = new boolean[3];
            for (int side = 0; side < 3; side++) {
                lines[side] = (corners[side].faces() & corners[(side + 1) % 3].faces() & drawnFaces) != 0;
            }
            triangles.add(new double[][] {corners[0].place(), corners[1].place(), corners[2].place()}, lines);
        }
    }

    private LevelCrossing crossing(int cell, int inside, int outside) {
        double fraction = excess[inside] / (excess[inside] - excess[outside]);
        double[] from = lattice.get(inside);
        double[] to = lattice.get(outside);
        double[] point = new double[4];
        int faces = 0;
        for (int corner = 0; corner < 4; corner++) {
            point[corner] = from[corner] + fraction * (to[corner] - from[corner]);
            faces |= point[corner] == 0 ? 1 << corner : 0;
        }
        double[] place = {coordinate(cell, point, 0), coordinate(cell, point, 1), coordinate(cell, point, 2)};
        return new LevelCrossing(place, faces);
    }

    private double coordinate(int cell, double[] barycentric, int axis) {
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            sum += barycentric[corner] * coordinate(cell, corner, axis);
        }
        return sum;
    }

    private double coordinate(int cell, int corner, int axis) {
        return mesh.coordinate(mesh.vertex(cell, corner), axis);
    }

    /** All four, but where the cells are bricks: then those that lie in a side of one. */
    private int drawnFaces(int cell) {
        if (!slab.isTensorProduct()) {
            return 0b1111;
        }
        int faces = 0;
        for (int face = 0; face < 4; face++) {
            for (int axis = 0; axis < 3; axis++) {
                double first = coordinate(cell, face ^ 1, axis);
                boolean flat = first == coordinate(cell, face ^ 2, axis) && first == coordinate(cell, face ^ 3, axis);
                faces |= flat ? 1 << face : 0;
            }
        }
        return faces;
    }
}
