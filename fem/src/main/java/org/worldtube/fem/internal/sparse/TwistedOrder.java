package org.worldtube.fem.internal.sparse;

/**
 * An order of elimination from both ends towards the middle (van der Vorst 1987). The two halves can be eliminated at
 * once, and unlike any other cut it loses no fill that a sweep from one end would have kept.
 *
 * @param rows the row at each rank: the first half ascending, the second descending, then the rows that join them
 * @param ranks the rank of each row
 * @param bounds the ranks at which the three parts begin, and the size
 */
record TwistedOrder(int[] rows, int[] ranks, int[] bounds) {
    static final int HALVES = 2;

    /** The matrix must have a symmetric pattern. */
    static TwistedOrder of(SparseMatrix matrix) {
        int size = matrix.rowCount();
        int middle = size / 2;
        boolean[] joins = new boolean[size];
        int[] columns = matrix.columns();
        for (int entry = 0; entry < matrix.starts()[middle]; entry++) {
            joins[columns[entry]] = true;
        }
        int[] rows = new int[size];
        int[] bounds = {0, middle, 0, size};
        int next = 0;
        while (next < middle) {
            rows[next] = next;
            next++;
        }
        for (int part = 1; part <= HALVES; part++) {
            bounds[part] = next;
            for (int row = size - 1; row >= middle; row--) {
                if (joins[row] == (part == HALVES)) {
                    rows[next++] = row;
                }
            }
        }
        int[] ranks = new int[size];
        for (int rank = 0; rank < size; rank++) {
            ranks[rows[rank]] = rank;
        }
        return new TwistedOrder(rows, ranks, bounds);
    }
}
