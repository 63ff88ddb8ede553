package org.worldtube.data.internal.netcdf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongToDoubleFunction;

/**
 * Elements at regular strides, in a file or in memory.
 *
 * @param element gives the one at a sum of indices times strides
 */
record StridedBlock(long[] strides, LongToDoubleFunction element) implements Storage {
    /** Elements that lie in the file as they are, with strides in bytes. */
    static StridedBlock inFile(PagedFile file, long start, long[] strides, NumberType type, ByteOrder order) {
        return new StridedBlock(strides, position -> file.number(start + position, type, order));
    }

    /** An unpacked chunk. If it is shuffled, it holds the first bytes of all elements, then their second bytes, and so on. */
    static StridedBlock inMemory(ByteBuffer bytes, int[] shape, NumberType type, boolean shuffled) {
        int count = bytes.limit() / type.size();
        ByteBuffer gathered = ByteBuffer.allocate(type.size()).order(bytes.order());
        return new StridedBlock(strides(shape, 1), position -> {
            if (!shuffled) {
                return type.get(bytes, (int) position * type.size());
            }
            for (int plane = 0; plane < type.size(); plane++) {
                gathered.put(plane, bytes.get(plane * count + (int) position));
            }
            return type.get(gathered, 0);
        });
    }

    /** The strides of a dense array whose last index runs fastest. */
    static long[] strides(int[] shape, int last) {
        long[] strides = new long[shape.length];
        long stride = last;
        for (int dimension = shape.length - 1; dimension >= 0; dimension--) {
            strides[dimension] = stride;
            stride = Math.multiplyExact(stride, dimension > 0 ? shape[dimension] : 1);
        }
        return strides;
    }

    @Override
    public void read(Pick[] picks, double[] into) {
        if (picks.length == 0) {
            into[0] = element.applyAsDouble(0);
        } else {
            gather(picks, 0, 0, 0, into);
        }
    }

    private void gather(Pick[] picks, int dimension, long position, int offset, double[] into) {
        int[] indices = picks[dimension].indices();
        int[] offsets = picks[dimension].offsets();
        for (int place = 0; place < indices.length; place++) {
            long next = position + indices[place] * strides[dimension];
            if (dimension + 1 == picks.length) {
                into[offset + offsets[place]] = element.applyAsDouble(next);
            } else {
                gather(picks, dimension + 1, next, offset + offsets[place], into);
            }
        }
    }
}
