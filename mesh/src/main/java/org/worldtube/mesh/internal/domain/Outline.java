package org.worldtube.mesh.internal.domain;

import java.util.List;
import java.util.function.IntFunction;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.geometry.PointList;

/**
 * Segments that enclose a part of the plane.
 *
 * @param segments two vertices a segment
 * @param segmentPatches the patch of each segment
 * @param holes three coordinates of a point in each enclosed part that is to be left out
 * @param places where a segment stands in its file, for messages
 */
public record Outline(
        double[] coordinates,
        int[] segments,
        int[] segmentPatches,
        List<List<String>> patches,
        double[] holes,
        List<RegionPoint> regionPoints,
        IntFunction<String> places)
        implements DomainGeometry {

    /** The rectangle under a box, with a box's names for its sides. */
    public static Outline of(Bounds box) {
        PointList corners = new PointList();
        for (int corner = 0; corner < 4; corner++) {
            corners.add(corner % 2 == 0 ? box.minX() : box.maxX(), corner < 2 ? box.minY() : box.maxY(), 0);
        }
        return new Outline(
                corners.finish(),
                new int[] {0, 2, 1, 3, 0, 1, 2, 3},
                new int[] {0, 1, 2, 3},
                List.of(List.of("left"), List.of("right"), List.of("bottom"), List.of("top")),
                new double[0],
                List.of(),
                side -> "a side of the box");
    }

    @Override
    public int dimension() {
        return 2;
    }
}
