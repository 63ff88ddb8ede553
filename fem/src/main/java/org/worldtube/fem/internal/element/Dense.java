package org.worldtube.fem.internal.element;

/** Kernels for the short vectors and row-major matrices of one cell, where a call to BLAS costs more than the work. */
public final class Dense {
    private Dense() {}

    public static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int index = 0; index < left.length; index++) {
            sum += left[index] * right[index];
        }
        return sum;
    }

    /** target += factor · source */
    public static void add(double factor, double[] source, double[] target) {
        for (int index = 0; index < source.length; index++) {
            target[index] += factor * source[index];
        }
    }

    /** matrix += factor · rows · columnsᵀ */
    public static void addOuter(double factor, double[] rows, double[] columns, double[] matrix) {
        for (int row = 0; row < rows.length; row++) {
            double scale = factor * rows[row];
            int offset = row * columns.length;
            for (int column = 0; column < columns.length; column++) {
                matrix[offset + column] += scale * columns[column];
            }
        }
    }

    /** target += factor · matrix · source */
    public static void addProduct(double factor, double[] matrix, double[] source, double[] target) {
        for (int row = 0; row < target.length; row++) {
            target[row] += factor * rowTimes(matrix, row, source);
        }
    }

    /** rowsᵀ · matrix · columns */
    public static double form(double[] rows, double[] matrix, double[] columns) {
        double total = 0;
        for (int row = 0; row < rows.length; row++) {
            total += rows[row] * rowTimes(matrix, row, columns);
        }
        return total;
    }

    private static double rowTimes(double[] matrix, int row, double[] vector) {
        int offset = row * vector.length;
        double sum = 0;
        for (int column = 0; column < vector.length; column++) {
            sum += matrix[offset + column] * vector[column];
        }
        return sum;
    }
}
