package org.worldtube.post.internal.slice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.internal.EdgeTable;
import org.worldtube.post.internal.slice.CellSection.Corner;

/**
 * A solution on tetrahedra at one time. The plane meets a cell in a triangle or a quadrilateral, on which φ is a
 * polynomial of the same degree; a quadrilateral becomes two triangles. Neighbours share their nodes.
 */
public final class TetrahedronSlice extends PlaneView {
    private final Solution solution;

    private final int degree;
    /** A triangle's nodes, as the degree times their barycentric coordinates: corners, edges, and then the inside. */
    private final List<int[]> steps = new ArrayList<>();

    private final int[][] placeOfSteps;
    private final int[] origins;
    private final int[] nodes;

    private int triangleCount;

    public TetrahedronSlice(Solution solution, TimeSpans spans, double time) {
        super(time);
        this.solution = solution;

        degree = Math.max(1, solution.degree());
        placeOfSteps = new int[degree + 1][degree + 1];
        orderNodes();
        int[] cells = spans.cellsAt(time);
        origins = new int[2 * cells.length];
        nodes = new int[origins.length * steps.size()];

        CellSection outline = new CellSection(solution.mesh(), spans, time);
        Builder builder = new Builder();
        for (int cell : cells) {
            int corners = outline.cut(cell);
            for (int last = 2; last < corners; last++) {
                builder.add(cell, outline.corner(0), outline.corner(last - 1), outline.corner(last));
            }
        }
    }

    @Override
    public Shape shape() {
        return Shape.TRIANGLE;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public int cellCount() {
        return triangleCount;
    }

    @Override
    public int node(int cell, int i, int j, int k) {
        return nodes[cell * steps.size() + placeOfSteps[i][j]];
    }

    @Override
    public int meshCell(int cell) {
        return origins[cell];
    }

    @Override
    public double functional(int cell) {
        return solution.localFunctional(origins[cell]);
    }

    @Override
    public void flux(int cell, double[] flux) {
        solution.flux(origins[cell], flux);
    }

    private void orderNodes() {
        for (int corner = 0; corner < 3; corner++) {
            steps.add(onEdge(corner, 0));
        }
        for (int edge = 0; edge < 3; edge++) {
            for (int step = 1; step < degree; step++) {
                steps.add(onEdge(edge, step));
            }
        }
        for (int j = 1; j < degree; j++) {
            for (int i = 1; i + j < degree; i++) {
                steps.add(new int[] {degree - i - j, i, j});
            }
        }
        for (int place = 0; place < steps.size(); place++) {
            placeOfSteps[steps.get(place)[1]][steps.get(place)[2]] = place;
        }
    }

    private int[] onEdge(int from, int step) {
        int[] node = new int[3];
        node[from] = degree - step;
        node[(from + 1) % 3] = step;
        return node;
    }

    private final class Builder {
        private final EdgeTable cornerNodes = new EdgeTable();
        /** The first of an edge's nodes, which follow each other from its lower end. */
        private final EdgeTable edgeNodes = new EdgeTable();

        private final double[] barycentric = new double[4];

        void add(int cell, Corner... corners) {
            int known = nodeCount();
            int start = triangleCount * steps.size();
            int next = start;
            for (Corner corner : corners) {
                nodes[next++] = reserve(cornerNodes.number(corner.from, corner.to, nodeCount()), 1);
            }
            int inner = degree - 1;
            for (int edge = 0; edge < 3 && inner > 0; edge++) {
                int from = nodes[start + edge];
                int to = nodes[start + (edge + 1) % 3];
                int first = reserve(edgeNodes.number(from, to, nodeCount()), inner);
                for (int step = 0; step < inner; step++) {
                    nodes[next++] = first + (from < to ? step : inner - 1 - step);
                }
            }
            while (next < start + steps.size()) {
                nodes[next++] = reserve(nodeCount(), 1);
            }
            for (int place = 0; place < steps.size(); place++) {
                if (nodes[start + place] >= known) {
                    evaluate(nodes[start + place], cell, corners, steps.get(place));
                }
            }
            origins[triangleCount++] = cell;
        }

        private void evaluate(int node, int cell, Corner[] corners, int[] weights) {
            Arrays.fill(barycentric, 0);
            double x = 0;
            double y = 0;
            for (int corner = 0; corner < 3; corner++) {
                double weight = (double) weights[corner] / degree;
                x += weight * corners[corner].x;
                y += weight * corners[corner].y;
                for (int k = 0; k < 4; k++) {
                    barycentric[k] += weight * corners[corner].barycentric[k];
                }
            }
            set(node, x, y, solution.inCell(cell, barycentric));
        }
    }
}
