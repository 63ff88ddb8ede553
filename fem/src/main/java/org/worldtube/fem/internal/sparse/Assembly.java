package org.worldtube.fem.internal.sparse;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.worldtube.support.internal.Parallel;

/**
 * Sums cell matrices into some consecutive rows of a sparse matrix. Threads share the work by rows, and each row adds
 * its cells in their order, so the result does not depend on how the rows are shared.
 */
public final class Assembly {
    private final DofMap rows;
    private final DofMap columns;
    private final int[] twins;
    private final int firstRow;
    private final SparseMatrix matrix;

    /** Prepares all rows. */
    public Assembly(DofMap rows, DofMap columns) {
        this(rows, columns, 0, rows.size());
    }

    /** Also with the columns of each cell's neighbours: {@code twins} has each face's other side, as 4 × cell + corner, or −1. */
    public Assembly(DofMap rows, DofMap columns, int[] twins) {
        this(rows, columns, twins, 0, rows.size());
    }

    /** Prepares the rows from {@code firstRow} up to but without {@code endRow}; the matrix holds only those. */
    public Assembly(DofMap rows, DofMap columns, int firstRow, int endRow) {
        this(rows, columns, new int[0], firstRow, endRow);
    }

    private Assembly(DofMap rows, DofMap columns, int[] twins, int firstRow, int endRow) {
        this.twins = twins;
        this.rows = rows;
        this.columns = columns;
        this.firstRow = firstRow;
        int[] starts = new int[endRow - firstRow + 1];
        int parts = Parallel.threads();
        Parallel.each(parts, part -> findEntries(starts, new int[0], part, parts));
        for (int row = 1; row < starts.length; row++) {
            starts[row] = Math.addExact(starts[row], starts[row - 1]);
        }
        int entries = starts[starts.length - 1];
        matrix = SparseMatrix.withRoom(columns.size(), starts, entries);
        Parallel.each(parts, part -> findEntries(starts, matrix.columns(), part, parts));
    }

    private Assembly(Assembly model) {
        rows = model.rows;
        columns = model.columns;
        twins = model.twins;
        firstRow = model.firstRow;
        matrix = model.matrix.withValues(new double[model.matrix.values().length]);
    }

    /** Prepares a second matrix, which shares this one's pattern. */
    public Assembly twin() {
        return new Assembly(this);
    }

    /** The matrix that the parts add to. */
    public SparseMatrix matrix() {
        return matrix;
    }

    /** Adds every cell on all cores; each thread gets a function of its own from a cell to its row-major matrix. */
    public SparseMatrix sum(Supplier<IntFunction<double[]>> cellMatrices) {
        int parts = Parallel.threads();
        Parallel.each(parts, index -> {
            Part part = part(index, parts);
            IntFunction<double[]> cellMatrix = cellMatrices.get();
            for (int cell = 0; cell < rows.dofs().length / rows.perCell(); cell++) {
                if (part.needs(cell)) {
                    part.add(cell, cellMatrix.apply(cell));
                }
            }
        });
        return matrix;
    }

    /** One thread's share of the rows. */
    public Part part(int part, int parts) {
        int count = matrix.rowCount();
        return new Part(firstRow + boundary(count, part, parts), firstRow + boundary(count, part + 1, parts));
    }

    private static int boundary(int count, int part, int parts) {
        return (int) ((long) count * part / parts);
    }

    /** Counts each row's entries if {@code found} is empty, and lists them otherwise. */
    private void findEntries(int[] starts, int[] found, int part, int parts) {
        int[] seenBy = new int[columns.size()];
        int[] distinct = new int[0];
        int end = boundary(starts.length - 1, part + 1, parts);
        for (int row = boundary(starts.length - 1, part, parts); row < end; row++) {
            int most = (rows.starts()[firstRow + row + 1] - rows.starts()[firstRow + row])
                    * columns.perCell()
                    * (twins.length == 0 ? 1 : 5);
            if (distinct.length < most) {
                distinct = new int[2 * most];
            }
            int count = listColumns(firstRow + row, seenBy, distinct);
            if (found.length == 0) {
                starts[row + 1] = count;
            } else {
                System.arraycopy(distinct, 0, found, starts[row], count);
            }
        }
    }

    private int listColumns(int row, int[] seenBy, int[] distinct) {
        int count = 0;
        for (int use = rows.starts()[row]; use < rows.starts()[row + 1]; use++) {
            int cell = rows.uses()[use] / rows.perCell();
            count = listCell(cell, row + 1, seenBy, distinct, count);
            for (int face = 4 * cell; twins.length > 0 && face < 4 * cell + 4; face++) {
                count = twins[face] < 0 ? count : listCell(twins[face] / 4, row + 1, seenBy, distinct, count);
            }
        }
        return count;
    }

    private int listCell(int cell, int stamp, int[] seenBy, int[] distinct, int listed) {
        int[] dofs = columns.dofs();
        int count = listed;
        for (int place = cell * columns.perCell(), end = place + columns.perCell(); place < end; place++) {
            int column = dofs[place];
            distinct[count] = column;
            // Earlier stamps are smaller; the shift spares a branch that no predictor learns.
            count += (seenBy[column] - stamp) >>> 31;
            seenBy[column] = stamp;
        }
        return count;
    }

    /** Adds to the rows that one thread owns. */
    public final class Part {
        private final int from;
        private final int to;
        /** For the columns of the present cell, one more than their place in it; 0 for all others. */
        private final short[] placeOf = new short[columns.size()];

        private final double[] padded = new double[columns.perCell() + 1];

        private Part(int from, int to) {
            this.from = from;
            this.to = to;
        }

        public boolean needs(int cell) {
            return rows.touches(cell, from, to);
        }

        /** Adds a cell's row-major matrix. */
        public void add(int cell, double[] local) {
            add(cell, cell, local);
        }

        /** The same for a cell's rows and the columns of another, which the pattern must couple to it. */
        public void add(int cell, int other, double[] local) {
            int width = columns.perCell();
            for (int node = 0; node < width; node++) {
                placeOf[columns.dofs()[other * width + node]] = (short) (node + 1);
            }
            for (int node = 0; node < rows.perCell(); node++) {
                int row = rows.dofs()[cell * rows.perCell() + node];
                if (row >= from && row < to) {
                    System.arraycopy(local, node * width, padded, 1, width);
                    addRow(row - firstRow);
                }
            }
            for (int node = 0; node < width; node++) {
                placeOf[columns.dofs()[other * width + node]] = 0;
            }
        }

        /** Adds a cell's vector to one that has an entry for each row of the matrix. */
        public void addVector(int cell, double[] local, double[] vector) {
            for (int node = 0; node < local.length; node++) {
                int row = rows.dofs()[cell * local.length + node];
                if (row >= from && row < to) {
                    vector[row - firstRow] += local[node];
                }
            }
        }

        /** Adding zeros along the whole row is faster than searching it. */
        private void addRow(int row) {
            int[] indices = matrix.columns();
            double[] values = matrix.values();
            int end = matrix.starts()[row + 1];
            for (int entry = matrix.starts()[row]; entry < end; entry++) {
                values[entry] += padded[placeOf[indices[entry]]];
            }
        }
    }
}
