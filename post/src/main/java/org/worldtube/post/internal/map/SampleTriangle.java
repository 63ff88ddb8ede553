package org.worldtube.post.internal.map;

import java.util.List;

/** A triangle of the maps, with a node at each corner and in the middle of each edge. Edge 0 is the longest. */
final class SampleTriangle {
    /** Anticlockwise. Edge k runs from corner k to the next. */
    private final SampleNode[] corners = new SampleNode[3];

    private final SampleNode[] middles = new SampleNode[3];
    private final double squaredLength;
    private final double area;
    private boolean cut;

    InterpolationError error = InterpolationError.NONE;

    SampleTriangle(SampleNode[] anticlockwise, SampleNode[] onEdges) {
        int longest = 0;
        for (int edge = 1; edge < 3; edge++) {
            double length = anticlockwise[edge].squaredDistanceTo(anticlockwise[(edge + 1) % 3]);
            longest = length > anticlockwise[longest].squaredDistanceTo(anticlockwise[(longest + 1) % 3])
                    ? edge
                    : longest;
        }
        for (int corner = 0; corner < 3; corner++) {
            corners[corner] = anticlockwise[(longest + corner) % 3];
            middles[corner] = onEdges[(longest + corner) % 3];
        }
        squaredLength = corners[0].squaredDistanceTo(corners[1]);
        area = twiceArea(corners[0], corners[1], corners[2].x, corners[2].y) / 2;
    }

    /** Makes it known to its neighbours. */
    SampleTriangle joined() {
        for (SampleNode middle : middles) {
            middle.join(this);
        }
        return this;
    }

    SampleNode corner(int corner) {
        return corners[corner % 3];
    }

    SampleNode middle(int edge) {
        return middles[edge % 3];
    }

    boolean isCut() {
        return cut;
    }

    double squaredLength() {
        return squaredLength;
    }

    double area() {
        return area;
    }

    /** The barycentric coordinate of a point for one corner. */
    double weight(int corner, double x, double y) {
        return twiceArea(corner(corner + 1), corner(corner + 2), x, y) / (2 * area());
    }

    int edgeAround(SampleNode middle) {
        return List.of(middles).indexOf(middle);
    }

    /** The halves on either side of a cut to the middle of an edge, given the middles of the three new edges. */
    List<SampleTriangle> halves(int edge, SampleNode nearFirst, SampleNode nearSecond, SampleNode inner) {
        cut = true;
        SampleTriangle first = new SampleTriangle(
                new SampleNode[] {corner(edge), middle(edge), corner(edge + 2)},
                new SampleNode[] {nearFirst, inner, middle(edge + 2)});
        SampleTriangle second = new SampleTriangle(
                new SampleNode[] {middle(edge), corner(edge + 1), corner(edge + 2)},
                new SampleNode[] {nearSecond, middle(edge + 1), inner});
        return List.of(first.joined(), second.joined());
    }

    /** The four triangles between its six nodes, anticlockwise. */
    List<List<SampleNode>> quarters() {
        return List.of(
                List.of(corners[0], middles[0], middles[2]),
                List.of(corners[1], middles[1], middles[0]),
                List.of(corners[2], middles[2], middles[1]),
                List.of(middles));
    }

    private static double twiceArea(SampleNode a, SampleNode b, double x, double y) {
        return (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
    }
}
