package org.worldtube.fem.internal.multigrid;

import org.worldtube.fem.internal.sparse.RowSum;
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
}
