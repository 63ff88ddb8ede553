package org.worldtube.fem.internal.sparse;

import java.util.Arrays;

/** Consecutive rows of a triangular factor without its diagonal, in single precision. It grows as rows are added. */
final class FactorRows {
    private final int firstRow;
    private final int[] starts;
    private int[] columns;
    private float[] values;
    private int count;

    FactorRows(int firstRow, int endRow, int expectedEntries) {
        this.firstRow = firstRow;
        starts = new int[endRow - firstRow + 1];
        columns = new int[expectedEntries + 1];
        values = new float[columns.length];
    }

    void append(int column, double value) {
        if (count == columns.length) {
            columns = Arrays.copyOf(columns, count + count / 2 + 1);
            values = Arrays.copyOf(values, columns.length);
        }
        columns[count] = column;
        values[count++] = (float) value;
    }

    void endRow(int row) {
        starts[row - firstRow + 1] = count;
    }

    double times(int row, double[] vector) {
        double sum = 0;
        int end = starts[row - firstRow + 1];
        for (int entry = starts[row - firstRow]; entry < end; entry++) {
            sum += values[entry] * vector[columns[entry]];
        }
        return sum;
    }

    /** vector −= factor · row */
    void subtract(int row, double factor, double[] vector) {
        int end = starts[row - firstRow + 1];
        for (int entry = starts[row - firstRow]; entry < end; entry++) {
            vector[columns[entry]] -= factor * values[entry];
        }
    }

    /** Like {@link #subtract}, and marks each column. */
    void subtractAndMark(int row, double factor, double[] vector, SparseMarks marks) {
        int end = starts[row - firstRow + 1];
        for (int entry = starts[row - firstRow]; entry < end; entry++) {
            int column = columns[entry];
            vector[column] -= factor * values[entry];
            marks.set(column);
        }
    }
}
