package org.worldtube.data.internal.netcdf;

import io.jhdf.Constants;
import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds a chunk by its number in a fixed array of the HDF5 format specification. A long array is cut into pages, and
 * jHDF fails on one that was never written.
 */
final class ChunkArray {
    /** A signature, a version and the kind of entry. */
    private static final int LEAD = 6;

    private final PagedFile file;
    private final int addressBytes;
    private final int entryBytes;
    private final long perPage;
    private final long count;
    private final long block;
    private final Map<Long, ByteBuffer> checked = new HashMap<>();

    ChunkArray(PagedFile file, long address, int addressBytes, int lengthBytes) {
        this.file = file;
        this.addressBytes = addressBytes;
        ByteBuffer header =
                part(address, LEAD + 2L + lengthBytes + addressBytes).position(LEAD);
        entryBytes = Byte.toUnsignedInt(header.get());
        perPage = 1L << header.get();
        count = Utils.readBytesAsUnsignedLong(header, lengthBytes);
        block = Utils.readBytesAsUnsignedLong(header, addressBytes);
    }

    /** Null if it was never written. An entry that is an address alone is of a chunk with {@code plainSize} bytes. */
    Chunks.@Nullable Place find(long number, int plainSize) {
        if (number < 0 || number >= count) {
            throw PagedFile.damaged("the index of its chunks is too short");
        }
        ByteBuffer entry = block == Constants.UNDEFINED_ADDRESS ? null : entry(number);
        long address = entry == null ? Constants.UNDEFINED_ADDRESS : Utils.readBytesAsUnsignedLong(entry, addressBytes);
        if (entry == null || address == Constants.UNDEFINED_ADDRESS) {
            return null;
        }
        if (entryBytes == addressBytes) {
            return new Chunks.Place(address, plainSize, 0);
        }
        int size = Utils.readBytesAsUnsignedInt(entry, entryBytes - addressBytes - Integer.BYTES);
        return new Chunks.Place(address, size, entry.getInt());
    }

    /** The block holds the entries, or else a bit for each of the pages that follow it. */
    private @Nullable ByteBuffer entry(long number) {
        int head = LEAD + addressBytes;
        if (count <= perPage) {
            return part(block, head + count * entryBytes).position(head + (int) number * entryBytes);
        }
        long page = number / perPage;
        ByteBuffer written = part(block, head + (count - 1) / perPage / Byte.SIZE + 1);
        if ((written.get(head + (int) (page / Byte.SIZE)) & (0x80 >> (int) (page % Byte.SIZE))) == 0) {
            return null;
        }
        long address = block + written.capacity() + page * (perPage * entryBytes + Integer.BYTES);
        return part(address, Math.min(perPage, count - page * perPage) * entryBytes)
                .position((int) (number % perPage) * entryBytes);
    }

    /** So many bytes, and their checksum after them. */
    private ByteBuffer part(long address, long length) {
        return checked.computeIfAbsent(address, absent -> {
            ByteBuffer bytes = ByteBuffer.wrap(file.read(address, Math.toIntExact(length + Integer.BYTES)));
            ChecksumUtils.validateChecksum(bytes.order(ByteOrder.LITTLE_ENDIAN));
            return bytes;
        });
    }
}
