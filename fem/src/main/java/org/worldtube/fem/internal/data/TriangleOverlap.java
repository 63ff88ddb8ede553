package org.worldtube.fem.internal.data;

/**
 * The convex polygon that two triangles share, by Sutherland and Hodgman's clipping. Each of its vertices is held in
 * the barycentric coordinates of both, so stretched triangles lose no digits. One instance to a thread.
 */
final class TriangleOverlap {
    /** Each of the three cuts adds at most one vertex, and rounding may add more. */
    private static final int MOST_VERTICES = 12;

    /** For each vertex, three coordinates in the window and then three in the other triangle. */
    private double[][] vertices = new double[MOST_VERTICES][6];

    private double[][] spare = new double[MOST_VERTICES][6];
    private int count;

    /** Writes the barycentric coordinates of a point in the triangle whose x, y and t begin at {@code corners[at]}. */
    static void locate(double[] corners, int at, double x, double y, double[] barycentric) {
        double firstX = corners[at + 3] - corners[at];
        double firstY = corners[at + 4] - corners[at + 1];
        double secondX = corners[at + 6] - corners[at];
        double secondY = corners[at + 7] - corners[at + 1];
        double twiceArea = firstX * secondY - firstY * secondX;
        barycentric[1] = ((x - corners[at]) * secondY - (y - corners[at + 1]) * secondX) / twiceArea;
        barycentric[2] = (firstX * (y - corners[at + 1]) - firstY * (x - corners[at])) / twiceArea;
        barycentric[0] = 1 - barycentric[1] - barycentric[2];
    }

    /** Clips the triangle that begins at {@code others[at]} to the window. Returns the pieces of a fan that fills the rest. */
    int clip(double[] window, double[] others, int at) {
        count = 3;
        for (int corner = 0; corner < 3; corner++) {
            locate(window, 0, others[at + 3 * corner], others[at + 3 * corner + 1], vertices[corner]);
            for (int k = 0; k < 3; k++) {
                vertices[corner][3 + k] = k == corner ? 1 : 0;
            }
        }
        for (int side = 0; side < 3; side++) {
            keepInside(side);
        }
        return Math.max(0, count - 2);
    }

    /** The fraction of the window's area that a piece has. */
    double share(int piece) {
        double[] a = vertices[0];
        double[] b = vertices[piece + 1];
        double[] c = vertices[piece + 2];
        return Math.abs((b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1]));
    }

    /** Writes where a point of a piece lies in the window and in the other triangle. */
    void place(int piece, double[] point, double[] inWindow, double[] inOther) {
        for (int k = 0; k < 6; k++) {
            double coordinate =
                    point[0] * vertices[0][k] + point[1] * vertices[piece + 1][k] + point[2] * vertices[piece + 2][k];
            (k < 3 ? inWindow : inOther)[k % 3] = coordinate;
        }
    }

    private void keepInside(int side) {
        int kept = 0;
        for (int index = 0; index < count; index++) {
            double[] here = vertices[index];
            double[] next = vertices[(index + 1) % count];
            if (here[side] > 0) {
                System.arraycopy(here, 0, spare[kept++], 0, 6);
            }
            if ((here[side] > 0) != (next[side] > 0)) {
                double share = here[side] / (here[side] - next[side]);
                for (int k = 0; k < 6; k++) {
                    spare[kept][k] = here[k] + share * (next[k] - here[k]);
                }
                kept++;
            }
        }
        double[][] clipped = spare;
        spare = vertices;
        vertices = clipped;
        count = kept;
    }
}
