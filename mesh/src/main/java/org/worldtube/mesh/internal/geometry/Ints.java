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

    /** Numbers the points that {@code uses} names from 0, in their order, and returns each one's old number. */
    public static int[] renumberUsed(int[] uses, int pointCount) {
        int[] numbers = new int[pointCount];
        for (int point : uses) {
            numbers[point] = 1;
        }
        Ints used = new Ints();
        used.reserve(pointCount);
        for (int point = 0; point < pointCount; point++) {
            if (numbers[point] == 1) {
                numbers[point] = used.size();
                used.add(point);
            }
        }
        if (used.size() < pointCount) {
            Arrays.setAll(uses, index -> numbers[uses[index]]);
        }
        return used.finish();
    }
}
