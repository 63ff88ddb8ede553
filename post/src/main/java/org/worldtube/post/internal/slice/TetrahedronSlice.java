package org.worldtube.post.internal.slice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.internal.EdgeTable;

/**
 * A solution on tetrahedra at one time. The plane meets a cell in a triangle or a quadrilateral, on which φ is a
 * polynomial of the same degree; a quadrilateral becomes two triangles. Neighbours share their nodes.
 */
public final class TetrahedronSlice {
    private final Solution solution;
    private final int degree;
    private final PlaneField.NodeCollector nodes = new PlaneField.NodeCollector();
    private final EdgeTable cornerNodes = new EdgeTable();
    /** The first of an edge's nodes, which follow each other from its end with the lower number. */
    private final EdgeTable edgeNodes = new EdgeTable();
    /** The nodes of the current triangle, by their steps i and j. */
    private final int[][] numbers;

    private final double[] barycentric = new double[4];

    private TetrahedronSlice(Solution solution) {
        this.solution = solution;
        degree = Math.max(1, solution.degree());
        numbers = new int[degree + 1][degree + 1];
    }

    public static PlaneField of(Solution solution, TimeSpans spans, double time) {
        TetrahedronSlice slice = new TetrahedronSlice(solution);
        List<int[]> local = PlaneField.localNodes(CellView.Shape.TRIANGLE, slice.degree);
        CellSection section = new CellSection(solution.mesh(), spans, time);
        IntStream.Builder cellNodes = IntStream.builder();
        IntStream.Builder origins = IntStream.builder();
        for (int cell : spans.cellsAt(time)) {
            int corners = section.cut(cell);
            for (int last = 2; last < corners; last++) {
                slice.numberNodes(cell, section.corner(0), section.corner(last - 1), section.corner(last));
                local.forEach(steps -> cellNodes.add(slice.numbers[steps[0]][steps[1]]));
                origins.add(cell);
            }
        }
        int[] meshCells = origins.build().toArray();
        CellData data = new CellData(cell -> cell, solution::localFunctional, solution::flux);
        return slice.nodes.field(
                CellView.Shape.TRIANGLE,
                slice.degree,
                time,
                cellNodes.build().toArray(),
                data.select(cell -> meshCells[cell]));
    }

    /** First the corners, then the edges, then the interior. */
    private void numberNodes(int cell, CellSection.Corner... corners) {
        int[] ends = new int[3];
        for (int corner = 0; corner < 3; corner++) {
            ends[corner] = cornerNodes.number(corners[corner].from, corners[corner].to, nodes.count());
            setNode(ends[corner], cell, corners, onEdge(corner, 0));
        }
        for (int edge = 0; edge < 3 && degree > 1; edge++) {
            int from = ends[edge];
            int to = ends[(edge + 1) % 3];
            int first = edgeNodes.number(from, to, nodes.count());
            for (int step = 1; step < degree; step++) {
                setNode(first + step - 1, cell, corners, onEdge(edge, from < to ? step : degree - step));
            }
        }
        for (int j = 1; j < degree; j++) {
            for (int i = 1; i + j < degree; i++) {
                setNode(nodes.count(), cell, corners, new int[] {degree - i - j, i, j});
            }
        }
    }

    private int[] onEdge(int from, int step) {
        int[] steps = new int[3];
        steps[from] = degree - step;
        steps[(from + 1) % 3] = step;
        return steps;
    }

    /** The steps are the degree times the node's barycentric coordinates. Only a new node is evaluated. */
    private void setNode(int node, int cell, CellSection.Corner[] corners, int[] steps) {
        numbers[steps[1]][steps[2]] = node;
        if (node < nodes.count()) {
            return;
        }
        Arrays.fill(barycentric, 0);
        double x = 0;
        double y = 0;
        for (int corner = 0; corner < 3; corner++) {
            double weight = (double) steps[corner] / degree;
            x += weight * corners[corner].x;
            y += weight * corners[corner].y;
            for (int k = 0; k < 4; k++) {
                barycentric[k] += weight * corners[corner].barycentric[k];
            }
        }
        nodes.add(x, y, solution.inCell(cell, barycentric));
    }
}
