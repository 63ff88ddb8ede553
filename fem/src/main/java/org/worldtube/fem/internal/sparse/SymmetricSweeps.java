package org.worldtube.fem.internal.sparse;

import org.worldtube.support.internal.Parallel;

/**
 * A symmetric matrix laid out for Gauss-Seidel within blocks of rows, and Jacobi between them. A block keeps only its
 * lower triangle, whose rows serve as columns too. The blocks depend on the size alone, so any number of threads gives
 * the same result.
 */
public final class SymmetricSweeps {
    private static final int MIN_BLOCK = 1 << 14;
    private static final int MAX_BLOCKS = 32;

    private final int[] columns;
    private final double[] values;
    private final int blockRows;
    /** Three places a row: where its earlier columns in the block begin, where other blocks' begin, and its end. */
    private final int[] places;

    private final double[] inverseDiagonal;
    private final double[] change;

    /** Takes over the arrays of a matrix with a positive diagonal, which must not be used again. */
    public SymmetricSweeps(SparseMatrix matrix) {
        this(matrix, MIN_BLOCK);
    }

    /** The same with blocks that reach only their two neighbours. Jacobi between them then converges for any definite matrix. */
    public static SymmetricSweeps tridiagonal(SparseMatrix matrix) {
        int bandwidth = MIN_BLOCK;
        for (int row = 0; row < matrix.rowCount(); row++) {
            for (int entry = matrix.starts()[row]; entry < matrix.starts()[row + 1]; entry++) {
                bandwidth = Math.max(bandwidth, matrix.columns()[entry] - row);
            }
        }
        return new SymmetricSweeps(matrix, bandwidth);
    }

    private SymmetricSweeps(SparseMatrix matrix, int leastBlock) {
        columns = matrix.columns();
        values = matrix.values();
        int size = matrix.rowCount();
        int blocks = Math.max(2, Math.min(MAX_BLOCKS, Integer.highestOneBit(size / leastBlock)));
        blockRows = (size + blocks - 1) / blocks;
        places = new int[3 * size];
        inverseDiagonal = new double[size];
        change = new double[size];
        Parallel.chunks(size, blockRows, (from, to) -> {
            for (int row = from; row < to; row++) {
                places[3 * row] = row == from ? matrix.starts()[row] : places[3 * row - 1];
                compact(row, matrix.starts()[row], matrix.starts()[row + 1], from, to);
            }
        });
    }

    /** One over each diagonal entry, not a copy. */
    public double[] inverseDiagonal() {
        return inverseDiagonal;
    }

    /** How many entries beside the diagonal are stored. */
    public long storedEntries() {
        long count = 0;
        for (int place = 0; place < places.length; place += 3) {
            count += places[place + 2] - places[place];
        }
        return count;
    }

    /** rhs −= this · vector; both may be longer than the matrix. */
    public void subtractProduct(double[] vector, double[] rhs) {
        Parallel.chunks(change.length, blockRows, (from, to) -> {
            for (int row = from; row < to; row++) {
                rhs[row] -= times(places[3 * row], places[3 * row + 2], vector) + vector[row] / inverseDiagonal[row];
                subtractColumn(row, vector[row], rhs);
            }
        });
    }

    /**
     * Improves {@code solution} by a backward and a forward sweep, and replaces {@code rhs} by the residual that is
     * left. Both may be longer than the matrix. All of that reads each stored entry twice.
     */
    public void smooth(double[] solution, double[] rhs) {
        Parallel.chunks(change.length, blockRows, (from, to) -> {
            for (int row = to - 1; row >= from; row--) {
                sweepBackward(row, solution, rhs);
            }
            for (int row = from; row < to; row++) {
                sweepForward(row, rhs);
            }
        });
        Parallel.chunks(change.length, SparseMatrix.ROW_GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                rhs[row] -= times(places[3 * row + 1], places[3 * row + 2], change);
                solution[row] += change[row];
            }
        });
    }

    /** The later rows have by now taken their new values out of this row's right-hand side. */
    private void sweepBackward(int row, double[] solution, double[] rhs) {
        double swept = (rhs[row] - times(places[3 * row], places[3 * row + 2], solution)) * inverseDiagonal[row];
        change[row] = swept - solution[row];
        subtractColumn(row, swept, rhs);
    }

    /** This satisfies the row, and what it changes is the residual of the earlier rows. */
    private void sweepForward(int row, double[] residual) {
        double further = -times(places[3 * row], places[3 * row + 1], change) * inverseDiagonal[row];
        change[row] += further;
        residual[row] = 0;
        subtractColumn(row, further, residual);
    }

    private double times(int from, int to, double[] vector) {
        double sum = 0;
        for (int entry = from; entry < to; entry++) {
            sum += values[entry] * vector[columns[entry]];
        }
        return sum;
    }

    private void subtractColumn(int row, double factor, double[] vector) {
        int end = places[3 * row + 1];
        for (int entry = places[3 * row]; entry < end; entry++) {
            vector[columns[entry]] -= values[entry] * factor;
        }
    }

    /** Moves what is kept of a row down to its new place. No predictor learns which entries those are. */
    private void compact(int row, int start, int end, int blockStart, int blockEnd) {
        int next = places[3 * row];
        int outside = 0;
        for (int entry = start; entry < end; entry++) {
            int column = columns[entry];
            double value = values[entry];
            if (column == row) {
                inverseDiagonal[row] = 1 / value;
            }
            columns[next] = column;
            values[next] = value;
            outside += ((column - blockStart) | (blockEnd - 1 - column)) >>> 31;
            next += ((column - row) | (blockEnd - 1 - column)) >>> 31;
        }
        places[3 * row + 2] = next;
        places[3 * row + 1] = next - outside;
        for (int entry = places[3 * row], front = entry; outside > 0 && entry < next; entry++) {
            if (columns[entry] >= blockStart && columns[entry] < row) {
                swap(front++, entry);
            }
        }
    }

    private void swap(int first, int second) {
        int column = columns[first];
        double value = values[first];
        columns[first] = columns[second];
        values[first] = values[second];
        columns[second] = column;
        values[second] = value;
    }
}
