package org.worldtube.fem.internal.system;

import org.worldtube.fem.internal.sparse.SparseMatrix;

/** A block in compressed rows. */
public final class StoredBlock extends Block {

    private final SparseMatrix matrix;

    public StoredBlock(SparseMatrix matrix) {
        super(matrix.rowCount(), matrix.columnCount());
        this.matrix = matrix;
    }

    @Override
    public void addProduct(double factor, double[] vector, double[] result) {
        matrix.addProduct(factor, vector, result, 0);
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
    protected void forEachInRow(int row, SparseMatrix.Row visitor) {
        for (int entry = matrix.starts()[row]; entry < matrix.starts()[row + 1]; entry++) {
            if (matrix.values()[entry] != 0) {
                visitor.add(matrix.columns()[entry], matrix.values()[entry]);
            }
        }
    }
}
