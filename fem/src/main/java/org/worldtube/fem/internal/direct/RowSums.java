package org.worldtube.fem.internal.direct;

/**
 * The kernel of every large dense product. Each row is an array of its own and all are read at one index, since only
 * then does the JIT compiler use vector instructions, which netlib-java's dgemm gets none of.
 */
public final class RowSums {
    /** A loop is compiled for the lengths that it has met, so short rows are kept away from the fastest one. */
    private static final int LONG_ROW = 100;

    private RowSums() {}

    /** For the columns from {@code from} up to {@code to}: target += factors[k] · rows[k], for k from first up to end. */
    public static void add(double[] factors, double[][] rows, int first, int end, double[] target, int from, int to) {
        int row = first;
        for (; row + 4 <= end && to - from >= LONG_ROW; row += 4) {
            addFour(factors, rows, row, target, from, to);
        }
        for (; row + 2 <= end; row += 2) {
            addTwo(factors[row], rows[row], factors[row + 1], rows[row + 1], target, from, to);
        }
        if (row < end) {
            add(factors[row], rows[row], target, from, to);
        }
    }

    /** For the columns from {@code from} up to {@code to}: target += factor · row */
    public static void add(double factor, double[] row, double[] target, int from, int to) {
        for (int column = from; column < to; column++) {
            target[column] += factor * row[column];
        }
    }

    private static void addTwo(double a, double[] first, double b, double[] second, double[] target, int from, int to) {
        for (int column = from; column < to; column++) {
            target[column] += a * first[column] + b * second[column];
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
