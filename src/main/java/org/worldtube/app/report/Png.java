package org.worldtube.app.report;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** A PNG picture of 2 or 256 colours, of which the first is clear. ImageIO would need the JDK's desktop libraries. */
final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final byte INDEXED = 3;
    private static final int COMPRESSION_LEVEL = 3;

    private final int width;
    private final int height;
    private final int[] colours;
    private final int bits;
    /** Each row begins with a zero, for no filter. */
    private final int rowBytes;

    private final byte[] rows;

    Png(int width, int height, int[] colours) {
        this.width = width;
        this.height = height;
        this.colours = colours;
        bits = colours.length > 2 ? 8 : 1;
        rowBytes = 1 + (width * bits + 7) / 8;
        rows = new byte[height * rowBytes];
    }

    /** A picture of two colours can only be set to the second. */
    void set(int column, int row, int colour) {
        if (bits == 8) {
            rows[row * rowBytes + 1 + column] = (byte) colour;
        } else {
            rows[row * rowBytes + 1 + column / 8] |= (byte) (colour << (7 - column % 8));
        }
    }

    String url() {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
        chunk("IHDR", header.put((byte) bits).put(INDEXED).array(), file);
        ByteBuffer palette = ByteBuffer.allocate(3 * colours.length);
        for (int colour : colours) {
            palette.put((byte) (colour >> 16)).putShort((short) colour);
        }
        chunk("PLTE", palette.array(), file);
        chunk("tRNS", new byte[1], file);
        chunk("IDAT", compressedRows(), file);
        chunk("IEND", new byte[0], file);
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.toByteArray());
    }

    private byte[] compressedRows() {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(COMPRESSION_LEVEL);
        deflater.setInput(rows);
        deflater.finish();
        byte[] part = new byte[1 << 14];
        while (!deflater.finished()) {
            packed.write(part, 0, deflater.deflate(part));
        }
        deflater.end();
        return packed.toByteArray();
    }

    private static void chunk(String type, byte[] data, ByteArrayOutputStream file) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12).putInt(data.length);
        chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, data.length + 4);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
