package org.worldtube.post.internal.map;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.CellView;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.EdgeTable;
import org.worldtube.post.internal.series.Exposure;

/** The nodes of the maps and their triangles, which Rivara's bisection of longest edges keeps conforming. */
final class SampleMesh {
    private final double threshold;
    private final List<SampleNode> nodes = new ArrayList<>();
    private final List<SampleTriangle> triangles = new ArrayList<>();

    /** From the x and y of points, and three points for each anticlockwise triangle. Unused points are left out. */
    private SampleMesh(double[][] points, int[] corners, double threshold) {
        this.threshold = threshold;
        SampleNode[] atPoints = new SampleNode[points.length];
        for (int point : corners) {
            if (atPoints[point] == null) {
                atPoints[point] = add(new SampleNode(points[point][0], points[point][1], Exposure.NONE));
            }
        }
        EdgeTable edges = new EdgeTable();
        for (int first = 0; first < corners.length; first += 3) {
            SampleNode[] ends = new SampleNode[3];
            SampleNode[] middles = new SampleNode[3];
            for (int edge = 0; edge < 3; edge++) {
                int from = corners[first + edge];
                int to = corners[first + (edge + 1) % 3];
                int number = edges.number(from, to, nodes.size());
                ends[edge] = atPoints[from];
                middles[edge] = number < nodes.size() ? nodes.get(number) : between(atPoints[from], atPoints[to]);
            }
            triangles.add(new SampleTriangle(ends, middles).joined());
        }
    }

    /** On the triangles of a slice. */
    static SampleMesh on(CellView slice, double threshold) {
        double[][] points = new double[slice.nodeCount()][3];
        int[] corners = new int[3 * slice.cellCount()];
        for (int index = 0; index < corners.length; index++) {
            int corner = index % 3;
            corners[index] =
                    slice.node(index / 3, corner == 1 ? slice.degree() : 0, corner == 2 ? slice.degree() : 0, 0);
            slice.locate(corners[index], points[corners[index]]);
        }
        return new SampleMesh(points, corners, threshold);
    }

    /** On the two halves of a box. */
    static SampleMesh over(Bounds box, double threshold) {
        return new SampleMesh(
                new double[][] {
                    {box.minX(), box.minY()},
                    {box.maxX(), box.minY()},
                    {box.maxX(), box.maxY()},
                    {box.minX(), box.maxY()}
                },
                new int[] {0, 1, 2, 0, 2, 3},
                threshold);
    }

    /** In the order in which they were made. */
    List<SampleNode> nodes() {
        return nodes;
    }

    List<SampleTriangle> triangles() {
        return triangles;
    }

    /** Bisects these triangles, and others as far as conformity needs. Returns the new ones. */
    List<SampleTriangle> bisect(List<SampleTriangle> marked) {
        int old = triangles.size();
        Deque<SampleTriangle> path = new ArrayDeque<>(marked);
        while (!path.isEmpty()) {
            SampleTriangle triangle = path.element();
            SampleTriangle neighbour = triangle.middle(0).across(triangle);
            if (triangle.isCut()) {
                path.pop();
            } else if (neighbour != null && neighbour.squaredLength() > triangle.squaredLength()) {
                path.push(neighbour);
            } else {
                cutLongestEdge(triangle, neighbour);
            }
        }
        List<SampleTriangle> made = triangles.subList(old, triangles.size()).stream()
                .filter(triangle -> !triangle.isCut())
                .toList();
        triangles.removeIf(SampleTriangle::isCut);
        return made;
    }

    /** The neighbour has no longer edge, but may have an equal one in first place. */
    private void cutLongestEdge(SampleTriangle triangle, @Nullable SampleTriangle neighbour) {
        SampleNode middle = triangle.middle(0);
        SampleNode nearFirst = between(triangle.corner(0), middle);
        SampleNode nearSecond = between(middle, triangle.corner(1));
        halve(triangle, 0, nearFirst, nearSecond);
        if (neighbour != null) {
            halve(neighbour, neighbour.edgeAround(middle), nearSecond, nearFirst);
        }
    }

    private void halve(SampleTriangle triangle, int edge, SampleNode nearFirst, SampleNode nearSecond) {
        SampleNode inner = between(triangle.middle(edge + 1), triangle.middle(edge + 2));
        triangles.addAll(triangle.halves(edge, nearFirst, nearSecond, inner));
    }

    /** Earlier slabs met the tolerance without this node, so their part of its exposure is interpolated. */
    private SampleNode between(SampleNode a, SampleNode b) {
        return add(new SampleNode((a.x + b.x) / 2, (a.y + b.y) / 2, Exposure.between(a.past, b.past, threshold)));
    }

    private SampleNode add(SampleNode node) {
        nodes.add(node);
        return node;
    }
}
