package org.worldtube.output.internal.checkpoint;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.worldtube.adapt.Row;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Mesh;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.output.internal.table.TableLine;

/** Writes the current version of the format. */
public final class CheckpointWriter {
    static final int VERSION = 3;

    /** Version 3 adds only time slabs, so earlier releases can go on reading a study that has none. */
    private static final int WITHOUT_SLABS = 2;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int BATCH = BUFFER_BYTES / Double.BYTES;

    @FunctionalInterface
    private interface ValueWriter<T> {
        void write(T value) throws IOException;
    }

    private final DataOutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);

    private CheckpointWriter(OutputStream file) {
        out = new DataOutputStream(new BufferedOutputStream(file, BUFFER_BYTES));
    }

    public static void write(StoredState checkpoint, FileChannel file) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(Channels.newOutputStream(file), new CRC32C());
        new CheckpointWriter(checked).checkpoint(checkpoint);
        new DataOutputStream(checked).writeInt((int) checked.getChecksum().getValue());
    }

    private void checkpoint(StoredState checkpoint) throws IOException {
        out.writeBytes(OwnFile.CHECKPOINT.opening());
        out.writeInt(checkpoint.slabs().isEmpty() ? WITHOUT_SLABS : VERSION);
        named(checkpoint.settings(), this::text);
        named(checkpoint.definingSettings(), this::text);
        Additions additions = Additions.of(checkpoint);
        named(additions.numbers(), this::doubles);
        named(additions.counts(), this::ints);
        named(additions.names(), this::groups);
        list(checkpoint.lines(), this::line);
        out.writeDouble(checkpoint.residual());
        mesh(checkpoint.mesh());
        doubles(checkpoint.coefficients());
        out.flush();
    }

    private <T> void named(Map<String, T> values, ValueWriter<T> part) throws IOException {
        out.writeInt(values.size());
        for (Map.Entry<String, T> entry : values.entrySet()) {
            text(entry.getKey());
            part.write(entry.getValue());
        }
    }

    private <T> void list(List<T> values, ValueWriter<T> part) throws IOException {
        out.writeInt(values.size());
        for (T value : values) {
            part.write(value);
        }
    }

    private void groups(List<List<String>> groups) throws IOException {
        list(groups, names -> list(names, this::text));
    }

    private void line(TableLine line) throws IOException {
        Row row = line.row();
        out.writeInt(row.level());
        out.writeInt(row.cells());
        out.writeInt(row.dofs());
        out.writeDouble(row.functional());
        out.writeDouble(row.estimate());
        out.writeDouble(row.error().orElse(Double.NaN));
        out.writeDouble(row.rate().orElse(Double.NaN));
        out.writeInt(row.iterations());
        out.writeDouble(row.min());
        out.writeDouble(row.max());
        out.writeDouble(row.mass());
        out.writeDouble(row.solveSeconds());
        out.writeDouble(row.elapsedSeconds());
        out.writeLong(line.innerIterations());
    }

    private void mesh(Mesh mesh) throws IOException {
        groups(mesh.patches());
        Bricks bricks = mesh.bricks().orElse(new Bricks(0, 0, 0));
        out.writeInt(bricks.x());
        out.writeInt(bricks.y());
        out.writeInt(bricks.t());
        doubles(mesh.arrays().coordinates());
        ints(mesh.arrays().cells());
        ints(mesh.arrays().faceTags());
        bytes(mesh.arrays().marks());
    }

    private void text(String text) throws IOException {
        bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    private void bytes(byte[] values) throws IOException {
        out.writeInt(values.length);
        out.write(values);
    }

    private void ints(int[] values) throws IOException {
        out.writeInt(values.length);
        for (int from = 0; from < values.length; from += BATCH) {
            int count = Math.min(BATCH, values.length - from);
            buffer.asIntBuffer().put(values, from, count);
            out.write(buffer.array(), 0, count * Integer.BYTES);
        }
    }

    private void doubles(double[] values) throws IOException {
        out.writeInt(values.length);
        for (int from = 0; from < values.length; from += BATCH) {
            int count = Math.min(BATCH, values.length - from);
            buffer.asDoubleBuffer().put(values, from, count);
            out.write(buffer.array(), 0, count * Double.BYTES);
        }
    }
}
