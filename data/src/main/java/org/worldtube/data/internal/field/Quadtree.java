package org.worldtube.data.internal.field;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.worldtube.mesh.Bounds;

/**
 * A region quadtree whose leaves list the triangles that meet them. Its squares do not overlap, so a point is found
 * without backtracking, several times as fast as in a {@code BoxTree}.
 */
final class Quadtree {
    private static final int FEW = 10;

    /**
     * A square. A leaf lists the triangles whose boxes meet it, and any other has four quarters.
     *
     * @param block the number of one that has quarters
     */
    record Square(double centreX, double centreY, double half, Square[] quarters, int[] triangles, int block) {
        boolean isLeaf() {
            return quarters.length == 0;
        }

        boolean meets(Bounds box) {
            return box.minX() <= centreX + half
                    && box.maxX() >= centreX - half
                    && box.minY() <= centreY + half
                    && box.maxY() >= centreY - half;
        }
    }

    private static final Square[] NO_QUARTERS = {};
    private static final int[] NO_TRIANGLES = {};

    private final double[] x;
    private final double[] y;
    private final int[] corners;
    private final Square root;
    private int blocks;

    Quadtree(double[] x, double[] y, int[] corners) {
        this.x = x;
        this.y = y;
        this.corners = corners;
        DoubleSummaryStatistics across =
                Arrays.stream(corners).mapToDouble(node -> x[node]).summaryStatistics();
        DoubleSummaryStatistics up =
                Arrays.stream(corners).mapToDouble(node -> y[node]).summaryStatistics();
        // Twice as large as needed, so that rounding leaves no node outside.
        double half = Math.max(across.getMax() - across.getMin(), up.getMax() - up.getMin());
        root = build(
                (across.getMin() + across.getMax()) / 2,
                (up.getMin() + up.getMax()) / 2,
                half,
                IntStream.range(0, corners.length / 3).toArray());
    }

    Square root() {
        return root;
    }

    int blockCount() {
        return blocks;
    }

    /** The triangles that may hold a point. */
    int[] near(double pointX, double pointY) {
        Square square = root;
        while (!square.isLeaf()) {
            square = square.quarters[(pointX < square.centreX ? 0 : 1) + (pointY < square.centreY ? 0 : 2)];
        }
        return square.triangles;
    }

    private Square build(double centreX, double centreY, double half, int[] triangles) {
        int[] sizes = new int[4];
        byte[] met = new byte[triangles.length];
        int small = 0;
        for (int place = 0; place < triangles.length; place++) {
            int first = 3 * triangles[place];
            double west = min(x, first);
            double east = max(x, first);
            double south = min(y, first);
            double north = max(y, first);
            small += Math.max(east - west, north - south) < 2 * half ? 1 : 0;
            for (int quarter = 0; quarter < 4; quarter++) {
                if ((quarter % 2 == 0 ? west <= centreX : east >= centreX)
                        && (quarter < 2 ? south <= centreY : north >= centreY)) {
                    met[place] |= (byte) (1 << quarter);
                    sizes[quarter]++;
                }
            }
        }
        // Triangles that are larger than the square would be in most of its quarters too.
        if (triangles.length <= FEW || 2 * small < triangles.length) {
            return new Square(centreX, centreY, half, NO_QUARTERS, triangles, -1);
        }
        Square[] quarters = new Square[4];
        for (int quarter = 0; quarter < 4; quarter++) {
            int[] own = new int[sizes[quarter]];
            for (int place = 0, next = 0; next < own.length; place++) {
                if ((met[place] >> quarter & 1) != 0) {
                    own[next++] = triangles[place];
                }
            }
            quarters[quarter] = build(
                    centreX + (quarter % 2 == 0 ? -half : half) / 2,
                    centreY + (quarter < 2 ? -half : half) / 2,
                    half / 2,
                    own);
        }
        return new Square(centreX, centreY, half, quarters, NO_TRIANGLES, blocks++);
    }

    private double min(double[] coordinates, int first) {
        return Math.min(
                coordinates[corners[first]],
                Math.min(coordinates[corners[first + 1]], coordinates[corners[first + 2]]));
    }

    private double max(double[] coordinates, int first) {
        return Math.max(
                coordinates[corners[first]],
                Math.max(coordinates[corners[first + 1]], coordinates[corners[first + 2]]));
    }
}
