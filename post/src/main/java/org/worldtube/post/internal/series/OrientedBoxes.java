package org.worldtube.post.internal.series;

import org.worldtube.mesh.Mesh;

/**
 * Around the shadow of a cell in (x, y), a rectangle along its longest edge. A cell that is stretched along a slanting
 * wind has an upright box many times as large.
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
        for (int shadow = 0; shadow < cells.length; shadow++) {
            for (int corner = 0; corner < 4; corner++) {
                xs[corner] = mesh.coordinate(mesh.vertex(cells[shadow], corner), 0);
                ys[corner] = mesh.coordinate(mesh.vertex(cells[shadow], corner), 1);
            }
            enclose(xs, ys, NUMBERS * shadow);
        }
    }

    int cell(int shadow) {
        return cells[shadow];
    }

    /** Whether a shadow may meet the box that reaches so far along x and y from a point. */
    boolean mayReach(int shadow, double x, double y, double reachX, double reachY) {
        int at = NUMBERS * shadow;
        double wayX = x - rectangles[at];
        double wayY = y - rectangles[at + 1];
        return Math.max(distance(at + 2, wayX, wayY, reachX, reachY), distance(at + 4, wayX, wayY, reachX, reachY))
                <= MARGIN;
    }

    /** That of the box from a rectangle's centre along one of its axes, in half lengths. */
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
