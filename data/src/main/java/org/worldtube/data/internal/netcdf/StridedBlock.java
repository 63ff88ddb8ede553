package org.worldtube.data.internal.netcdf;

/** Elements at regular strides, in a file or in memory. */
abstract class StridedBlock implements Storage {
    private final long[] strides;

    StridedBlock(long[] strides) {
        this.strides = strides;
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

    /** The element at a sum of indices times strides. */
    abstract double get(long position);

    @Override
    public final void read(Pick[] picks, double[] into) {
        if (picks.length == 0) {
            into[0] = get(0);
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
                into[offset + offsets[place]] = get(next);
            } else {
                gather(picks, dimension + 1, next, offset + offsets[place], into);
            }
        }
    }
}
