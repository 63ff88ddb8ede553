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

    /** The product of two stretches of so many entries. Two sums at once, since each addition waits for the last. */
    public static double dot(double[] left, int leftFrom, double[] right, int rightFrom, int count) {
        double even = count % 2 == 0 ? 0 : left[leftFrom + count - 1] * right[rightFrom + count - 1];
        double odd = 0;
        for (int index = 1; index < count; index += 2) {
            even += left[leftFrom + index - 1] * right[rightFrom + index - 1];
            odd += left[leftFrom + index] * right[rightFrom + index];
        }
        return even + odd;
    }

    public static double trace(double[] matrix, int size) {
        double sum = 0;
        for (int index = 0; index < matrix.length; index += size + 1) {
            sum += matrix[index];
        }
        return sum;
    }

    public static boolean isZero(double[] vector) {
        for (double entry : vector) {
            if (entry != 0) {
                return false;
            }
        }
        return true;
    }

    /** target = factor · source */
    public static void scale(double factor, double[] source, double[] target) {
        for (int index = 0; index < source.length; index++) {
            target[index] = factor * source[index];
        }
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

    /** matrix += the sum over k of rows[k] · columns[k]ᵀ */
    public static void addOuters(double[][] rows, double[][] columns, double[] matrix) {
        if (!addByKernel(rows, columns, matrix)) {
            addPlainOuters(rows, columns, matrix);
        }
    }

    private static boolean addByKernel(double[][] rows, double[][] columns, double[] matrix) {
        ProductKernel kernel = columns[0].length < ProductKernel.MIN_COLUMNS
                ? null
                : ProductKernels.forWork((long) rows.length * matrix.length);
        if (kernel != null) {
            kernel.addOuters(rows, columns, matrix);
        }
        return kernel != null;
    }

    /** The same without any {@link ProductKernel}. */
    public static void addPlainOuters(double[][] rows, double[][] columns, double[] matrix) {
        double[][] left = transposed(rows);
        double[][] right = transposed(columns);
        for (int row = 0; row < left.length; row += 2) {
            for (int column = 0; column < right.length; column += 4) {
                addTile(left, right, matrix, row, column);
            }
        }
    }

    /** {@link #addOuters} of the vectors with themselves, to a symmetric matrix, in half the time of plain Java. */
    public static void addSquares(double[][] vectors, double[] matrix) {
        int size = vectors[0].length;
        if (!addByKernel(vectors, vectors, matrix)) {
            double[][] both = transposed(vectors);
            for (int row = 0; row < size; row += 2) {
                for (int column = row; column < size; column += 4) {
                    addTile(both, both, matrix, row, column);
                }
            }
        }
        for (int row = 1; row < size; row++) {
            for (int column = 0; column < row; column++) {
                matrix[row * size + column] = matrix[column * size + row];
            }
        }
    }

    /** Sums along the arrays need no check of each index. */
    private static double[][] transposed(double[][] vectors) {
        double[][] result = new double[vectors[0].length][];
        for (int index = 0; index < result.length; index++) {
            double[] line = new double[vectors.length];
            for (int k = 0; k < line.length; k++) {
                line[k] = vectors[k][index];
            }
            result[index] = line;
        }
        return result;
    }

    /** Two by four products at once, which keep the adder busy. At an edge, the last row or column is computed more than once. */
    private static void addTile(double[][] rows, double[][] columns, double[] matrix, int top, int left) {
        int last = columns.length - 1;
        int bottom = Math.min(top + 1, rows.length - 1);
        int second = Math.min(left + 1, last);
        int third = Math.min(left + 2, last);
        int fourth = Math.min(left + 3, last);
        double[] upper = rows[top];
        double[] lower = rows[bottom];
        double[] a = columns[left];
        double[] b = columns[second];
        double[] c = columns[third];
        double[] d = columns[fourth];
        int above = top * columns.length;
        int below = bottom * columns.length;
        double upperA = matrix[above + left];
        double upperB = matrix[above + second];
        double upperC = matrix[above + third];
        double upperD = matrix[above + fourth];
        double lowerA = matrix[below + left];
        double lowerB = matrix[below + second];
        double lowerC = matrix[below + third];
        double lowerD = matrix[below + fourth];
        for (int k = 0; k < upper.length; k++) {
            upperA += upper[k] * a[k];
            upperB += upper[k] * b[k];
            upperC += upper[k] * c[k];
            upperD += upper[k] * d[k];
            lowerA += lower[k] * a[k];
            lowerB += lower[k] * b[k];
            lowerC += lower[k] * c[k];
            lowerD += lower[k] * d[k];
        }
        matrix[above + left] = upperA;
        matrix[above + second] = upperB;
        matrix[above + third] = upperC;
        matrix[above + fourth] = upperD;
        matrix[below + left] = lowerA;
        matrix[below + second] = lowerB;
        matrix[below + third] = lowerC;
        matrix[below + fourth] = lowerD;
    }

    /** target += factor · matrix · source */
    public static void addProduct(double factor, double[] matrix, double[] source, double[] target) {
        for (int row = 0; row < target.length; row++) {
            target[row] += factor * rowTimes(matrix, row, source);
        }
    }

    /** Replaces {@code rhs} by the solution for a small positive definite matrix, which is overwritten. */
    public static void solveDefinite(double[] matrix, double[] rhs) {
        int size = rhs.length;
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = 0; row < size; row++) {
                double factor = row == pivot ? 0 : matrix[row * size + pivot] / matrix[pivot * size + pivot];
                for (int column = pivot; column < size; column++) {
                    matrix[row * size + column] -= factor * matrix[pivot * size + column];
                }
                rhs[row] -= factor * rhs[pivot];
            }
        }
        for (int row = 0; row < size; row++) {
            rhs[row] /= matrix[row * size + row];
        }
    }

    /** Inverts in place, by Gauss-Jordan elimination in the order of the rows: no leading minor may be singular. */
    public static void invert(double[] matrix, int size) {
        for (int pivot = 0; pivot < size; pivot++) {
            double inverse = 1 / matrix[pivot * size + pivot];
            matrix[pivot * size + pivot] = 1;
            for (int column = 0; column < size; column++) {
                matrix[pivot * size + column] *= inverse;
            }
            for (int row = 0; row < size; row++) {
                if (row != pivot) {
                    double factor = matrix[row * size + pivot];
                    matrix[row * size + pivot] = 0;
                    for (int column = 0; column < size; column++) {
                        matrix[row * size + column] -= factor * matrix[pivot * size + column];
                    }
                }
            }
        }
    }

    /** Fills and returns {@code block}, of so many columns, from the part of a matrix that begins at the entry {@code corner}. */
    public static double[] block(double[] matrix, int corner, int width, double[] block, int columns) {
        for (int row = 0; row < block.length / columns; row++) {
            System.arraycopy(matrix, corner + row * width, block, row * columns, columns);
        }
        return block;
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
