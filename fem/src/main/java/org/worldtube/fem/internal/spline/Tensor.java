package org.worldtube.fem.internal.spline;

import java.util.Arrays;
import java.util.List;
import org.worldtube.fem.internal.sparse.Vectors;
import org.worldtube.mesh.internal.Parallel;

/**
 * Numbers on a grid, with x running fastest and t slowest.
 *
 * @param shape how many lie along x, y and t
 */
record Tensor(int[] shape, double[] values) {
    private static final int LINES_AT_ONCE = 256;

    static Tensor zeros(int... shape) {
        return new Tensor(shape, new double[Math.multiplyExact(shape[0] * shape[1], shape[2])]);
    }

    /** The Kronecker product of one map for each axis, applied to this. */
    Tensor times(List<? extends LineMap> maps) {
        return along(2, maps.get(2)).along(1, maps.get(1)).along(0, maps.get(0));
    }

    /** A map applied to every line along an axis. */
    Tensor along(int axis, LineMap map) {
        int[] newShape = shape.clone();
        newShape[axis] = map.length();
        Tensor result = zeros(newShape);
        Parallel.chunks(values.length / shape[axis], LINES_AT_ONCE, (from, to) -> {
            double[][] lines = new double[shape[axis]][to - from];
            double[][] mapped = new double[map.length()][to - from];
            int[] starts = lineStarts(axis, from, to);
            for (int entry = 0; entry < lines.length; entry++) {
                gather(starts, entry * stride(axis), lines[entry]);
            }
            map.apply(lines, mapped);
            starts = result.lineStarts(axis, from, to);
            for (int entry = 0; entry < mapped.length; entry++) {
                result.scatter(starts, entry * stride(axis), mapped[entry]);
            }
        });
        return result;
    }

    /** Adds a multiple of another in place, and returns this. */
    Tensor add(double factor, Tensor other) {
        Vectors.combine(1, values, factor, other.values);
        return this;
    }

    /** A copy of the numbers with one index in t. */
    Tensor plane(int index) {
        return new Tensor(
                new int[] {shape[0], shape[1], 1},
                Arrays.copyOfRange(values, index * stride(2), (index + 1) * stride(2)));
    }

    int indexOf(int x, int y, int t) {
        return x + shape[0] * (y + shape[1] * t);
    }

    /** Overwrites the numbers from a corner on with those of a smaller tensor. */
    void put(Tensor part, int x, int y, int t) {
        int length = part.shape[0];
        for (int line = 0; line < part.shape[1] * part.shape[2]; line++) {
            int start = indexOf(x, y + line % part.shape[1], t + line / part.shape[1]);
            System.arraycopy(part.values, line * length, values, start, length);
        }
    }

    private int stride(int axis) {
        return axis == 0 ? 1 : shape[axis - 1] * stride(axis - 1);
    }

    private int[] lineStarts(int axis, int from, int to) {
        int stride = stride(axis);
        int[] starts = new int[to - from];
        Arrays.setAll(starts, line -> (from + line) / stride * stride * shape[axis] + (from + line) % stride);
        return starts;
    }

    private void gather(int[] starts, int offset, double[] entries) {
        for (int line = 0; line < starts.length; line++) {
            entries[line] = values[starts[line] + offset];
        }
    }

    private void scatter(int[] starts, int offset, double[] entries) {
        for (int line = 0; line < starts.length; line++) {
            values[starts[line] + offset] = entries[line];
        }
    }
}
