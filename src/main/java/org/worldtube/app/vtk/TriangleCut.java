package org.worldtube.app.vtk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/**
 * A solution on tetrahedra at one time. The plane meets a cell in a triangle or a quadrilateral, on which φ is a
 * polynomial of the same degree; a quadrilateral becomes two triangles. Neighbours share their points.
 */
public final class TriangleCut implements Grid {
    /** The edges of a cell. Those that a plane crosses are sorted into a loop afterwards. */
    private static final int[][] EDGES = {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}};

    /** Where the plane meets a vertex, or the edge between two. */
    private record Corner(int low, int high, double x, double y, double[] barycentric) {}

    private record Point(double x, double y, double phi) {}

    private record Triangle(int cell, int[] points) {}

    private final Solution solution;
    private final CellShape shape;
    private final List<Point> points = new ArrayList<>();
    private final List<Triangle> triangles = new ArrayList<>();

    TriangleCut(Solution solution, TimeSpans spans, double time) {
        this.solution = solution;
        shape = CellShape.triangle(solution.degree());
        Mesh mesh = solution.mesh();
        Map<Long, Integer> known = new HashMap<>();
        double[] heights = new double[4];
        for (int cell : spans.cellsAt(time)) {
            for (int corner = 0; corner < 4; corner++) {
                heights[corner] = spans.after(mesh.coordinate(mesh.vertex(cell, corner), 2), time);
            }
            List<Corner> loop = outline(cell, heights);
            for (int last = 2; last < loop.size(); last++) {
                add(cell, new Corner[] {loop.get(0), loop.get(last - 1), loop.get(last)}, known);
            }
        }
    }

    /** Whether the edge from a triangle's corner to its next one only splits a quadrilateral. */
    public boolean isDiagonal(int triangle, int corner) {
        int other = corner == 0 ? triangle - 1 : triangle + 1;
        return corner != 1 && other >= 0 && other < triangles.size() && origin(other) == origin(triangle);
    }

    private int origin(int triangle) {
        return triangles.get(triangle).cell();
    }

    /** The corners of a cell's cut, anticlockwise. */
    private List<Corner> outline(int cell, double[] heights) {
        List<Corner> loop = new ArrayList<>(4);
        for (int corner = 0; corner < 4; corner++) {
            if (heights[corner] == 0) {
                loop.add(corner(cell, corner, corner, 0));
            }
        }
        for (int[] edge : EDGES) {
            double from = heights[edge[0]];
            double to = heights[edge[1]];
            if (Math.signum(from) * Math.signum(to) < 0) {
                loop.add(corner(cell, edge[0], edge[1], from / (from - to)));
            }
        }
        if (loop.size() == 4) {
            // In the order of EDGES, the first and the last of four crossed edges lie opposite each other.
            loop.add(2, loop.remove(3));
        }
        if (loop.size() > 2 && signedArea(loop) < 0) {
            loop.set(0, loop.set(2, loop.get(0)));
        }
        return loop;
    }

    private static double signedArea(List<Corner> loop) {
        Corner a = loop.get(0);
        Corner b = loop.get(1);
        Corner c = loop.get(2);
        Corner d = loop.get(loop.size() - 1);
        return (c.x() - a.x()) * (d.y() - b.y()) - (c.y() - a.y()) * (d.x() - b.x());
    }

    private Corner corner(int cell, int from, int to, double share) {
        Mesh mesh = solution.mesh();
        int a = mesh.vertex(cell, from);
        int b = mesh.vertex(cell, to);
        double[] barycentric = new double[4];
        barycentric[from] += 1 - share;
        barycentric[to] += share;
        return new Corner(
                Math.min(a, b),
                Math.max(a, b),
                mesh.coordinate(a, 0) + share * (mesh.coordinate(b, 0) - mesh.coordinate(a, 0)),
                mesh.coordinate(a, 1) + share * (mesh.coordinate(b, 1) - mesh.coordinate(a, 1)),
                barycentric);
    }

    private void add(int cell, Corner[] corners, Map<Long, Integer> known) {
        int[] numbers = new int[shape.size()];
        for (int node = 0; node < numbers.length; node++) {
            int[] steps = shape.nodes().get(node);
            Integer shared = null;
            if (node < 3) {
                shared = known.putIfAbsent(place(corners[node].low(), corners[node].high(), 0), points.size());
            } else if (node < 3 * shape.degree()) {
                int from = (node - 3) / (shape.degree() - 1);
                int to = (from + 1) % 3;
                int low = numbers[from] < numbers[to] ? from : to;
                long place = place(numbers[low], numbers[from + to - low], steps[low]);
                shared = known.putIfAbsent(place, points.size());
            }
            numbers[node] = shared == null ? points.size() : shared;
            if (shared == null) {
                points.add(evaluate(cell, corners, steps));
            }
        }
        triangles.add(new Triangle(cell, numbers));
    }

    /**
     * Names a point by what it lies between: two vertices of the mesh, or two points of the cut after one or two steps.
     * The odd factor loses nothing, and spreads the hash codes.
     */
    private static long place(int low, int high, int steps) {
        return ((long) low << 33 | (long) high << 2 | steps) * 0x9E3779B97F4A7C15L;
    }

    private Point evaluate(int cell, Corner[] corners, int[] steps) {
        double x = 0;
        double y = 0;
        double[] barycentric = new double[4];
        for (int corner = 0; corner < 3; corner++) {
            double weight = (double) steps[corner] / shape.degree();
            x += weight * corners[corner].x();
            y += weight * corners[corner].y();
            for (int k = 0; k < 4; k++) {
                barycentric[k] += weight * corners[corner].barycentric()[k];
            }
        }
        return new Point(x, y, solution.inCell(cell, barycentric));
    }

    @Override
    public CellShape shape() {
        return shape;
    }

    @Override
    public int pointCount() {
        return points.size();
    }

    @Override
    public int cellCount() {
        return triangles.size();
    }

    @Override
    public void locate(int point, double[] coordinates) {
        coordinates[0] = points.get(point).x();
        coordinates[1] = points.get(point).y();
        coordinates[2] = 0;
    }

    @Override
    public double phi(int point) {
        return points.get(point).phi();
    }

    @Override
    public int point(int cell, int node) {
        return triangles.get(cell).points()[node];
    }

    @Override
    public double functional(int cell) {
        return solution.localFunctional(origin(cell));
    }

    @Override
    public void flux(int cell, double[] flux) {
        solution.flux(origin(cell), flux);
    }
}
