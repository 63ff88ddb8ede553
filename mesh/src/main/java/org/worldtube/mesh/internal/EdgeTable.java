package org.worldtube.mesh.internal;

import java.util.Arrays;

/** A map from an edge to a number, without boxing: refinement looks up six edges a cell. */
final class EdgeTable {
    static final int ABSENT = -1;

    private long[] keys = new long[1 << 10];
    private int[] values = new int[keys.length];
    private int size;

    EdgeTable() {
        Arrays.fill(values, ABSENT);
    }

    int get(int a, int b) {
        return values[slot(key(a, b))];
    }

    /** Adds an edge that is not in the table. */
    void add(int a, int b, int value) {
        if (2 * ++size > keys.length) {
            grow();
        }
        insert(key(a, b), value);
    }

    private void insert(long key, int value) {
        int slot = slot(key);
        keys[slot] = key;
        values[slot] = value;
    }

    private int slot(long key) {
        int mask = keys.length - 1;
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 33) & mask;
        while (values[slot] != ABSENT && keys[slot] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldValues = values;
        keys = new long[4 * oldKeys.length];
        values = new int[keys.length];
        Arrays.fill(values, ABSENT);
        for (int slot = 0; slot < oldKeys.length; slot++) {
            if (oldValues[slot] != ABSENT) {
                insert(oldKeys[slot], oldValues[slot]);
            }
        }
    }

    private static long key(int a, int b) {
        return (long) Math.min(a, b) << 32 | Math.max(a, b);
    }
}
