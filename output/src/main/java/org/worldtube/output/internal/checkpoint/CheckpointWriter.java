package org.worldtube.output.internal.checkpoint;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.worldtube.adapt.Row;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Mesh;
import org.worldtube.output.internal.folder.FileBytes;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.output.internal.table.TableLine;

/** Writes the current version of the format. */
public final class CheckpointWriter {
    static final int VERSION = 3;

    /** Version 3 adds only time slabs, so earlier releases can go on reading a study that has none. */
    private static final int WITHOUT_SLABS = 2;

    private static final int BUFFER_BYTES = 1 << 16;

    /** Copies a part of an array to the buffer's position, and leaves that where it is. */
    @FunctionalInterface
    private interface Copy {
        void part(int from, int count);
    }

    @FunctionalInterface
    private interface ValueWriter<T> {
        void write(T value) throws IOException;
    }

    private final FileChannel file;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    private final CRC32C checksum = new CRC32C();

    private CheckpointWriter(FileChannel file) {
        this.file = file;
    }

    public static void write(StoredState checkpoint, FileChannel file) throws IOException {
        CheckpointWriter writer = new CheckpointWriter(file);
        writer.buffer.put(OwnFile.CHECKPOINT.opening().getBytes(StandardCharsets.US_ASCII));
        writer.buffer.putInt(checkpoint.slabs().isEmpty() ? WITHOUT_SLABS : VERSION);
        writer.named(checkpoint.settings(), writer::text);
        writer.named(checkpoint.definingSettings(), writer::text);
        writer.additions(Additions.of(checkpoint));
        writer.count(checkpoint.lines().size());
        for (TableLine line : checkpoint.lines()) {
            writer.line(line);
        }
        writer.room(Double.BYTES).putDouble(checkpoint.residual());
        writer.mesh(checkpoint.mesh());
        writer.doubles(checkpoint.coefficients());
        writer.flush();
        writer.buffer.putInt((int) writer.checksum.getValue());
        writer.flush();
    }

    private void additions(Additions additions) throws IOException {
        named(additions.numbers(), this::doubles);
        named(additions.counts(), this::ints);
        named(additions.names(), this::groups);
    }

    private <T> void named(Map<String, T> values, ValueWriter<T> part) throws IOException {
        count(values.size());
        for (Map.Entry<String, T> entry : values.entrySet()) {
            text(entry.getKey());
            part.write(entry.getValue());
        }
    }

    private void groups(List<List<String>> groups) throws IOException {
        count(groups.size());
        for (List<String> names : groups) {
            count(names.size());
            for (String name : names) {
                text(name);
            }
        }
    }

    private void line(TableLine line) throws IOException {
        Row row = line.row();
        room(4 * Integer.BYTES + Long.BYTES + 9 * Double.BYTES)
                .putInt(row.level())
                .putInt(row.cells())
                .putInt(row.dofs())
                .putDouble(row.functional())
                .putDouble(row.estimate())
                .putDouble(row.error().orElse(Double.NaN))
                .putDouble(row.rate().orElse(Double.NaN))
                .putInt(row.iterations())
                .putDouble(row.min())
                .putDouble(row.max())
                .putDouble(row.mass())
                .putDouble(row.solveSeconds())
                .putDouble(row.elapsedSeconds())
                .putLong(line.innerIterations());
    }

    private void mesh(Mesh mesh) throws IOException {
        groups(mesh.patches());
        Bricks bricks = mesh.bricks().orElse(new Bricks(0, 0, 0));
        room(3 * Integer.BYTES).putInt(bricks.x()).putInt(bricks.y()).putInt(bricks.t());
        doubles(mesh.arrays().coordinates());
        ints(mesh.arrays().cells());
        ints(mesh.arrays().faceTags());
        bytes(mesh.arrays().marks());
    }

    private void text(String text) throws IOException {
        bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    private void bytes(byte[] values) throws IOException {
        list(values.length, 1, (from, count) -> buffer.slice().put(values, from, count));
    }

    private void ints(int[] values) throws IOException {
        list(values.length, Integer.BYTES, (from, count) -> buffer.asIntBuffer().put(values, from, count));
    }

    private void doubles(double[] values) throws IOException {
        list(
                values.length,
                Double.BYTES,
                (from, count) -> buffer.asDoubleBuffer().put(values, from, count));
    }

    private void list(int length, int bytesEach, Copy copy) throws IOException {
        count(length);
        for (int from = 0; from < length; ) {
            int count = Math.min(length - from, room(bytesEach).remaining() / bytesEach);
            copy.part(from, count);
            buffer.position(buffer.position() + count * bytesEach);
            from += count;
        }
    }

    private void count(int count) throws IOException {
        room(Integer.BYTES).putInt(count);
    }

    private ByteBuffer room(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    private void flush() throws IOException {
        checksum.update(buffer.array(), 0, buffer.position());
        FileBytes.writeAll(buffer.flip(), file);
        buffer.clear();
    }
}
