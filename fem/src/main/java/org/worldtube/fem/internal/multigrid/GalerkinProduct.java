package org.worldtube.fem.internal.multigrid;

import java.util.Arrays;
import org.worldtube.fem.internal.sparse.SparseMatrix;

/** R (A + B Bᵀ) P, a row at a time, so that the large product A P is never stored. */
final class GalerkinProduct {
    private GalerkinProduct() {}

    static SparseMatrix of(
            SparseMatrix restriction, SparseMatrix matrix, SparseMatrix added, SparseMatrix interpolation) {
        SparseMatrix addedTransposed = added.transposed();
        return SparseMatrix.ofRows(restriction.rowCount(), interpolation.columnCount(), () -> {
            RowSum fine = new RowSum(matrix.columnCount());
            RowSum coarse = new RowSum(interpolation.columnCount());
            RowSum inner = new RowSum(added.columnCount());
            SparseMatrix.Row toFine = (column, value) -> fine.add(value, addedTransposed, column);
            SparseMatrix.Row toCoarse = (column, value) -> coarse.add(value, interpolation, column);
            return (index, row) -> {
                for (int entry = restriction.starts()[index];
                        entry < restriction.starts()[index + 1];
                        entry++) {
                    fine.add(restriction.values()[entry], matrix, restriction.columns()[entry]);
                    inner.add(restriction.values()[entry], added, restriction.columns()[entry]);
                }
                inner.drainTo(toFine);
                fine.drainTo(toCoarse);
                coarse.drainTo(row);
            };
        });
    }

    /** A sum of sparse rows (Gustavson 1978). */
    private static final class RowSum {
        private final double[] values;
        private final byte[] isAbsent;
        private final int[] present;
        private int count;

        RowSum(int width) {
            values = new double[width];
            isAbsent = new byte[width];
            Arrays.fill(isAbsent, (byte) 1);
            present = new int[width + 1];
        }

        void add(double factor, SparseMatrix matrix, int row) {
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

        void drainTo(SparseMatrix.Row row) {
            for (int place = 0; place < count; place++) {
                int column = present[place];
                row.add(column, values[column]);
                values[column] = 0;
                isAbsent[column] = 1;
            }
            count = 0;
        }
    }
}
