package org.worldtube.mesh.internal.format.vtu;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;
import org.worldtube.support.internal.Excerpts;

/** The binary form of one VTK array: a header and then the data, raw or in base64, whole or in compressed blocks. */
final class VtuBytes {
    private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    private static final int[] SEXTETS = new int[256];
    /** Enough for the dictionary of the highest preset. */
    private static final int LZMA_KIBIBYTES = 80 * 1024;

    static {
        Arrays.setAll(SEXTETS, ALPHABET::indexOf);
    }

    private final byte[] source;
    private final boolean base64;
    private final ByteOrder order;
    private final int headerBytes;
    private int position;
    private int bits;
    private int bitCount;

    VtuBytes(byte[] source, int position, boolean base64, ByteOrder order, int headerBytes) {
        this.source = source;
        this.position = position;
        this.base64 = base64;
        this.order = order;
        this.headerBytes = headerBytes;
    }

    /** The data, which must be {@code length} bytes. No more is ever unpacked, whatever the stream holds. */
    byte[] unpack(String compressor, int length) throws IOException {
        if (compressor.isEmpty()) {
            long announced = headerNumber();
            // Some writers count the characters of base64, or the header too.
            if (announced < length) {
                throw wrongLength(announced, length);
            }
            return take(length);
        }
        long blocks = headerNumber();
        long blockLength = headerNumber();
        long lastLength = headerNumber();
        if (blocks > (source.length - position) / headerBytes) {
            throw endsEarly();
        }
        long announced = (blocks - 1) * blockLength + (lastLength == 0 ? blockLength : lastLength);
        if (blocks == 0 || announced != length) {
            throw wrongLength(blocks == 0 ? 0 : announced, length);
        }
        long[] packedLengths = new long[(int) blocks];
        for (int block = 0; block < blocks; block++) {
            packedLengths[block] = headerNumber();
        }
        byte[] data = new byte[length];
        for (int block = 0; block < blocks; block++) {
            int from = (int) (block * blockLength);
            byte[] packed = take(packedLengths[block]);
            expand(compressor, packed, data, from, block == blocks - 1 ? length - from : (int) blockLength);
        }
        return data;
    }

    private static void expand(String compressor, byte[] packed, byte[] data, int from, int length) throws IOException {
        InputStream bytes = new ByteArrayInputStream(packed);
        try {
            boolean fits =
                    switch (compressor) {
                        case "vtkZLibDataCompressor" -> fills(new InflaterInputStream(bytes), data, from, length);
                        case "vtkLZMADataCompressor" ->
                            fills(
                                    new SingleXZInputStream(bytes, LZMA_KIBIBYTES, BasicArrayCache.getInstance()),
                                    data,
                                    from,
                                    length);
                        case "vtkLZ4DataCompressor" ->
                            LZ4Factory.safeInstance()
                                            .safeDecompressor()
                                            .decompress(packed, 0, packed.length, data, from, length)
                                    == length;
                        default ->
                            throw new IOException("the compressor " + Excerpts.quoted(compressor) + " is unknown");
                    };
            if (!fits) {
                throw new IOException("a block is not as long as its header says");
            }
        } catch (IOException | LZ4Exception damaged) {
            throw new IOException(
                    "it cannot be decompressed: "
                            + (damaged instanceof EOFException ? "a block ends early" : damaged.getMessage()),
                    damaged);
        }
    }

    private static boolean fills(InputStream stream, byte[] data, int from, int length) throws IOException {
        try (stream) {
            return stream.readNBytes(data, from, length) == length && stream.read() < 0;
        }
    }

    private long headerNumber() throws IOException {
        ByteBuffer word = ByteBuffer.wrap(take(headerBytes)).order(order);
        long number = headerBytes == Long.BYTES ? word.getLong() : word.getInt();
        if (number < 0 || number > Integer.MAX_VALUE) {
            throw new IOException(
                    "its header holds the size " + Long.toUnsignedString(number) + ", more than the file can hold");
        }
        return number;
    }

    /** The JDK's decoder stops at padding, but VTK may pad the header and the data apart. */
    private byte[] take(long count) throws IOException {
        if (count > source.length - position) {
            throw endsEarly();
        }
        if (!base64) {
            position += (int) count;
            return Arrays.copyOfRange(source, position - (int) count, position);
        }
        byte[] taken = new byte[(int) count];
        int filled = 0;
        while (filled < count) {
            int next = position < source.length ? Byte.toUnsignedInt(source[position++]) : '<';
            if (SEXTETS[next] >= 0) {
                bits = (bits << 6) | SEXTETS[next];
                bitCount += 6;
                if (bitCount >= Byte.SIZE) {
                    bitCount -= Byte.SIZE;
                    taken[filled++] = (byte) (bits >> bitCount);
                }
            } else if (next == '=') {
                bitCount = 0;
            } else if (next > ' ') {
                throw next == '<' ? endsEarly() : new IOException("its data is not base64");
            }
        }
        return taken;
    }

    private static IOException endsEarly() {
        return new IOException("its data ends early; the file is truncated or a count is wrong");
    }

    private static IOException wrongLength(long announced, int length) {
        return new IOException("its header announces " + announced + " bytes, but its values take " + length);
    }
}
