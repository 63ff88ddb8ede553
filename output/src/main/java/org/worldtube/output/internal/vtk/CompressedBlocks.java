package org.worldtube.output.internal.vtk;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Base64;
import java.util.zip.Deflater;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.worldtube.support.internal.Parallel;

/**
 * Writes one array in VTK's binary format: a header of 64-bit sizes and then blocks of zlib data, each of the two in
 * base64. It takes the array in parts, and packs a few blocks at a time on all cores.
 */
final class CompressedBlocks {
    private static final int BLOCK_BYTES = 1 << 17;
    private static final int BLOCKS_PER_THREAD = 8;
    private static final int SAMPLE_BYTES = 1 << 12;
    /** The digits of a computed field hardly shrink, and trying costs most of a file's time. */
    private static final double WORTHWHILE_RATIO = 0.8;

    private final FileChannel file;
    private final long start;
    private final int itemBytes;
    private final int blockBytes;
    private final ByteBuffer header;
    private final byte[] batch;
    private final OutputStream base64;
    private int filled;

    CompressedBlocks(int items, int itemBytes, FileChannel file) throws IOException {
        this.file = file;
        this.itemBytes = itemBytes;
        long bytes = (long) items * itemBytes;
        blockBytes = BLOCK_BYTES / itemBytes * itemBytes;
        int blocks = (int) ((bytes + blockBytes - 1) / blockBytes);
        header = ByteBuffer.allocate(Long.BYTES * (3 + blocks)).order(ByteOrder.LITTLE_ENDIAN);
        header.putLong(blocks).putLong(blockBytes).putLong(bytes % blockBytes);
        batch = new byte[(int) Math.min(bytes, (long) blockBytes * BLOCKS_PER_THREAD * Parallel.threads())];
        start = file.position();
        writeHeader();
        OutputStream unclosed = CloseShieldOutputStream.wrap(Channels.newOutputStream(file));
        base64 = Base64.getEncoder().wrap(new BufferedOutputStream(unclosed, BLOCK_BYTES));
    }

    void append(DataArray part) throws IOException {
        for (int done = 0; done < part.items(); ) {
            int first = done;
            int count = Math.min(part.items() - done, (batch.length - filled) / itemBytes);
            Parallel.chunks(count, blockBytes / itemBytes, (from, to) -> {
                ByteBuffer block = ByteBuffer.wrap(batch, filled + from * itemBytes, (to - from) * itemBytes)
                        .order(ByteOrder.LITTLE_ENDIAN);
                double[] scratch = new double[3];
                for (int item = from; item < to; item++) {
                    part.source().put(first + item, block, scratch);
                }
            });
            done += count;
            filled += count * itemBytes;
            if (filled == batch.length) {
                writeBatch();
            }
        }
    }

    /** Writes the rest, and the header, whose sizes are known only now. */
    void finish() throws IOException {
        writeBatch();
        base64.close();
        long end = file.position();
        file.position(start);
        writeHeader();
        file.position(end);
    }

    private void writeBatch() throws IOException {
        ByteBuffer[] packed = new ByteBuffer[(filled + blockBytes - 1) / blockBytes];
        Parallel.chunks(filled, blockBytes, (from, to) -> packed[from / blockBytes] = pack(from, to - from));
        filled = 0;
        for (ByteBuffer block : packed) {
            header.putLong(block.remaining());
            base64.write(block.array(), block.arrayOffset(), block.remaining());
        }
    }

    private void writeHeader() throws IOException {
        Channels.newOutputStream(file).write(Base64.getEncoder().encode(header.array()));
    }

    private ByteBuffer pack(int from, int length) {
        boolean shrinks = length <= SAMPLE_BYTES
                || deflate(from, SAMPLE_BYTES, Deflater.BEST_SPEED).remaining() < WORTHWHILE_RATIO * SAMPLE_BYTES;
        return deflate(from, length, shrinks ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION);
    }

    private ByteBuffer deflate(int from, int length, int level) {
        // More than zlib's bound on what incompressible data grows by.
        ByteBuffer packed = ByteBuffer.allocate(length + length / 7 + 64);
        Deflater deflater = new Deflater(level);
        try {
            deflater.setInput(batch, from, length);
            deflater.finish();
            while (!deflater.finished()) {
                deflater.deflate(packed);
            }
        } finally {
            deflater.end();
        }
        return packed.flip();
    }
}
