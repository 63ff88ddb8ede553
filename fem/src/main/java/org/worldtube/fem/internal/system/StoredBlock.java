package org.worldtube.fem.internal.system;

import org.jspecify.annotations.Nullable;
import org.worldtube.fem.internal.sparse.SparseMatrix;

/** A block in compressed rows. */
public final class StoredBlock extends Block {
    private final SparseMatrix matrix;
    /** Made when first needed, so that threads can share a transposed product by its rows too. */
    private volatile @Nullable SparseMatrix transpose;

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
        if (transpose == null) {
            transpose = matrix.transposed();
        }
        transpose.addProduct(factor, vector, result, 0);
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
