package org.worldtube.post.internal.series;

import org.worldtube.mesh.Mesh;

/**
 * Oriented bounding boxes of the projections of cells on (x, y), each along the longest edge. A cell that is stretched
 * along an oblique velocity has an axis-parallel box many times as large.
 */
final class OrientedBoxes {
    /** The rectangle's centre, and its two axes over their half lengths. */
    private static final int NUMBERS = 6;

    /** More than the slack of {@link TimeLines}. */
    static final double MARGIN = 1.001;

    private final int[] cells;
    private final double[] rectangles;

    /** Those of some cells, numbered in their order. */
    OrientedBoxes(Mesh mesh, int[] cells) {
        this.cells = cells;
        rectangles = new double[Math.multiplyExact(NUMBERS, cells.length)];
        double[] xs = new double[4];
        double[] ys = new double[4];
        for (int box = 0; box < cells.length; box++) {
            for (int corner = 0; corner < 4; corner++) {
                xs[corner] = mesh.coordinate(mesh.vertex(cells[box], corner), 0);
                ys[corner] = mesh.coordinate(mesh.vertex(cells[box], corner), 1);
            }
            enclose(xs, ys, NUMBERS * box);
        }
    }

    int cell(int box) {
        return cells[box];
    }

    /** Whether an oriented box may meet the rectangle with this centre and these half sides. */
    boolean mayReach(int box, double x, double y, double reachX, double reachY) {
        int at = NUMBERS * box;
        double wayX = x - rectangles[at];
        double wayY = y - rectangles[at + 1];
        return Math.max(distance(at + 2, wayX, wayY, reachX, reachY), distance(at + 4, wayX, wayY, reachX, reachY))
                <= MARGIN;
    }

    /** The distance of that rectangle from a box's centre along one of its axes, in half lengths. */
    private double distance(int axis, double wayX, double wayY, double reachX, double reachY) {
        return Math.abs(wayX * rectangles[axis] + wayY * rectangles[axis + 1])
                - reachX * Math.abs(rectangles[axis])
                - reachY * Math.abs(rectangles[axis + 1]);
    }

    private void enclose(double[] xs, double[] ys, int at) {
        double edgeX = 0;
        double edgeY = 0;
        for (int from = 0; from < 3; from++) {
            for (int to = from + 1; to < 4; to++) {
                double x = xs[to] - xs[from];
                double y = ys[to] - ys[from];
                if (x * x + y * y > edgeX * edgeX + edgeY * edgeY) {
                    edgeX = x;
                    edgeY = y;
                }
            }
        }
        rectangles[at] = xs[0];
        rectangles[at + 1] = ys[0];
        for (int axis = 0; axis < 2; axis++) {
            double alongX = axis == 0 ? edgeX : -edgeY;
            double alongY = axis == 0 ? edgeY : edgeX;
            double low = 0;
            double high = 0;
            for (int corner = 1; corner < 4; corner++) {
                double reach = (xs[corner] - xs[0]) * alongX + (ys[corner] - ys[0]) * alongY;
                low = Math.min(low, reach);
                high = Math.max(high, reach);
            }
            double toCentre = (low + high) / 2 / (edgeX * edgeX + edgeY * edgeY);
            rectangles[at] += toCentre * alongX;
            rectangles[at + 1] += toCentre * alongY;
            rectangles[at + 2 + 2 * axis] = 2 * alongX / (high - low);
            rectangles[at + 3 + 2 * axis] = 2 * alongY / (high - low);
        }
    }
}
