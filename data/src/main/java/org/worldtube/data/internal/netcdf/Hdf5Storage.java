package org.worldtube.data.internal.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.Utils;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FilterPipelineMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/**
 * Finds the elements of HDF5 datasets. jHDF's own reading is not used: it gives 0 for chunks that were never written,
 * skips checksums, unpacks without a limit, and holds the index of every chunk in memory.
 */
record Hdf5Storage(Bytes file, int addressBytes) {
    private static final long NOT_WRITTEN = -1;
    // Kinds of the newer index.
    private static final int EXTENSIBLE_ARRAY = 4;
    private static final int TREE = 5;

    /** Opens jHDF's index of the chunks to us. */
    private static final class NewerIndex extends ChunkedDatasetV4 {
        NewerIndex(HdfFile hdf, DatasetBase dataset) {
            super(hdf.getHdfBackingStorage(), dataset.getAddress(), dataset.getName(), hdf, dataset.getHeader());
        }

        Map<ChunkOffset, Chunk> chunks() {
            return getChunkLookup();
        }
    }

    /** {@code fill} stands for what was never written. */
    Storage of(DatasetBase dataset, NumberType type, double fill) {
        ByteOrder order = dataset.getDataType() instanceof OrderedDataType ordered
                ? ordered.getByteOrder()
                : ByteOrder.LITTLE_ENDIAN;
        int[] shape = dataset.getDimensions();
        if (dataset instanceof ChunkedDatasetBase chunked) {
            List<Filters.Filter> filters = dataset.getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
                    .flatMap(message -> message.getFilters().stream())
                    .map(filter -> new Filters.Filter(filter.getId(), String.valueOf(filter.getName())))
                    .toList();
            int[] chunk = chunked.getChunkDimensions();
            if (chunk.length != shape.length || Arrays.stream(chunk).anyMatch(length -> length < 1)) {
                throw Bytes.damaged(Excerpts.quoted(dataset.getName()) + " has chunks that it cannot have");
            }
            return new Chunks(file, chunk, index(dataset), new Filters(filters, type, order), fill);
        }
        if (dataset instanceof ContiguousDataset contiguous) {
            return contiguous.getDataAddress() == NOT_WRITTEN
                    ? (picks, into) -> Arrays.fill(into, fill)
                    : new FileBlock(file, contiguous.getDataAddress(), Block.strides(shape, type.size()), type, order);
        }
        ByteBuffer inHeader = dataset.getDataBuffer().slice().order(order);
        if (inHeader.limit() < dataset.getSizeInBytes()) {
            throw Bytes.damaged(Excerpts.quoted(dataset.getName()) + " has too few values");
        }
        return new MemoryBlock(inHeader, shape, type, false);
    }

    private Chunks.Index index(DatasetBase dataset) {
        if (dataset.getHeader().hasMessageOfType(ChunkedDataLayoutMessage.class)) {
            long root = dataset.getHeader()
                    .getMessageOfType(ChunkedDataLayoutMessage.class)
                    .getBTreeAddress();
            return root == NOT_WRITTEN
                    ? origin -> null
                    : new ChunkTree(file, root, ((ChunkedDatasetBase) dataset).getChunkDimensions(), addressBytes);
        }
        // The NetCDF library does not write the newer indices, but h5py may.
        Map<ChunkOffset, Chunk> chunks = new NewerIndex(dataset.getHdfFile(), dataset).chunks();
        int kind = dataset.getHeader()
                .getMessageOfType(ChunkedDataLayoutMessageV4.class)
                .getIndexingType();
        int[] shape = ((ChunkedDatasetBase) dataset).getChunkDimensions();
        return origin -> {
            Chunk chunk = chunks.get(new ChunkOffset(kind == TREE ? origin : asListed(origin, shape, dataset)));
            // jHDF stops at the first hole of such an array, so a chunk that it lacks may yet be in the file.
            if (chunk == null && kind == EXTENSIBLE_ARRAY) {
                throw new BadInputException(
                        "its chunks are in an extensible array with holes, which is not read; nccopy writes a copy without");
            }
            if (chunk == null || chunk.getAddress() == NOT_WRITTEN) {
                return null;
            }
            BitSet skipped = chunk.getFilterMask();
            return new Chunks.Place(
                    chunk.getAddress(),
                    chunk.getSize(),
                    skipped == null || skipped.isEmpty() ? 0 : (int) skipped.toLongArray()[0]);
        };
    }

    /**
     * An array of chunks is laid out for the dataset's greatest size, with an unlimited dimension first. jHDF lists
     * them as if it were laid out for the present size.
     */
    private static long[] asListed(long[] origin, int[] chunk, DatasetBase dataset) {
        long[] greatest = dataset.getMaxSize();
        long place = 0;
        for (int axis = 0; axis < chunk.length; axis++) {
            place += greatest[axis] < 0 ? origin[axis] / chunk[axis] : 0;
        }
        for (int axis = 0; axis < chunk.length; axis++) {
            if (greatest[axis] >= 0) {
                place = place * ((greatest[axis] + chunk[axis] - 1) / chunk[axis]) + origin[axis] / chunk[axis];
            }
        }
        return Utils.chunkIndexToChunkOffset(place, chunk, dataset.getDimensions());
    }
}
