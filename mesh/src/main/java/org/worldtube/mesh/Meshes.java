package org.worldtube.mesh;

import java.util.List;
import org.worldtube.mesh.internal.LongestEdgeMarks;

/** Starting meshes. */
public final class Meshes {
    private static final List<List<String>> SIDES =
            List.of(List.of("left"), List.of("right"), List.of("bottom"), List.of("top"));
    /** The tags of the low and the high face along each axis. */
    private static final int[][] SIDE_TAGS = {{0, 1}, {2, 3}, {Mesh.START, Mesh.END}};

    private static final int[][] AXIS_ORDERS = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    private static final int MAX_BRICKS = Integer.MAX_VALUE / 32;

    private Meshes() {}

    /**
     * A box from t = 0, with the walls {@code left}, {@code right}, {@code bottom} and {@code top}. Each brick is cut
     * into six cells around the diagonal from its lowest to its highest corner.
     *
     * @throws BadInputException if the box is empty or not finite, or a count is below 1 or too large to index
     */
    public static Mesh box(
            double minX, double maxX, double minY, double maxY, double endTime, int bricksX, int bricksY, int bricksT) {
        double[] low = {minX, minY, 0};
        double[] high = {maxX, maxY, endTime};
        int[] counts = {bricksX, bricksY, bricksT};
        for (int axis = 0; axis < 3; axis++) {
            if (!(high[axis] > low[axis] && Double.isFinite(high[axis] - low[axis]) && counts[axis] > 0)) {
                throw new BadInputException("a box needs a finite, positive side and at least one brick in "
                        + "xyt".charAt(axis) + ", not " + counts[axis] + " from " + low[axis] + " to " + high[axis]);
            }
        }
        Bricks bricks = new Bricks(bricksX, bricksY, bricksT);
        if (bricks.count() > MAX_BRICKS) {
            throw new BadInputException("a box has at most " + MAX_BRICKS + " bricks");
        }
        int[] strides = {1, bricksX + 1, (bricksX + 1) * (bricksY + 1)};
        double[] coordinates = new double[3 * strides[2] * (bricksT + 1)];
        for (int index = 0; index < coordinates.length; index++) {
            int axis = index % 3;
            int step = index / 3 / strides[axis] % (counts[axis] + 1);
            coordinates[index] =
                    step == counts[axis] ? high[axis] : low[axis] + (high[axis] - low[axis]) * step / counts[axis];
        }
        int[] cells = new int[24 * (int) bricks.count()];
        int[] faceTags = new int[cells.length];
        for (int brick = 0; brick < cells.length / 24; brick++) {
            int[] place = {brick % bricksX, brick / bricksX % bricksY, brick / bricksX / bricksY};
            for (int path = 0; path < 6; path++) {
                int[] axes = AXIS_ORDERS[path];
                int at = 24 * brick + 4 * path;
                cells[at] = place[0] + place[1] * strides[1] + place[2] * strides[2];
                for (int step = 0; step < 3; step++) {
                    cells[at + step + 1] = cells[at + step] + strides[axes[step]];
                }
                faceTags[at] = place[axes[0]] == counts[axes[0]] - 1 ? SIDE_TAGS[axes[0]][1] : Mesh.INTERIOR;
                faceTags[at + 1] = Mesh.INTERIOR;
                faceTags[at + 2] = Mesh.INTERIOR;
                faceTags[at + 3] = place[axes[2]] == 0 ? SIDE_TAGS[axes[2]][0] : Mesh.INTERIOR;
            }
        }
        return new Mesh(LongestEdgeMarks.mark(coordinates, cells, faceTags, new int[0]), SIDES, bricks);
    }
}
