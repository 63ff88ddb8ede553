package org.worldtube.fem.internal.sparse;

import java.util.Arrays;

/** A sum of sparse rows (Gustavson 1978). One instance to a thread. */
public final class RowSum {
    private final double[] values;
    private final byte[] isAbsent;
    private final int[] present;
    private int count;

    public RowSum(int width) {
        values = new double[width];
        isAbsent = new byte[width];
        Arrays.fill(isAbsent, (byte) 1);
        present = new int[width + 1];
    }

    public void add(double factor, SparseMatrix matrix, int row) {
        int[] columns = matrix.columns();
        double[] entries = matrix.values();
        for (int entry = matrix.starts()[row], end = matrix.starts()[row + 1]; entry < end; entry++) {
            int column = columns[entry];
            // Counting by a byte spares a branch that no predictor learns.
            present[count] = column;
            count += isAbsent[column];
            isAbsent[column] = 0;
            values[column] += factor * entries[entry];
        }
    }

    public void drainTo(SparseMatrix.Row row) {
        for (int place = 0; place < count; place++) {
            int column = present[place];
            row.add(column, values[column]);
            values[column] = 0;
            isAbsent[column] = 1;
        }
        count = 0;
    }
}
