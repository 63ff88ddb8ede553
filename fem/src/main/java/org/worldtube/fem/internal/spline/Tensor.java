package org.worldtube.fem.internal.spline;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.worldtube.fem.internal.sparse.Vectors;
import org.worldtube.support.internal.Parallel;

/**
 * Numbers on a grid, with x running fastest and t slowest.
 *
 * @param shape how many lie along x, y and t
 * @param storage where its products, and theirs, get their arrays
 */
record Tensor(int[] shape, double[] values, IntFunction<double[]> storage) {
    private static final int LINES_AT_ONCE = 256;

    private static final ThreadLocal<LineBuffers> BUFFERS = ThreadLocal.withInitial(LineBuffers::new);

    Tensor(int[] shape, double[] values) {
        this(shape, values, double[]::new);
    }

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
        int lineCount = values.length / shape[axis];
        int stride = stride(axis);
        Tensor result = new Tensor(newShape, storage.apply(Math.multiplyExact(lineCount, map.length())), storage);
        Parallel.chunks(lineCount, LINES_AT_ONCE, (from, to) -> {
            LineBuffers buffers = BUFFERS.get().withEntries(Math.max(shape[axis], map.length()));
            findLines(axis, from, buffers.starts);
            for (int entry = 0; entry < shape[axis]; entry++) {
                gather(buffers.starts, to - from, entry * stride, buffers.lines[entry]);
            }
            map.apply(buffers.lines, buffers.mapped, to - from);
            result.findLines(axis, from, buffers.starts);
            for (int entry = 0; entry < map.length(); entry++) {
                result.scatter(buffers.starts, to - from, entry * stride, buffers.mapped[entry]);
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

    private void findLines(int axis, int first, int[] starts) {
        int stride = stride(axis);
        Arrays.setAll(starts, line -> (first + line) / stride * stride * shape[axis] + (first + line) % stride);
    }

    private void gather(int[] starts, int count, int offset, double[] entries) {
        for (int line = 0; line < count; line++) {
            entries[line] = values[starts[line] + offset];
        }
    }

    private void scatter(int[] starts, int count, int offset, double[] entries) {
        for (int line = 0; line < count; line++) {
            values[starts[line] + offset] = entries[line];
        }
    }

    /** One thread's copies of some lines, before and after a map. */
    private static final class LineBuffers {
        private final int[] starts = new int[LINES_AT_ONCE];
        private double[][] lines = new double[0][];
        private double[][] mapped = new double[0][];

        LineBuffers withEntries(int entries) {
            if (lines.length < entries) {
                lines = new double[entries][LINES_AT_ONCE];
                mapped = new double[entries][LINES_AT_ONCE];
            }
            return this;
        }
    }
}
