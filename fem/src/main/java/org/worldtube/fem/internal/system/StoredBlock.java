package org.worldtube.fem.internal.system;

import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.support.internal.Parallel;

/** A block in compressed rows. */
public record StoredBlock(SparseMatrix matrix) implements Block {
    private static final int GRAIN = 4096;

    @Override
    public int rowCount() {
        return matrix.rowCount();
    }

    @Override
    public int columnCount() {
        return matrix.columnCount();
    }

    @Override
    public void addProduct(double factor, double[] vector, double[] result) {
        Parallel.chunks(rowCount(), GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                result[row] += factor * matrix.rowTimes(row, vector);
            }
        });
    }

    @Override
    public void addTransposedProduct(double factor, double[] vector, double[] result) {
        int[] columns = matrix.columns();
        double[] values = matrix.values();
        for (int row = 0; row < rowCount(); row++) {
            double scale = factor * vector[row];
            for (int entry = matrix.starts()[row], end = matrix.starts()[row + 1]; entry < end; entry++) {
                result[columns[entry]] += scale * values[entry];
            }
        }
    }

    @Override
    public void forEachEntry(EntryVisitor visitor) {
        for (int row = 0; row < rowCount(); row++) {
            for (int entry = matrix.starts()[row]; entry < matrix.starts()[row + 1]; entry++) {
                if (matrix.values()[entry] != 0) {
                    visitor.visit(row, matrix.columns()[entry], matrix.values()[entry]);
                }
            }
        }
    }
}
