package org.worldtube.fem.internal.sparse;

import org.worldtube.support.internal.Parallel;

/**
 * An order of elimination in parts that can be eliminated at once. Each pair of them runs from both ends towards its middle (van der Vorst 1987), which
 * loses no fill that one sweep would have kept. The cuts between pairs lose a little. The parts depend on the matrix alone.
 *
 * @param rows the row at each rank: the parts, ascending and descending in turn, then the rows that join them
 * @param ranks the rank of each row
 * @param bounds the ranks at which the parts and the joint begin, and the size
 */
record TwistedOrder(int[] rows, int[] ranks, int[] bounds) {
    /** One thread eliminates the joint, so there are only so many cuts that it has about this fraction of the rows. */
    private static final double JOINT_FRACTION = 0.08;

    private static final int MIN_PART_ROWS = 1 << 14;
    private static final int MAX_PAIRS = 8;

    /** The matrix must have a symmetric pattern. */
    static TwistedOrder of(SparseMatrix matrix) {
        TwistedOrder halves = of(matrix, 2);
        int size = matrix.rowCount();
        double cuts = JOINT_FRACTION * size / Math.max(1, size - halves.bounds[2]);
        int pairs = (int) Math.min(Math.min(MAX_PAIRS, size / (2 * MIN_PART_ROWS)), (cuts + 1) / 2);
        return pairs > 1 ? of(matrix, 2 * pairs) : halves;
    }

    private static TwistedOrder of(SparseMatrix matrix, int parts) {
        int size = matrix.rowCount();
        int length = Math.max(1, (size + parts - 1) / parts);
        boolean[] joins = new boolean[size];
        int[] columns = matrix.columns();
        Parallel.chunks(size, length, (from, to) -> {
            for (int entry = matrix.starts()[from]; entry < matrix.starts()[to]; entry++) {
                if (columns[entry] >= to) {
                    joins[columns[entry]] = true;
                }
            }
        });
        int[] rows = new int[size];
        int[] bounds = new int[parts + 2];
        int next = 0;
        for (int part = 0; part < parts; part++) {
            int from = Math.min(size, part * length);
            int to = Math.min(size, from + length);
            for (int step = 0; step < to - from; step++) {
                int row = part % 2 == 0 ? from + step : to - 1 - step;
                if (!joins[row]) {
                    rows[next++] = row;
                }
            }
            bounds[part + 1] = next;
        }
        for (int row = size - 1; row >= 0; row--) {
            if (joins[row]) {
                rows[next++] = row;
            }
        }
        bounds[parts + 1] = size;
        int[] ranks = new int[size];
        for (int rank = 0; rank < size; rank++) {
            ranks[rows[rank]] = rank;
        }
        return new TwistedOrder(rows, ranks, bounds);
    }

    /** The number of the joint, which follows the parts. */
    int joint() {
        return bounds.length - 2;
    }

    int partOf(int rank) {
        int part = joint();
        while (rank < bounds[part]) {
            part--;
        }
        return part;
    }
}
