package org.worldtube.fem.internal.sparse;

import org.worldtube.mesh.internal.Parallel;

/**
 * A matrix in compressed rows. The entries of a row stand in no particular order.
 *
 * @param starts where each row's entries begin, and where the last end
 */
public record SparseMatrix(int columnCount, int[] starts, int[] columns, double[] values) {
    static final int ROW_GRAIN = 1024;

    public int rowCount() {
        return starts.length - 1;
    }

    /** A row times the vector that begins at {@code vector[offset]}. */
    public double rowTimes(int row, double[] vector, int offset) {
        double even = 0;
        double odd = 0;
        int entry = starts[row];
        int end = starts[row + 1];
        for (; entry < end - 1; entry += 2) {
            even += values[entry] * vector[offset + columns[entry]];
            odd += values[entry + 1] * vector[offset + columns[entry + 1]];
        }
        if (entry < end) {
            even += values[entry] * vector[offset + columns[entry]];
        }
        return even + odd;
    }

    /** result = this · vector */
    public void multiply(double[] vector, double[] result) {
        Parallel.chunks(rowCount(), ROW_GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                result[row] = rowTimes(row, vector, 0);
            }
        });
    }

    public double[] diagonal() {
        double[] diagonal = new double[rowCount()];
        Parallel.chunks(rowCount(), ROW_GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                    if (columns[entry] == row) {
                        diagonal[row] = values[entry];
                    }
                }
            }
        });
        return diagonal;
    }

    /** The transpose, with each row's entries in ascending order. */
    public SparseMatrix transposed() {
        int[] next = new int[columnCount + 1];
        for (int column : columns) {
            next[column + 1]++;
        }
        for (int column = 0; column < columnCount; column++) {
            next[column + 1] += next[column];
        }
        SparseMatrix result =
                new SparseMatrix(rowCount(), next.clone(), new int[columns.length], new double[columns.length]);
        for (int row = 0; row < rowCount(); row++) {
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                int place = next[columns[entry]]++;
                result.columns[place] = row;
                result.values[place] = values[entry];
            }
        }
        return result;
    }
}
