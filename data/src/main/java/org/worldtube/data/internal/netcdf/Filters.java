package org.worldtube.data.internal.netcdf;

import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Decimals;
import org.worldtube.support.internal.Excerpts;

/** Undoes the filters of a variable's chunks: deflate, shuffle and the Fletcher checksum. */
record Filters(List<FilterInfo> filters, NumberType type, ByteOrder order) {
    private static final int MAX_CHUNK_BYTES = 1 << 30;
    /** Deflate codes 258 bytes in two bits at best. */
    private static final int BEST_RATIO = 1032;

    // A filter is known by its number in the HDF Group's register.
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int FLETCHER_MODULUS = 65_535;
    private static final Map<Integer, String> OTHERS =
            Map.of(4, "szip", 307, "bzip2", 32_000, "lzf", 32_001, "blosc", 32_004, "lz4", 32_015, "zstd");

    StridedBlock unpack(PagedFile file, Chunks.Place place, int[] shape) {
        double needed =
                Arrays.stream(shape).asDoubleStream().reduce(type.size(), (product, length) -> product * length);
        if (filters.isEmpty()) {
            requireSize(Integer.toUnsignedLong(place.size()), needed);
            return StridedBlock.inFile(file, place.address(), StridedBlock.strides(shape, type.size()), type, order);
        }
        if (Math.max(needed, place.size()) > MAX_CHUNK_BYTES) {
            throw new BadInputException("a compressed chunk holds " + Decimals.exact(Math.max(needed, place.size()))
                    + " bytes; the limit is " + MAX_CHUNK_BYTES);
        }
        ByteBuffer bytes = ByteBuffer.wrap(file.read(place.address(), place.size()));
        boolean shuffled = false;
        for (int step = filters.size() - 1; step >= 0; step--) {
            FilterInfo filter = filters.get(step);
            if ((place.skippedFilters() >> step & 1) != 0) {
                continue;
            }
            // The last shuffle to undo is left to the block, which spares a copy and touches only what is wanted.
            shuffled = filter.getId() == SHUFFLE && step == 0;
            bytes = switch (filter.getId()) {
                case DEFLATE -> inflated(bytes, (int) needed + Integer.BYTES * step);
                case SHUFFLE -> shuffled ? bytes : unshuffled(bytes);
                case FLETCHER -> checked(bytes);
                default ->
                    throw new BadInputException("it is compressed with "
                            + OTHERS.getOrDefault(
                                    filter.getId(), "the filter " + Excerpts.quoted(String.valueOf(filter.getName())))
                            + ", which is not read; nccopy -F none writes a copy without it");
            };
        }
        requireSize(bytes.limit(), needed);
        return StridedBlock.inMemory(bytes.order(order), shape, type, shuffled);
    }

    private static void requireSize(long found, double needed) {
        if (found != needed) {
            throw PagedFile.damaged("a chunk has " + found + " bytes in place of " + Decimals.exact(needed));
        }
    }

    private static ByteBuffer inflated(ByteBuffer packed, int max) {
        Inflater inflater = new Inflater();
        try {
            // With a byte to spare, the inflater always gets as far as the checksum.
            byte[] bytes = new byte[(int) Math.min(max, (long) BEST_RATIO * packed.limit()) + 1];
            inflater.setInput(packed);
            int length = inflater.inflate(bytes);
            if (!inflater.finished()) {
                throw PagedFile.damaged(
                        "a compressed chunk " + (length > max ? "is larger than stated" : "is cut short"));
            }
            return ByteBuffer.wrap(bytes, 0, length);
        } catch (DataFormatException garbled) {
            throw PagedFile.damaged("a compressed chunk does not unpack: " + garbled.getMessage());
        } finally {
            inflater.end();
        }
    }

    /** Bytes beyond the last whole element stay where they are. */
    private ByteBuffer unshuffled(ByteBuffer planes) {
        byte[] bytes = new byte[planes.limit()];
        planes.get(0, bytes);
        return ByteBuffer.wrap(new ByteShuffleFilter().decode(bytes, new int[] {type.size()}));
    }

    /** Fletcher's two sums over big-endian words follow the data, in little-endian order. */
    private static ByteBuffer checked(ByteBuffer bytes) {
        int length = bytes.limit() - Integer.BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int at = 0; at < length; at += 2) {
            int low = at + 1 < length ? Byte.toUnsignedInt(bytes.get(at + 1)) : 0;
            sum = (sum + (Byte.toUnsignedInt(bytes.get(at)) << Byte.SIZE | low)) % FLETCHER_MODULUS;
            sumOfSums = (sumOfSums + sum) % FLETCHER_MODULUS;
        }
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        if (length < 0
                || bytes.getChar(length) % FLETCHER_MODULUS != sum
                || bytes.getChar(length + 2) % FLETCHER_MODULUS != sumOfSums) {
            throw PagedFile.damaged("a chunk does not match its checksum");
        }
        return bytes.limit(length);
    }
}
