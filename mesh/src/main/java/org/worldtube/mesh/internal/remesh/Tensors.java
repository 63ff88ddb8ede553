package org.worldtube.mesh.internal.remesh;

/** Symmetric 3 × 3 matrices, each held as its six entries xx, xy, xt, yy, yt, tt. */
public final class Tensors {
    public static final int SIZE = 6;
    /** What a positive eigenvalue is raised to, in a unit cube, if rounding has taken it to 0 or below. */
    public static final double MIN_EIGENVALUE = 1e-24;

    /** The row of each entry. */
    private static final int[] ROWS = {0, 0, 0, 1, 1, 2};
    /** The column of each entry. */
    private static final int[] COLUMNS = {0, 1, 2, 1, 2, 2};

    private static final int[][] ENTRIES = {{0, 1, 2}, {1, 3, 4}, {2, 4, 5}};

    private Tensors() {}

    public static double[] identity() {
        return new double[] {1, 0, 0, 1, 0, 1};
    }

    public static int entry(int row, int column) {
        return ENTRIES[row][column];
    }

    /** vᵀ M v for v = (x, y, t) and the tensor M that starts at {@code m[at]}. */
    public static double form(double[] m, int at, double x, double y, double t) {
        return x * (m[at] * x + 2 * (m[at + 1] * y + m[at + 2] * t))
                + y * (m[at + 3] * y + 2 * m[at + 4] * t)
                + m[at + 5] * t * t;
    }

    public static double determinant(double[] m) {
        // Elimination loses fewer digits to a stretched metric than expansion by minors does.
        double yt = m[0] * m[4] - m[1] * m[2];
        return ((m[0] * m[3] - m[1] * m[1]) * (m[0] * m[5] - m[2] * m[2]) - yt * yt) / m[0];
    }

    /** Whether the pivots of Cholesky's factorisation are all positive. */
    public static boolean isPositiveDefinite(double[] m) {
        double yy = m[3] - m[1] * m[1] / m[0];
        double yt = m[4] - m[1] * m[2] / m[0];
        return m[0] > 0 && yy > 0 && m[5] - m[2] * m[2] / m[0] - yt * yt / yy > 0;
    }

    /** Adds {@code weight} × v vᵀ for v = (x, y, t). */
    public static void addSquare(double[] m, double weight, double x, double y, double t) {
        m[0] += weight * x * x;
        m[1] += weight * x * y;
        m[2] += weight * x * t;
        m[3] += weight * y * y;
        m[4] += weight * y * t;
        m[5] += weight * t * t;
    }

    /** The product A M A. */
    public static double[] congruent(double[] a, double[] m) {
        double[] product = new double[SIZE];
        for (int row = 0; row < 3; row++) {
            double x = a[ENTRIES[row][0]];
            double y = a[ENTRIES[row][1]];
            double t = a[ENTRIES[row][2]];
            double mx = m[0] * x + m[1] * y + m[2] * t;
            double my = m[1] * x + m[3] * y + m[4] * t;
            double mt = m[2] * x + m[4] * y + m[5] * t;
            for (int column = row; column < 3; column++) {
                int[] entries = ENTRIES[column];
                product[ENTRIES[row][column]] = mx * a[entries[0]] + my * a[entries[1]] + mt * a[entries[2]];
            }
        }
        return product;
    }

    /** Multiplies each row and each column by its axis's factor, in place. */
    public static void scaleAxes(double[] m, double[] factors) {
        for (int entry = 0; entry < SIZE; entry++) {
            m[entry] *= factors[ROWS[entry]] * factors[COLUMNS[entry]];
        }
    }
}
