package org.worldtube.fem.internal.system;

import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.support.internal.Parallel;

/** A block in compressed rows. */
public final class StoredBlock extends Block {
    private static final int GRAIN = 4096;

    private final SparseMatrix matrix;

    public StoredBlock(SparseMatrix matrix) {
        super(matrix.rowCount(), matrix.columnCount());
        this.matrix = matrix;
    }

    @Override
    public void addProduct(double factor, double[] vector, double[] result) {
        Parallel.chunks(numRows, GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                result[row] += factor * matrix.rowTimes(row, vector);
            }
        });
    }

    @Override
    public void addTransposedProduct(double factor, double[] vector, double[] result) {
        int[] columns = matrix.columns();
        double[] values = matrix.values();
        for (int row = 0; row < numRows; row++) {
            double scale = factor * vector[row];
            for (int entry = matrix.starts()[row], end = matrix.starts()[row + 1]; entry < end; entry++) {
                result[columns[entry]] += scale * values[entry];
            }
        }
    }

    @Override
    protected void forEachInRow(int row, EntryVisitor visitor) {
        for (int entry = matrix.starts()[row]; entry < matrix.starts()[row + 1]; entry++) {
            if (matrix.values()[entry] != 0) {
                visitor.visit(matrix.columns()[entry], matrix.values()[entry]);
            }
        }
    }
}
