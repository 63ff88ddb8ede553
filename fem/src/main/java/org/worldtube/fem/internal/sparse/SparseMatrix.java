package org.worldtube.fem.internal.sparse;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.worldtube.support.internal.Parallel;

/**
 * A matrix in compressed rows. The entries of a row stand in no particular order.
 *
 * @param starts where each row's entries begin, and where the last end
 */
public record SparseMatrix(int columnCount, int[] starts, int[] columns, double[] values) {
    static final int ROW_GRAIN = 1024;
    /** Each needs a count for every column. */
    private static final int MAX_TRANSPOSING_THREADS = 8;

    /** A matrix with room for so many entries, which are yet to be written. */
    public static SparseMatrix withRoom(int columnCount, int[] starts, int entries) {
        return Parallel.both(
                () -> new double[entries],
                () -> new int[entries],
                (values, columns) -> new SparseMatrix(columnCount, starts, columns, values));
    }

    /** Takes the entries of one row. */
    @FunctionalInterface
    public interface Row {
        void add(int column, double value);
    }

    /** Writes any row of a matrix. */
    @FunctionalInterface
    public interface RowWriter {
        void write(int index, Row row);
    }

    /** Builds a matrix on all cores; each thread gets a writer of its own. */
    public static SparseMatrix ofRows(int rowCount, int columnCount, Supplier<RowWriter> writers) {
        GrowingRows[] parts = new GrowingRows[Parallel.threads()];
        Parallel.each(parts.length, part -> {
            RowWriter writer = writers.get();
            GrowingRows rows = new GrowingRows();
            long end = (long) rowCount * (part + 1) / parts.length;
            for (int index = (int) ((long) rowCount * part / parts.length); index < end; index++) {
                writer.write(index, rows);
                rows.endRow();
            }
            parts[part] = rows;
        });
        return GrowingRows.stacked(List.of(parts), columnCount);
    }

    public int rowCount() {
        return starts.length - 1;
    }

    /** This plus a matrix of the same size, with the entries of both. */
    public SparseMatrix plus(SparseMatrix other) {
        return ofRows(rowCount(), columnCount, () -> {
            RowSum sum = new RowSum(columnCount);
            return (index, row) -> {
                sum.add(1, this, index);
                sum.add(1, other, index);
                sum.drainTo(row);
            };
        });
    }

    /** The same pattern, not a copy, with other values. */
    public SparseMatrix withValues(double[] others) {
        return new SparseMatrix(columnCount, starts, columns, others);
    }

    /** Where an entry stands among the values; −1 if it is not stored. */
    public int placeOf(int row, int column) {
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
            if (columns[entry] == column) {
                return entry;
            }
        }
        return -1;
    }

    public double rowTimes(int row, double[] vector) {
        double sum = 0;
        int end = starts[row + 1];
        for (int entry = starts[row]; entry < end; entry++) {
            sum += values[entry] * vector[columns[entry]];
        }
        return sum;
    }

    /** The sum of the squares of a row's entries, each times the weight of its column. */
    public double weightedSquare(int row, IntToDoubleFunction weights) {
        double sum = 0;
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
            sum += values[entry] * values[entry] * weights.applyAsDouble(columns[entry]);
        }
        return sum;
    }

    /** Adds factor · this · vector to the vector that begins at {@code target[offset]}. */
    public void addProduct(double factor, double[] vector, double[] target, int offset) {
        Parallel.chunks(rowCount(), ROW_GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                target[offset + row] += factor * rowTimes(row, vector);
            }
        });
    }

    /** result = this · vector */
    public void multiply(double[] vector, double[] result) {
        Parallel.chunks(rowCount(), ROW_GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                result[row] = rowTimes(row, vector);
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
        int[][] next = new int[Math.min(Parallel.threads(), MAX_TRANSPOSING_THREADS)][columnCount];
        int grain = Math.max(1, (rowCount() + next.length - 1) / next.length);
        Parallel.chunks(rowCount(), grain, (from, to) -> {
            int[] counts = next[from / grain];
            for (int entry = starts[from]; entry < starts[to]; entry++) {
                counts[columns[entry]]++;
            }
        });
        SparseMatrix result = withRoom(rowCount(), new int[columnCount + 1], columns.length);
        int total = 0;
        for (int column = 0; column < columnCount; column++) {
            for (int[] counts : next) {
                total += counts[column];
                counts[column] = total - counts[column];
            }
            result.starts[column + 1] = total;
        }
        Parallel.chunks(rowCount(), grain, (from, to) -> {
            for (int row = from; row < to; row++) {
                transposeRow(row, next[from / grain], result);
            }
        });
        return result;
    }

    private void transposeRow(int row, int[] next, SparseMatrix result) {
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
            int place = next[columns[entry]]++;
            result.columns[place] = row;
            result.values[place] = values[entry];
        }
    }
}
