package org.worldtube.output.internal.vtk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.zip.Deflater;
import org.worldtube.output.internal.folder.FileBytes;
import org.worldtube.support.internal.Parallel;

/** Writes an array in VTK's blocks of zlib data behind a header of 64-bit sizes, a few blocks at a time on all cores. */
final class CompressedBlocks {
    private static final int BLOCK_BYTES = 1 << 17;
    private static final int BLOCKS_PER_THREAD = 8;
    private static final int SAMPLE_BYTES = 1 << 12;
    /** The digits of a computed field hardly shrink, and trying costs most of a file's time. */
    private static final double WORTHWHILE_RATIO = 0.8;

    private CompressedBlocks() {}

    static void write(DataArray array, FileChannel file) throws IOException {
        int itemsPerBlock = BLOCK_BYTES / array.bytesPerItem();
        int blocks = (array.items() + itemsPerBlock - 1) / itemsPerBlock;
        ByteBuffer header = ByteBuffer.allocate(Long.BYTES * (3 + blocks)).order(ByteOrder.LITTLE_ENDIAN);
        header.putLong(blocks).putLong((long) itemsPerBlock * array.bytesPerItem());
        header.putLong((long) (array.items() - (blocks - 1) * itemsPerBlock) * array.bytesPerItem());
        long start = file.position();
        file.position(start + header.capacity());
        int batch = BLOCKS_PER_THREAD * Parallel.threads();
        for (int done = 0; done < blocks; done += batch) {
            int first = done;
            ByteBuffer[] packed = new ByteBuffer[Math.min(batch, blocks - first)];
            Parallel.each(packed.length, index -> {
                int from = (first + index) * itemsPerBlock;
                packed[index] = pack(fill(array, from, Math.min(array.items(), from + itemsPerBlock)));
            });
            for (ByteBuffer block : packed) {
                header.putLong(block.remaining());
                FileBytes.writeAll(block, file);
            }
        }
        long end = file.position();
        FileBytes.writeAll(header.flip(), file.position(start));
        file.position(end);
    }

    private static byte[] fill(DataArray array, int from, int to) {
        ByteBuffer block =
                ByteBuffer.allocate((to - from) * array.bytesPerItem()).order(ByteOrder.LITTLE_ENDIAN);
        double[] scratch = new double[3];
        for (int item = from; item < to; item++) {
            array.source().put(item, block, scratch);
        }
        return block.array();
    }

    private static ByteBuffer pack(byte[] block) {
        boolean shrinks = block.length <= SAMPLE_BYTES
                || deflate(block, SAMPLE_BYTES, Deflater.BEST_SPEED).remaining() < WORTHWHILE_RATIO * SAMPLE_BYTES;
        return deflate(block, block.length, shrinks ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION);
    }

    private static ByteBuffer deflate(byte[] bytes, int length, int level) {
        // More than zlib's bound on what incompressible data grows by.
        ByteBuffer packed = ByteBuffer.allocate(length + length / 7 + 64);
        Deflater deflater = new Deflater(level);
        try {
            deflater.setInput(bytes, 0, length);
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
