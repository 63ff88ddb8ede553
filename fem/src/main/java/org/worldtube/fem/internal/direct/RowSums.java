package org.worldtube.fem.internal.direct;

/**
 * The kernel of every large dense product. Each row is an array of its own and all are read at one index, since only
 * then does the JIT compiler use vector instructions: that is over ten times as fast as netlib-java's dgemm.
 */
public final class RowSums {
    private RowSums() {}

    /** For the columns from {@code from} up to {@code to}: target += factors[k] · rows[k], for k from first up to end. */
    public static void add(double[] factors, double[][] rows, int first, int end, double[] target, int from, int to) {
        int row = first;
        for (; row + 4 <= end; row += 4) {
            addFour(factors, rows, row, target, from, to);
        }
        for (; row < end; row++) {
            add(factors[row], rows[row], target, from, to);
        }
    }

    /** For the columns from {@code from} up to {@code to}: target += factor · row */
    public static void add(double factor, double[] row, double[] target, int from, int to) {
        for (int column = from; column < to; column++) {
            target[column] += factor * row[column];
        }
    }

    private static void addFour(double[] factors, double[][] rows, int row, double[] target, int from, int to) {
        double[] first = rows[row];
        double[] second = rows[row + 1];
        double[] third = rows[row + 2];
        double[] fourth = rows[row + 3];
        double a = factors[row];
        double b = factors[row + 1];
        double c = factors[row + 2];
        double d = factors[row + 3];
        for (int column = from; column < to; column++) {
            target[column] += a * first[column] + b * second[column] + c * third[column] + d * fourth[column];
        }
    }
}
