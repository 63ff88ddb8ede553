package org.worldtube.mesh.internal;

import java.util.Arrays;

/** Numbers for unordered pairs of indices, without boxing: refinement looks up six edges a cell. */
public final class EdgeTable {
    private static final int ABSENT = -1;

    private long[] keys = new long[1 << 10];
    private int[] values = new int[keys.length];
    private int size;

    public EdgeTable() {
        Arrays.fill(values, ABSENT);
    }

    boolean contains(int a, int b) {
        return values[slot(key(a, b))] != ABSENT;
    }

    /** The pair's number; a new pair gets {@code fresh}, which must not be negative. */
    public int number(int a, int b, int fresh) {
        int known = values[slot(key(a, b))];
        if (known != ABSENT) {
            return known;
        }
        if (2 * ++size > keys.length) {
            grow();
        }
        insert(key(a, b), fresh);
        return fresh;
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
