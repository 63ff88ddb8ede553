package org.worldtube.fem.internal.spline;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import org.worldtube.fem.internal.direct.RowSums;

/** A matrix whose products skip the zeros at both ends of each row, so that a banded one takes linear time. */
final class BandMatrix implements LineMap {
    private final double[][] rows;
    private final int[] firsts;
    private final int[] ends;

    BandMatrix(Matrix matrix) {
        rows = Matrices.getArray(matrix);
        firsts = new int[rows.length];
        ends = new int[rows.length];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows[row].length; column++) {
                if (rows[row][column] != 0) {
                    firsts[row] = ends[row] == 0 ? column : firsts[row];
                    ends[row] = column + 1;
                }
            }
        }
    }

    static BandMatrix transposeOf(Matrix matrix) {
        return new BandMatrix(Algebra.transposed(matrix));
    }

    /** The inverse of a symmetric positive definite matrix, by two sweeps with its banded Cholesky factor. */
    static LineMap inverseOf(Matrix matrix) {
        Matrix upper = DenseCholesky.factorize(matrix).getU();
        return new Inverse(transposeOf(upper), new BandMatrix(upper));
    }

    @Override
    public int length() {
        return rows.length;
    }

    @Override
    public void apply(double[][] lines, double[][] result, int count) {
        for (int row = 0; row < rows.length; row++) {
            Arrays.fill(result[row], 0, count, 0);
            RowSums.add(rows[row], lines, firsts[row], ends[row], result[row], 0, count);
        }
    }

    double entry(int row, int column) {
        return rows[row][column];
    }

    /** The first column of a row's band. */
    int first(int row) {
        return firsts[row];
    }

    /** The column after a row's band. */
    int end(int row) {
        return ends[row];
    }

    private record Inverse(BandMatrix lower, BandMatrix upper) implements LineMap {
        @Override
        public int length() {
            return lower.length();
        }

        @Override
        public void apply(double[][] lines, double[][] result, int count) {
            for (int row = 0; row < length(); row++) {
                System.arraycopy(lines[row], 0, result[row], 0, count);
                substitute(lower.rows[row], row, lower.firsts[row], row, result, count);
            }
            for (int row = length() - 1; row >= 0; row--) {
                substitute(upper.rows[row], row, row + 1, upper.ends[row], result, count);
            }
        }

        private static void substitute(double[] factors, int row, int first, int end, double[][] lines, int count) {
            double[] entries = lines[row];
            for (int known = first; known < end; known++) {
                RowSums.add(-factors[known], lines[known], entries, 0, count);
            }
            for (int line = 0; line < count; line++) {
                entries[line] /= factors[row];
            }
        }
    }
}
