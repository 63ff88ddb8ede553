package org.worldtube.data.internal.netcdf;

import io.jhdf.AttributeImpl;
import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.Utils;
import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The attributes of an HDF5 object. More than eight lie in a fractal heap, which is read here as the HDF5 format
 * specification gives it: jHDF fails on one that has skipped a block or has two long texts, as a long history brings
 * about, and it does not check the blocks' checksums.
 */
final class Hdf5Attributes {
    /** The bits of an identifier that are 0 for an object in the blocks. Others are over 4 kB, and no convention's. */
    private static final int KIND = 0x30;

    private static final int HAS_CHECKSUMS = 2;
    /** A signature and a version. */
    private static final int LEAD = 5;

    private static final int MAX_BLOCK_BYTES = 1 << 24;

    private final HdfBackingStorage file;
    private final boolean checksummed;
    private final int width;
    private final long firstBlockSize;
    private final long maxBlockSize;
    private final int offsetBytes;
    private final int lengthBytes;
    private final long root;
    private final boolean rootIsBlock;
    private final Map<Long, ByteBuffer> blocks = new HashMap<>();

    private Hdf5Attributes(HdfBackingStorage file, long address) {
        this.file = file;
        int lengths = file.getSizeOfLengths();
        int addresses = file.getSizeOfOffsets();
        ByteBuffer header = file.readBufferFromAddress(address, 26 + 12 * lengths + 3 * addresses);
        ChecksumUtils.validateChecksum(header);
        checksummed = (header.get(LEAD + 2 * Short.BYTES) & HAS_CHECKSUMS) != 0;
        header.position(LEAD + 2 * Short.BYTES + 1);
        long maxObject = number(header, Integer.BYTES);
        // Past the counts of its objects and of its free space.
        header.position(header.position() + 10 * lengths + 2 * addresses);
        width = (int) number(header, Short.BYTES);
        firstBlockSize = number(header, lengths);
        maxBlockSize = number(header, lengths);
        offsetBytes = (int) (number(header, Short.BYTES) + Byte.SIZE - 1) / Byte.SIZE;
        lengthBytes = Utils.bytesNeededToHoldNumber(Math.min(maxBlockSize, maxObject));
        header.getShort();
        root = number(header, addresses);
        rootIsBlock = header.getShort() == 0;
    }

    static List<Attribute> of(Node node, HdfBackingStorage file) {
        ObjectHeader header = ObjectHeader.readObjectHeader(file, node.getAddress());
        List<AttributeMessage> messages = new ArrayList<>(header.getMessagesOfType(AttributeMessage.class));
        for (AttributeInfoMessage dense : header.getMessagesOfType(AttributeInfoMessage.class)) {
            if (dense.getFractalHeapAddress() == Constants.UNDEFINED_ADDRESS) {
                continue;
            }
            Hdf5Attributes heap = new Hdf5Attributes(file, dense.getFractalHeapAddress());
            BTreeV2<AttributeNameForIndexedAttributesRecord> index =
                    new BTreeV2<>(file, dense.getAttributeNameBTreeAddress());
            for (AttributeNameForIndexedAttributesRecord entry : index.getRecords()) {
                ByteBuffer identifier = entry.getHeapId().order(ByteOrder.LITTLE_ENDIAN);
                if ((identifier.get() & KIND) == 0) {
                    messages.add(new AttributeMessage(heap.object(identifier), file, entry.getFlags()));
                }
            }
        }
        return messages.stream()
                .<Attribute>map(message -> new AttributeImpl(file, node, message))
                .toList();
    }

    /** A table has rows of blocks, whose size doubles from the third row on. Those that are too large are tables again. */
    private ByteBuffer object(ByteBuffer identifier) {
        long offset = number(identifier, offsetBytes);
        int length = (int) number(identifier, lengthBytes);
        long address = root;
        long size = firstBlockSize;
        for (boolean inTable = !rootIsBlock; inTable; inTable = size > maxBlockSize) {
            int row = Long.SIZE - Long.numberOfLeadingZeros(offset / (width * firstBlockSize));
            size = firstBlockSize << Math.max(0, row - 1);
            long inRow = offset - (row == 0 ? 0 : width * size);
            int addresses = file.getSizeOfOffsets();
            long entry = address + LEAD + addresses + offsetBytes + ((long) row * width + inRow / size) * addresses;
            if (row == 0 && size > maxBlockSize) {
                throw PagedFile.damaged("a table of attributes has no blocks");
            }
            address = number(file.readBufferFromAddress(entry, addresses), addresses);
            offset = inRow % size;
        }
        return block(address, size).slice((int) offset, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private ByteBuffer block(long address, long size) {
        return blocks.computeIfAbsent(address, absent -> {
            ByteBuffer block = file.readBufferFromAddress(address, (int) Math.min(size, MAX_BLOCK_BYTES));
            int at = LEAD + file.getSizeOfOffsets() + offsetBytes;
            int stored = block.getInt(at);
            if (checksummed && ChecksumUtils.checksum(block.putInt(at, 0).duplicate()) != stored) {
                throw PagedFile.damaged("a block of attributes does not match its checksum");
            }
            return block;
        });
    }

    private static long number(ByteBuffer bytes, int count) {
        return Utils.readBytesAsUnsignedLong(bytes, count);
    }
}
