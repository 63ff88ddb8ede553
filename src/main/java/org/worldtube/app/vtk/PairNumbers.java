package org.worldtube.app.vtk;

import java.util.Arrays;

/** Numbers for unordered pairs of indices, where an index has few partners: each keeps a chain of its higher ones. */
final class PairNumbers {
    private static final int FIELDS = 3;

    private int[] heads = new int[0];
    /** The higher index, the number and the next entry; 0 ends a chain. */
    private int[] entries = new int[FIELDS << 8];

    private int end = FIELDS;

    /** The pair's number; a new pair gets {@code fresh}. */
    int number(int a, int b, int fresh) {
        int low = Math.min(a, b);
        int high = Math.max(a, b);
        if (low >= heads.length) {
            heads = Arrays.copyOf(heads, 2 * low + 1);
        }
        for (int entry = heads[low]; entry != 0; entry = entries[entry + 2]) {
            if (entries[entry] == high) {
                return entries[entry + 1];
            }
        }
        if (end == entries.length) {
            entries = Arrays.copyOf(entries, 2 * end);
        }
        entries[end] = high;
        entries[end + 1] = fresh;
        entries[end + 2] = heads[low];
        heads[low] = end;
        end += FIELDS;
        return fresh;
    }
}
