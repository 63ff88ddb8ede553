package org.worldtube.fem.internal.sparse;

import org.worldtube.mesh.internal.Parallel;

/**
 * Symmetric Gauss-Seidel within blocks of rows, and Jacobi between them. The blocks depend on the size alone, so any
 * number of threads gives the same result.
 */
public final class SymmetricSweeps {
    private static final int LEAST_BLOCK = 1 << 14;
    private static final int MOST_BLOCKS = 32;

    private final SparseMatrix matrix;
    private final int blockRows;
    /** A row holds the block's earlier columns, other blocks' columns, the diagonal, and the block's later columns. */
    private final int[] outsideStarts;

    private final int[] diagonalPlaces;
    private final double[] inverseDiagonal;
    private final double[] swept;
    private final double[] change;

    /** Reorders the entries within each row of the matrix, which must have a positive diagonal. */
    public SymmetricSweeps(SparseMatrix matrix) {
        this.matrix = matrix;
        int size = matrix.rowCount();
        int blocks = Math.max(2, Math.min(MOST_BLOCKS, Integer.highestOneBit(size / LEAST_BLOCK)));
        blockRows = (size + blocks - 1) / blocks;
        outsideStarts = new int[size];
        diagonalPlaces = new int[size];
        inverseDiagonal = new double[size];
        swept = new double[size];
        change = new double[size];
        Parallel.chunks(size, blockRows, (from, to) -> {
            for (int row = from; row < to; row++) {
                int end = matrix.starts()[row + 1];
                outsideStarts[row] = moveToFront(matrix.starts()[row], end, from, row, 1);
                diagonalPlaces[row] = moveToFront(outsideStarts[row], end, from, to, 0);
                moveDiagonal(row);
            }
        });
    }

    /** One over each diagonal entry, not a copy. */
    public double[] inverseDiagonal() {
        return inverseDiagonal;
    }

    /**
     * Improves {@code solution} by a forward and a backward sweep, and replaces {@code rhs} by the residual that is
     * left. Both may be longer than the matrix. It reads each entry twice, where two sweeps and a product would read it
     * three times.
     */
    public void smooth(double[] solution, double[] rhs) {
        Parallel.chunks(swept.length, blockRows, (from, to) -> {
            for (int row = from; row < to; row++) {
                sweepForward(row, solution, rhs);
            }
            for (int row = to - 1; row >= from; row--) {
                sweepBackward(row);
            }
        });
        Parallel.chunks(swept.length, SparseMatrix.ROW_GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                findResidual(row, solution, rhs);
            }
        });
    }

    private void sweepForward(int row, double[] solution, double[] rhs) {
        int outside = outsideStarts[row];
        double defect = rhs[row]
                - matrix.entriesTimes(matrix.starts()[row], outside, swept)
                - matrix.entriesTimes(outside, matrix.starts()[row + 1], solution);
        change[row] = defect * inverseDiagonal[row];
        swept[row] = solution[row] + change[row];
    }

    /** Leaves in {@code swept} what the block's earlier columns have not seen of the change. */
    private void sweepBackward(int row) {
        double further =
                -inverseDiagonal[row] * matrix.entriesTimes(diagonalPlaces[row] + 1, matrix.starts()[row + 1], change);
        change[row] += further;
        swept[row] = further;
    }

    private void findResidual(int row, double[] solution, double[] rhs) {
        int outside = outsideStarts[row];
        rhs[row] = -matrix.entriesTimes(matrix.starts()[row], outside, swept)
                - matrix.entriesTimes(outside, diagonalPlaces[row], change);
        solution[row] += change[row];
    }

    /** Moves forward the entries whose column is in {@code [low, high)} if {@code inside} is 1, or the others if 0. */
    private int moveToFront(int from, int to, int low, int high, int inside) {
        int[] columns = matrix.columns();
        int front = from;
        for (int entry = from; entry < to; entry++) {
            int column = columns[entry];
            swap(front, entry);
            // No predictor learns this branch, so it is arithmetic.
            front += (((column - low) | (high - 1 - column)) >>> 31) ^ inside;
        }
        return front;
    }

    private void moveDiagonal(int row) {
        int entry = diagonalPlaces[row];
        while (matrix.columns()[entry] != row) {
            entry++;
        }
        inverseDiagonal[row] = 1 / matrix.values()[entry];
        swap(entry, diagonalPlaces[row]);
    }

    private void swap(int first, int second) {
        int[] columns = matrix.columns();
        double[] values = matrix.values();
        int column = columns[first];
        double value = values[first];
        columns[first] = columns[second];
        values[first] = values[second];
        columns[second] = column;
        values[second] = value;
    }
}
