package org.worldtube.fem.internal.direct;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.worldtube.fem.SolverException;
import org.worldtube.support.internal.Parallel;

/**
 * The dense symmetric matrix of one part of a dissection, by the rows of its lower triangle. The unknowns that the part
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

    /** A zero matrix on ascending unknowns. */
    Front(int[] ascending, int count, IntPredicate isInside, RowPool pool) {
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
        Front front = new Front(union, count, isInside, pool);
        front.addComplement(left, pool);
        front.addComplement(right, pool);
        return front;
    }

    /** Sets the matrix from a row-major one on the same unknowns in another order. */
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

    boolean hasPivots() {
        return shared < dofs.length;
    }

    /** Eliminates the unknowns that are not shared. The result holds no row of the Schur complement. */
    Pivots eliminate() {
        for (int end = dofs.length; end > shared; end -= PANEL) {
            int first = Math.max(shared, end - PANEL);
            double[][] panel = Arrays.copyOfRange(rows, first, end);
            double[] inverses = factorPanel(panel, first);
            if (first < MIN_PARALLEL_ROWS) {
                update(panel, inverses, 0, first);
            } else {
                // The longest rows go first, so that the threads end together.
                Parallel.chunks(first, ROW_GRAIN, (from, to) -> update(panel, inverses, first - to, first - from));
            }
        }
        return new Pivots(dofs, Arrays.copyOfRange(rows, shared, dofs.length));
    }

    /** Returns minus the inverse of each pivot. */
    private static double[] factorPanel(double[][] panel, int first) {
        double[] inverses = new double[panel.length];
        double[] factors = new double[panel.length];
        for (int k = panel.length - 1; k >= 0; k--) {
            for (int done = k + 1; done < panel.length; done++) {
                factors[done] = inverses[done] * panel[done][first + k];
            }
            RowSums.add(factors, panel, k + 1, panel.length, panel[k], 0, first + k + 1);
            inverses[k] = -1 / panel[k][first + k];
            if (!Double.isFinite(inverses[k])) {
                throw SolverException.notConverged(
                        "the system is singular: a pivot of its factorisation is zero or not finite");
            }
        }
        return inverses;
    }

    private void update(double[][] panel, double[] inverses, int from, int to) {
        double[] factors = new double[panel.length];
        for (int tile = 0; tile < to; tile += TILE) {
            for (int row = Math.max(from, tile); row < to; row++) {
                for (int k = 0; k < panel.length; k++) {
                    factors[k] = inverses[k] * panel[k][row];
                }
                RowSums.add(factors, panel, 0, panel.length, rows[row], tile, Math.min(row + 1, tile + TILE));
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
        for (int row = 0; row < places.length; row++) {
            double[] source = child.rows[row];
            int place = places[row];
            double[] target = rows[place];
            for (int column = 0; column <= row; column++) {
                if (places[column] <= place) {
                    target[places[column]] += source[column];
                } else {
                    rows[places[column]][place] += source[column];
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
