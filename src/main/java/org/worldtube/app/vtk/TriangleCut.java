package org.worldtube.app.vtk;

import java.util.Arrays;
import org.worldtube.app.vtk.CellOutline.Corner;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.mesh.internal.EdgeTable;

/**
 * A solution on tetrahedra at one time. The plane meets a cell in a triangle or a quadrilateral, on which φ is a
 * polynomial of the same degree; a quadrilateral becomes two triangles. Neighbours share their points.
 */
public final class TriangleCut implements Grid {
    private final NodalSolution solution;
    private final CellShape shape;
    private final int[] origins;
    private final int[] triangles;
    /** x, y and φ of each point. */
    private double[] points;

    private int pointCount;
    private int triangleCount;

    TriangleCut(NodalSolution solution, TimeSpans spans, double time) {
        this.solution = solution;
        shape = CellShape.triangle(solution.degree());
        int[] cells = spans.cellsAt(time);
        origins = new int[2 * cells.length];
        triangles = new int[origins.length * shape.size()];
        points = new double[3 * (cells.length * shape.degree() * shape.degree() + 1)];
        CellOutline outline = new CellOutline(solution.mesh(), spans, time);
        Builder builder = new Builder();
        for (int cell : cells) {
            int corners = outline.cut(cell);
            for (int last = 2; last < corners; last++) {
                builder.add(cell, outline.corner(0), outline.corner(last - 1), outline.corner(last));
            }
        }
    }

    /** Whether the edge from a triangle's corner to its next one only splits a quadrilateral. */
    public boolean isDiagonal(int triangle, int corner) {
        int other = corner == 0 ? triangle - 1 : triangle + 1;
        return corner != 1 && other >= 0 && other < triangleCount && origins[other] == origins[triangle];
    }

    @Override
    public CellShape shape() {
        return shape;
    }

    @Override
    public int pointCount() {
        return pointCount;
    }

    @Override
    public int cellCount() {
        return triangleCount;
    }

    @Override
    public void locate(int point, double[] coordinates) {
        coordinates[0] = points[3 * point];
        coordinates[1] = points[3 * point + 1];
        coordinates[2] = 0;
    }

    @Override
    public double phi(int point) {
        return points[3 * point + 2];
    }

    @Override
    public int point(int cell, int node) {
        return triangles[cell * shape.size() + node];
    }

    @Override
    public double functional(int cell) {
        return solution.localFunctional(origins[cell]);
    }

    @Override
    public void flux(int cell, double[] flux) {
        solution.flux(origins[cell], flux);
    }

    private final class Builder {
        private final EdgeTable cornerPoints = new EdgeTable();
        /** The first of an edge's points, which follow each other from its lower end. */
        private final EdgeTable edgePoints = new EdgeTable();

        private final Corner[] corners = new Corner[3];
        private final double[] barycentric = new double[4];
        private final double[] local =
                new double[solution.phi().space().element().size()];
        private final double[] shapes = new double[local.length];

        void add(int cell, Corner a, Corner b, Corner c) {
            corners[0] = a;
            corners[1] = b;
            corners[2] = c;
            solution.phi().gather(cell, local);
            int known = pointCount;
            int start = triangleCount * shape.size();
            int node = start;
            for (Corner corner : corners) {
                triangles[node++] = reserve(cornerPoints.number(corner.from, corner.to, pointCount), 1);
            }
            int inner = shape.degree() - 1;
            for (int edge = 0; edge < 3 && inner > 0; edge++) {
                int from = triangles[start + edge];
                int to = triangles[start + (edge + 1) % 3];
                int first = reserve(edgePoints.number(from, to, pointCount), inner);
                for (int step = 0; step < inner; step++) {
                    triangles[node++] = first + (from < to ? step : inner - 1 - step);
                }
            }
            while (node < start + shape.size()) {
                triangles[node++] = reserve(pointCount, 1);
            }
            for (int place = 0; place < shape.size(); place++) {
                if (triangles[start + place] >= known) {
                    evaluate(triangles[start + place], shape.nodes().get(place));
                }
            }
            origins[triangleCount++] = cell;
        }

        /** Makes room for so many points from {@code first} on, if they are new. */
        private int reserve(int first, int count) {
            pointCount = Math.max(pointCount, first + count);
            if (3 * pointCount > points.length) {
                points = Arrays.copyOf(points, 6 * pointCount);
            }
            return first;
        }

        private void evaluate(int point, int[] steps) {
            Arrays.fill(barycentric, 0);
            for (int corner = 0; corner < 3; corner++) {
                double weight = (double) steps[corner] / shape.degree();
                points[3 * point] += weight * corners[corner].x;
                points[3 * point + 1] += weight * corners[corner].y;
                for (int k = 0; k < 4; k++) {
                    barycentric[k] += weight * corners[corner].barycentric[k];
                }
            }
            solution.phi().space().element().values(barycentric, shapes);
            points[3 * point + 2] = Dense.dot(shapes, local);
        }
    }
}
