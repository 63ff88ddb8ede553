package org.worldtube.fem.internal.multigrid;

import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.sparse.ApproximateInverse;
import org.worldtube.fem.internal.sparse.SparseMatrix;

/**
 * The exact factors L D U of a coarsest level, within the envelope of its symmetric pattern (Jennings 1966). Nodes are
 * in the order of time, so the envelope is about two layers wide; a band would be as wide as the longest row.
 */
final class EnvelopeLu implements ApproximateInverse {
    /** For each row, its first column. */
    private final int[] first;
    /** The rows of L and the columns of U, from {@code first} up to but without the diagonal. */
    private final double[][] lower;

    private final double[][] upper;
    private final double[] pivots;

    EnvelopeLu(SparseMatrix matrix) {
        first = firstColumns(matrix);
        lower = new double[first.length][];
        upper = new double[first.length][];
        pivots = matrix.diagonal();
        for (int row = 0; row < first.length; row++) {
            lower[row] = new double[row - first[row]];
            upper[row] = new double[row - first[row]];
        }
        for (int row = 0; row < first.length; row++) {
            for (int entry = matrix.starts()[row]; entry < matrix.starts()[row + 1]; entry++) {
                int column = matrix.columns()[entry];
                if (column < row) {
                    lower[row][column - first[row]] = matrix.values()[entry];
                } else if (column > row) {
                    upper[column][row - first[column]] = matrix.values()[entry];
                }
            }
        }
        for (int row = 0; row < first.length; row++) {
            eliminate(row);
        }
    }

    /** Whether factoring takes at most so many multiplications a triangle. */
    static boolean costsAtMost(SparseMatrix matrix, double multiplications) {
        int[] first = firstColumns(matrix);
        double cost = 0;
        for (int row = 0; row < first.length && cost <= multiplications; row++) {
            for (int column = first[row]; column < row; column++) {
                cost += 1 + column - Math.max(first[row], first[column]);
            }
        }
        return cost <= multiplications;
    }

    @Override
    public void solve(double[] rhs, double[] result) {
        substitute(lower, upper, rhs, result);
    }

    @Override
    public void solveTransposed(double[] rhs, double[] result) {
        substitute(upper, lower, rhs, result);
    }

    private void eliminate(int row) {
        double[] left = lower[row];
        double[] above = upper[row];
        for (int column = first[row]; column < row; column++) {
            int from = Math.max(first[row], first[column]);
            int own = from - first[row];
            int other = from - first[column];
            left[column - first[row]] -= Dense.dot(left, own, upper[column], other, column - from);
            above[column - first[row]] -= Dense.dot(above, own, lower[column], other, column - from);
        }
        for (int place = 0; place < left.length; place++) {
            left[place] /= pivots[first[row] + place];
            pivots[row] -= left[place] * above[place];
            above[place] /= pivots[first[row] + place];
        }
    }

    private void substitute(double[][] rows, double[][] columns, double[] rhs, double[] result) {
        for (int row = 0; row < first.length; row++) {
            result[row] = rhs[row] - Dense.dot(rows[row], 0, result, first[row], rows[row].length);
        }
        for (int row = 0; row < first.length; row++) {
            result[row] /= pivots[row];
        }
        for (int row = first.length - 1; row >= 0; row--) {
            double[] column = columns[row];
            double value = result[row];
            for (int place = 0, offset = first[row]; place < column.length; place++) {
                result[offset + place] -= value * column[place];
            }
        }
    }

    private static int[] firstColumns(SparseMatrix matrix) {
        int[] first = new int[matrix.rowCount()];
        for (int row = 0; row < first.length; row++) {
            first[row] = row;
            for (int entry = matrix.starts()[row]; entry < matrix.starts()[row + 1]; entry++) {
                first[row] = Math.min(first[row], matrix.columns()[entry]);
            }
        }
        return first;
    }
}
