package org.worldtube.output.internal.checkpoint;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.worldtube.adapt.Row;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.output.internal.table.ConvergenceColumn;
import org.worldtube.output.internal.table.TableLine;
import org.worldtube.support.internal.FileFailures;

/** Reads a checkpoint, once its checksum has been found right. */
public final class CheckpointReader {
    private static final int BUFFER_BYTES = 1 << 16;

    @FunctionalInterface
    private interface ValueReader<T> {
        T read(CheckpointReader reader) throws IOException;
    }

    private final DataInputStream in;
    private final long size;
    private int version;

    private CheckpointReader(FileChannel file) throws IOException {
        in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0)), BUFFER_BYTES));
        size = file.size();
    }

    /** Throws {@link BadInputException} for a file that is unreadable, damaged or from a later release. */
    public static StoredState read(Path path) {
        return read(path, CheckpointReader::checkpoint);
    }

    /** Only the settings, which need no memory to speak of. */
    public static Map<String, String> readSettings(Path path) {
        return read(path, CheckpointReader::settings);
    }

    private static <T> T read(Path path, ValueReader<T> part) {
        try (FileChannel file = FileChannel.open(path)) {
            if (!new CheckpointReader(file).hasRightChecksum()) {
                throw damaged(path, "its checksum is wrong");
            }
            CheckpointReader reader = new CheckpointReader(file);
            reader.in.skipNBytes(OwnFile.CHECKPOINT.opening().length());
            reader.version = reader.in.readInt();
            if (reader.version < 1 || reader.version > CheckpointWriter.VERSION) {
                throw new BadInputException(
                        path + " has format version " + reader.version + ", and this release reads up to version "
                                + CheckpointWriter.VERSION + "; use the release that wrote it, or a later one");
            }
            return part.read(reader);
        } catch (EOFException failure) {
            throw damaged(path, "it ends too soon");
        } catch (IOException failure) {
            throw new BadInputException("cannot read " + path + ": " + FileFailures.reason(failure), failure);
        }
    }

    private static BadInputException damaged(Path path, String cause) {
        return new BadInputException(path + " is damaged: " + cause + "; restore it if you have a copy");
    }

    private boolean hasRightChecksum() throws IOException {
        CheckedInputStream checked = new CheckedInputStream(in, new CRC32C());
        checked.skipNBytes(size - Integer.BYTES);
        return in.readInt() == (int) checked.getChecksum().getValue();
    }

    private StoredState checkpoint() throws IOException {
        Map<String, String> settings = settings();
        Map<String, String> defining = settings();
        Additions additions = version == 1
                ? Additions.NONE
                : new Additions(
                        named(CheckpointReader::doubles),
                        named(CheckpointReader::ints),
                        named(CheckpointReader::groups));
        List<TableLine> lines = new ArrayList<>();
        for (int left = count(1); left > 0; left--) {
            Row row = row(additions.checked(lines.size()));
            double inner = ConvergenceColumn.inner(in.readLong());
            lines.add(new TableLine(
                    lines,
                    row,
                    column ->
                            column == ConvergenceColumn.INNER ? inner : additions.number(column.title(), lines.size()),
                    additions.answers(lines.size())));
        }
        return new StoredState(
                settings,
                defining,
                lines,
                in.readDouble(),
                additions.withWalls(mesh(additions)),
                doubles(),
                additions.check(),
                additions.slabs());
    }

    private Map<String, String> settings() throws IOException {
        return named(CheckpointReader::text);
    }

    private <T> Map<String, T> named(ValueReader<T> part) throws IOException {
        Map<String, T> values = new LinkedHashMap<>();
        for (int left = count(1); left > 0; left--) {
            values.put(text(), part.read(this));
        }
        return values;
    }

    private Row row(OptionalDouble checked) throws IOException {
        return new Row(
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readDouble(),
                in.readDouble(),
                optional(),
                optional(),
                in.readInt(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                checked);
    }

    private <T> List<T> list(ValueReader<T> part) throws IOException {
        List<T> values = new ArrayList<>();
        for (int left = count(1); left > 0; left--) {
            values.add(part.read(this));
        }
        return values;
    }

    private List<List<String>> groups() throws IOException {
        return list(reader -> reader.list(CheckpointReader::text));
    }

    private Mesh mesh(Additions additions) throws IOException {
        List<List<String>> patches = groups();
        Bricks bricks = new Bricks(in.readInt(), in.readInt(), in.readInt());
        MeshArrays arrays = new MeshArrays(doubles(), ints(), ints(), bytes(), new int[0]);
        return new Mesh(
                additions.withRegions(arrays), patches, additions.regionNames(), bricks.count() == 0 ? null : bricks);
    }

    private OptionalDouble optional() throws IOException {
        double value = in.readDouble();
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private String text() throws IOException {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    private byte[] bytes() throws IOException {
        byte[] values = new byte[count(1)];
        in.readFully(values);
        return values;
    }

    private int[] ints() throws IOException {
        int[] values = new int[count(Integer.BYTES)];
        for (int index = 0; index < values.length; index++) {
            values[index] = in.readInt();
        }
        return values;
    }

    private double[] doubles() throws IOException {
        double[] values = new double[count(Double.BYTES)];
        for (int index = 0; index < values.length; index++) {
            values[index] = in.readDouble();
        }
        return values;
    }

    private int count(int bytesEach) throws IOException {
        int count = in.readInt();
        if (count < 0 || (long) count * bytesEach > size) {
            throw new EOFException();
        }
        return count;
    }
}
