package org.worldtube.data.internal.field;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.worldtube.support.Heap;
import org.worldtube.support.TextFiles;

/**
 * Keeps a field's records outside the heap. A few lie in memory. Many go to a temporary file that is mapped, so that
 * the system keeps those in memory that are in use: a cache of our own would unpack the same chunks again and again,
 * since cells come in no order of time.
 */
public final class RecordStore implements AutoCloseable {
    /** Memory outside the heap has the heap's limit, and a case may have many fields. */
    private static final int FIELDS_PER_HEAP = 16;

    private static final int SEGMENT_BYTES = 1 << 30;
    private static final int WRITE_BYTES = 1 << 16;

    private final int count;
    private final int length;
    private final @Nullable FileChannel spill;
    /** All records, or what waits to be written. */
    private final ByteBuffer memory;

    /** For so many records, of so many numbers each. */
    public RecordStore(int count, int length) throws IOException {
        this(count, length, Math.min(SEGMENT_BYTES, Heap.bytes() / FIELDS_PER_HEAP));
    }

    RecordStore(int count, int length, long maxInMemory) throws IOException {
        this.count = count;
        this.length = length;
        long bytes = (long) count * length * Double.BYTES;
        spill = bytes <= maxInMemory ? null : temporaryFile(bytes);
        memory = ByteBuffer.allocateDirect(spill == null ? (int) bytes : WRITE_BYTES)
                .order(ByteOrder.nativeOrder());
    }

    /** Adds the next numbers. */
    public void append(double[] numbers) throws IOException {
        for (int from = 0; from < numbers.length; ) {
            if (!memory.hasRemaining()) {
                flush();
            }
            int some = Math.min(numbers.length - from, memory.remaining() / Double.BYTES);
            memory.asDoubleBuffer().put(numbers, from, some);
            memory.position(memory.position() + some * Double.BYTES);
            from += some;
        }
    }

    /** Once all are there. They stay good when the store is closed. */
    public DoubleBuffer[] records() throws IOException {
        int perSegment = spill == null ? count : Math.max(1, SEGMENT_BYTES / Double.BYTES / length);
        DoubleBuffer[] records = new DoubleBuffer[count];
        for (int first = 0; first < count; first += perSegment) {
            int some = Math.min(perSegment, count - first);
            DoubleBuffer segment =
                    segment(first, some).order(ByteOrder.nativeOrder()).asDoubleBuffer();
            for (int record = 0; record < some; record++) {
                records[first + record] = segment.slice(record * length, length);
            }
        }
        return records;
    }

    @Override
    public void close() throws IOException {
        if (spill != null) {
            spill.close();
        }
    }

    private ByteBuffer segment(int first, int records) throws IOException {
        if (spill == null) {
            return memory.asReadOnlyBuffer().clear();
        }
        flush();
        long bytes = (long) length * Double.BYTES;
        return spill.map(FileChannel.MapMode.READ_ONLY, first * bytes, records * bytes);
    }

    private void flush() throws IOException {
        for (memory.flip(); memory.hasRemaining(); ) {
            Objects.requireNonNull(spill, "more numbers than were announced").write(memory);
        }
        memory.clear();
    }

    private static FileChannel temporaryFile(long bytes) throws IOException {
        if (Files.isDirectory(Path.of(folder())) && Path.of(folder()).toFile().getUsableSpace() < bytes) {
            throw new IOException("it needs " + bytes / 1_000_000 + " MB, which are not free");
        }
        return FileChannel.open(
                Files.createTempFile("worldtube-", ".field"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Any failure of a store, in words for a user. */
    public static UncheckedIOException unusable(IOException failure) {
        return new UncheckedIOException(
                "a measured field cannot be kept in " + folder() + ": " + TextFiles.reason(failure)
                        + "; -Djava.io.tmpdir=FOLDER among Java's options names another folder",
                failure);
    }

    private static String folder() {
        return System.getProperty("java.io.tmpdir");
    }
}
