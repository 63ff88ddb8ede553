package org.worldtube.data.internal.netcdf;

import org.jspecify.annotations.Nullable;

/**
 * A variable that is stored in blocks of one shape. A read unpacks each chunk that it needs once.
 *
 * @param unwritten stands for a chunk that was never written
 */
record Chunks(PagedFile file, int[] shape, Index index, Filters filters, Storage unwritten) implements Storage {
    /** Where a chunk lies, and the bits of the filters that were not applied to it. */
    record Place(long address, int size, int skippedFilters) {}

    /** Finds chunks by the indices of their first element. */
    interface Index {
        /** Null if it was never written. */
        @Nullable
        Place find(long[] origin);
    }

    @Override
    public int blockLength(int dimension) {
        return shape[dimension];
    }

    @Override
    public void read(Pick[] picks, double[] into) {
        visit(picks, 0, new long[shape.length], new Pick[shape.length], into);
    }

    private void visit(Pick[] picks, int axis, long[] origin, Pick[] inChunk, double[] into) {
        if (axis == shape.length) {
            Place place = index.find(origin);
            (place == null ? unwritten : filters.unpack(file, place, shape)).read(inChunk, into);
            return;
        }
        int[] indices = picks[axis].indices();
        for (int from = 0; from < indices.length; ) {
            int start = indices[from] - indices[from] % shape[axis];
            int to = from;
            while (to < indices.length && indices[to] - start < shape[axis]) {
                to++;
            }
            origin[axis] = start;
            inChunk[axis] = picks[axis].part(from, to, start);
            visit(picks, axis + 1, origin, inChunk, into);
            from = to;
        }
    }
}
