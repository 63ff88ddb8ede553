package org.worldtube.fem.internal.sparse;

/** A set of indices that is emptied in ascending order. A second level of bits skips the long gaps of a sparse row. */
final class SparseMarks {
    private final long[] words;
    private final long[] summary;

    SparseMarks(int size) {
        words = new long[size / Long.SIZE + 1];
        summary = new long[words.length / Long.SIZE + 1];
    }

    void set(int index) {
        long bits = words[index >> 6];
        words[index >> 6] = bits | 1L << index;
        // Each write to the summary would wait for the last.
        if (bits == 0) {
            summary[index >> 12] |= 1L << (index >> 6);
        }
    }

    /** Removes and returns the lowest index, which must not be below {@code least}; -1 if there is none. */
    int takeFrom(int least) {
        for (int group = least >> 12; group < summary.length; group++) {
            if (summary[group] != 0) {
                int word = (group << 6) + Long.numberOfTrailingZeros(summary[group]);
                long bits = words[word];
                long rest = bits & (bits - 1);
                words[word] = rest;
                summary[group] ^= rest == 0 ? 1L << word : 0;
                return (word << 6) + Long.numberOfTrailingZeros(bits);
            }
        }
        return -1;
    }
}
