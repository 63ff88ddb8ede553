package org.worldtube.mesh.internal.geometry;

import java.util.Arrays;

/** A growing list of ints without boxing. */
public final class Ints {
    private int[] values = new int[16];
    private int size;

    public void add(int value) {
        reserve(1);
        values[size++] = value;
    }

    /** Makes room for so many more at once, which saves copying. */
    public void reserve(int more) {
        if (more > values.length - size) {
            values = Arrays.copyOf(values, size + Math.max(more, size / 2));
        }
    }

    public int get(int index) {
        return values[index];
    }

    public void set(int index, int value) {
        values[index] = value;
    }

    public int removeLast() {
        return values[--size];
    }

    public int size() {
        return size;
    }

    /** The values, in the list's own array if that is full. */
    public int[] finish() {
        return size == values.length ? values : Arrays.copyOf(values, size);
    }
}
