package org.worldtube.fem.internal.direct;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.support.internal.Parallel;

/**
 * The dense matrix of one part of a dissection, by the rows of its lower triangle and the columns of its upper one. The unknowns that the part
 * shares with the rest come first. The others are eliminated from the last backwards, so that their rows become the
 * factor and the first rows become the part's Schur complement, with nothing moved.
 */
final class Front {
    private static final int PANEL = 32;
    private static final int ROW_GRAIN = 32;
    private static final int TILE = 1024;
    private static final int MIN_PARALLEL_ROWS = 256;

    private final int[] dofs;
    private final int shared;
    private final double[][] rows;
    /** The rows themselves if the matrix is symmetric. Both hold the diagonal. */
    private final double[][] columns;

    /** A zero matrix on ascending unknowns. */
    Front(int[] ascending, int count, IntPredicate isInside, boolean symmetric, RowPool pool) {
        dofs = new int[count];
        int low = 0;
        for (int index = 0; index < count; index++) {
            if (!isInside.test(ascending[index])) {
                dofs[low++] = ascending[index];
            }
        }
        shared = low;
        for (int index = 0; index < count; index++) {
            if (isInside.test(ascending[index])) {
                dofs[low++] = ascending[index];
            }
        }
        rows = new double[count][];
        Arrays.setAll(rows, row -> pool.zeros(row + 1));
        columns = symmetric ? rows : new double[count][];
        Arrays.setAll(columns, column -> symmetric ? rows[column] : pool.zeros(column + 1));
    }

    /** The sum of two fronts' Schur complements, whose rows go back to the pool. */
    static Front join(Front left, Front right, IntPredicate isInside, RowPool pool) {
        int[] union = new int[left.shared + right.shared];
        int count = 0;
        for (int i = 0, j = 0; i < left.shared || j < right.shared; count++) {
            int a = i < left.shared ? left.dofs[i] : Integer.MAX_VALUE;
            int b = j < right.shared ? right.dofs[j] : Integer.MAX_VALUE;
            union[count] = Math.min(a, b);
            i += a <= b ? 1 : 0;
            j += b <= a ? 1 : 0;
        }
        Front front = new Front(union, count, isInside, left.isSymmetric(), pool);
        front.addComplement(left, pool);
        front.addComplement(right, pool);
        return front;
    }

    /** Sets a symmetric matrix from a row-major one on the same unknowns in another order. */
    void set(int[] cellDofs, double[] matrix) {
        int[] places = new int[cellDofs.length];
        Arrays.setAll(places, node -> placeOf(cellDofs[node]));
        for (int row = 0; row < places.length; row++) {
            for (int column = 0; column < places.length; column++) {
                if (places[column] <= places[row]) {
                    rows[places[row]][places[column]] = matrix[row * places.length + column];
                }
            }
        }
    }

    /** Adds what is left of the pivots' rows and columns of an assembled matrix: earlier fronts have taken the rest. */
    void addPivotsOf(SparseMatrix matrix, SparseMatrix transpose) {
        addPivotRows(matrix, rows);
        if (!isSymmetric()) {
            addPivotRows(transpose, columns);
        }
    }

    private void addPivotRows(SparseMatrix matrix, double[][] triangle) {
        for (int pivot = shared; pivot < dofs.length; pivot++) {
            for (int entry = matrix.starts()[dofs[pivot]]; entry < matrix.starts()[dofs[pivot] + 1]; entry++) {
                int place = placeOf(matrix.columns()[entry]);
                if (place >= 0 && place <= pivot) {
                    triangle[pivot][place] += matrix.values()[entry];
                }
            }
        }
    }

    private boolean isSymmetric() {
        return columns == rows;
    }

    boolean hasPivots() {
        return shared < dofs.length;
    }

    /** Eliminates the unknowns that are not shared. The result holds no row of the Schur complement. */
    Pivots eliminate() {
        for (int end = dofs.length; end > shared; end -= PANEL) {
            int first = Math.max(shared, end - PANEL);
            double[][] panel = Arrays.copyOfRange(rows, first, end);
            double[][] above = Arrays.copyOfRange(columns, first, end);
            double[] inverses = factorPanel(panel, above, first);
            // The longest rows go first, so that the threads end together.
            Parallel.chunks(first, first < MIN_PARALLEL_ROWS ? MIN_PARALLEL_ROWS : ROW_GRAIN, (from, to) -> {
                update(rows, panel, above, inverses, first - to, first - from);
                if (!isSymmetric()) {
                    update(columns, above, panel, inverses, first - to, first - from);
                }
            });
        }
        double[][] pivotRows = Arrays.copyOfRange(rows, shared, dofs.length);
        return new Pivots(
                dofs, pivotRows, isSymmetric() ? pivotRows : Arrays.copyOfRange(columns, shared, dofs.length));
    }

    /** Returns minus the inverse of each pivot. */
    private double[] factorPanel(double[][] panel, double[][] above, int first) {
        double[] inverses = new double[panel.length];
        double[] factors = new double[panel.length];
        for (int k = panel.length - 1; k >= 0; k--) {
            for (int side = 0; side < (isSymmetric() ? 1 : 2); side++) {
                double[][] own = side == 0 ? panel : above;
                double[][] other = side == 0 ? above : panel;
                for (int done = k + 1; done < panel.length; done++) {
                    factors[done] = inverses[done] * other[done][first + k];
                }
                RowSums.add(factors, own, k + 1, panel.length, own[k], 0, first + k + 1);
            }
            inverses[k] = -1 / panel[k][first + k];
            if (!Double.isFinite(inverses[k])) {
                throw SolverException.notConverged(
                        "the system is singular: a pivot of its factorisation is zero or not finite");
            }
        }
        return inverses;
    }

    private static void update(
            double[][] triangle, double[][] panel, double[][] other, double[] inverses, int from, int to) {
        double[] factors = new double[panel.length];
        for (int tile = 0; tile < to; tile += TILE) {
            for (int row = Math.max(from, tile); row < to; row++) {
                for (int k = 0; k < panel.length; k++) {
                    factors[k] = inverses[k] * other[k][row];
                }
                RowSums.add(factors, panel, 0, panel.length, triangle[row], tile, Math.min(row + 1, tile + TILE));
            }
        }
    }

    private void addComplement(Front child, RowPool pool) {
        int[] places = new int[child.shared];
        for (int index = 0, low = 0, high = shared; index < places.length; index++) {
            while (low < shared && dofs[low] < child.dofs[index]) {
                low++;
            }
            while (high < dofs.length && dofs[high] < child.dofs[index]) {
                high++;
            }
            places[index] = low < shared && dofs[low] == child.dofs[index] ? low : high;
        }
        addTriangle(child.rows, places, rows, columns, pool);
        if (!isSymmetric()) {
            addTriangle(child.columns, places, columns, rows, pool);
        }
    }

    private static void addTriangle(double[][] child, int[] places, double[][] own, double[][] other, RowPool pool) {
        for (int row = 0; row < places.length; row++) {
            double[] source = child[row];
            int place = places[row];
            double[] target = own[place];
            for (int column = 0; column <= row; column++) {
                if (places[column] <= place) {
                    target[places[column]] += source[column];
                } else {
                    other[places[column]][place] += source[column];
                }
            }
            pool.takeBack(source);
        }
    }

    private int placeOf(int dof) {
        int place = Arrays.binarySearch(dofs, 0, shared, dof);
        return place >= 0 ? place : Arrays.binarySearch(dofs, shared, dofs.length, dof);
    }
}
