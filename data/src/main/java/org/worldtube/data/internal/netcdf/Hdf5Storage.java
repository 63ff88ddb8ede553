package org.worldtube.data.internal.netcdf;

import io.jhdf.Constants;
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
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/**
 * Finds the elements of HDF5 datasets. jHDF's own reading is not used: it gives 0 for chunks that were never written,
 * skips checksums, unpacks without a limit, and holds the index of every chunk in memory.
 */
record Hdf5Storage(PagedFile file) {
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
        Storage unwritten = new StridedBlock(new long[shape.length], position -> fill);
        if (dataset instanceof ChunkedDatasetBase chunked) {
            List<FilterInfo> filters = dataset.getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
                    .flatMap(message -> message.getFilters().stream())
                    .toList();
            int[] chunk = chunked.getChunkDimensions();
            if (chunk.length != shape.length || Arrays.stream(chunk).anyMatch(length -> length < 1)) {
                throw PagedFile.damaged(Excerpts.quoted(dataset.getName()) + " has chunks that it cannot have");
            }
            return new Chunks(file, chunk, index(dataset), new Filters(filters, type, order), unwritten);
        }
        if (dataset instanceof ContiguousDataset contiguous) {
            return contiguous.getDataAddress() == Constants.UNDEFINED_ADDRESS
                    ? unwritten
                    : StridedBlock.inFile(
                            file, contiguous.getDataAddress(), StridedBlock.strides(shape, type.size()), type, order);
        }
        ByteBuffer inHeader = dataset.getDataBuffer().slice().order(order);
        if (inHeader.limit() < dataset.getSizeInBytes()) {
            throw PagedFile.damaged(Excerpts.quoted(dataset.getName()) + " has too few values");
        }
        return StridedBlock.inMemory(inHeader, shape, type, false);
    }

    private Chunks.Index index(DatasetBase dataset) {
        HdfBackingStorage sizes = dataset.getHdfFile().getHdfBackingStorage();
        int[] shape = ((ChunkedDatasetBase) dataset).getChunkDimensions();
        if (dataset.getHeader().hasMessageOfType(ChunkedDataLayoutMessage.class)) {
            long root = dataset.getHeader()
                    .getMessageOfType(ChunkedDataLayoutMessage.class)
                    .getBTreeAddress();
            return root == Constants.UNDEFINED_ADDRESS
                    ? origin -> null
                    : new ChunkTree(file, root, shape, sizes.getSizeOfOffsets());
        }
        // The NetCDF library does not write the newer indices, but h5py may.
        ChunkedDataLayoutMessageV4 layout = dataset.getHeader().getMessageOfType(ChunkedDataLayoutMessageV4.class);
        int kind = layout.getIndexingType();
        if (layout.getAddress() == Constants.UNDEFINED_ADDRESS) {
            return origin -> null;
        }
        if (kind == ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX) {
            ChunkArray array =
                    new ChunkArray(file, layout.getAddress(), sizes.getSizeOfOffsets(), sizes.getSizeOfLengths());
            int plainSize = Arrays.stream(shape).reduce(dataset.getDataType().getSize(), (bytes, side) -> bytes * side);
            return origin -> Hdf5Header.guarded(
                            () -> Optional.ofNullable(array.find(number(origin, shape, dataset), plainSize)))
                    .orElse(null);
        }
        Map<ChunkOffset, Chunk> chunks = new NewerIndex(dataset.getHdfFile(), dataset).chunks();
        return origin -> {
            // jHDF lists an array as if it were laid out for the present size.
            Chunk chunk = chunks.get(new ChunkOffset(
                    kind == ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX
                            ? origin
                            : Utils.chunkIndexToChunkOffset(
                                    number(origin, shape, dataset), shape, dataset.getDimensions())));
            // It stops at the first hole of such an array, so a chunk that it lacks may yet be in the file.
            if (chunk == null && kind == ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX) {
                throw new BadInputException(
                        "its chunks are in an extensible array with holes, which is not read; nccopy writes a copy"
                                + " without");
            }
            if (chunk == null || chunk.getAddress() == Constants.UNDEFINED_ADDRESS) {
                return null;
            }
            BitSet skipped = chunk.getFilterMask();
            return new Chunks.Place(
                    chunk.getAddress(),
                    chunk.getSize(),
                    skipped == null || skipped.isEmpty() ? 0 : (int) skipped.toLongArray()[0]);
        };
    }

    /** An array of chunks is laid out for the dataset's greatest size, with an unlimited dimension first. */
    private static long number(long[] origin, int[] chunk, DatasetBase dataset) {
        long[] max = dataset.getMaxSize();
        long place = 0;
        for (int axis = 0; axis < chunk.length; axis++) {
            place += max[axis] < 0 ? origin[axis] / chunk[axis] : 0;
        }
        for (int axis = 0; axis < chunk.length; axis++) {
            if (max[axis] >= 0) {
                place = place * ((max[axis] + chunk[axis] - 1) / chunk[axis]) + origin[axis] / chunk[axis];
            }
        }
        return place;
    }
}
