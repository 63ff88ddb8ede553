package org.worldtube.fem.internal.sparse;

import java.util.Arrays;
import java.util.List;

/** A sparse matrix that is written row by row. */
public final class GrowingRows implements SparseMatrix.Row {
    private int[] starts = new int[2];
    private int[] columns = new int[1];
    private double[] values = new double[1];
    private int rows;
    private int entries;

    @Override
    public void add(int column, double value) {
        if (entries == values.length) {
            columns = Arrays.copyOf(columns, Math.addExact(entries + 1, entries / 2));
            values = Arrays.copyOf(values, columns.length);
        }
        columns[entries] = column;
        values[entries++] = value;
    }

    public void endRow() {
        if (++rows == starts.length) {
            starts = Arrays.copyOf(starts, 2 * rows);
        }
        starts[rows] = entries;
    }

    public int rowCount() {
        return rows;
    }

    public SparseMatrix matrix(int columnCount) {
        return stacked(List.of(this), columnCount);
    }

    static SparseMatrix stacked(List<GrowingRows> parts, int columnCount) {
        int[] starts = new int[parts.stream().mapToInt(part -> part.rows).sum() + 1];
        int total = parts.stream().mapToInt(part -> part.entries).reduce(0, Math::addExact);
        SparseMatrix matrix = SparseMatrix.withRoom(columnCount, starts, total);
        int row = 0;
        for (GrowingRows part : parts) {
            int first = starts[row];
            System.arraycopy(part.columns, 0, matrix.columns(), first, part.entries);
            System.arraycopy(part.values, 0, matrix.values(), first, part.entries);
            for (int own = 1; own <= part.rows; own++) {
                starts[++row] = first + part.starts[own];
            }
        }
        return matrix;
    }
}
