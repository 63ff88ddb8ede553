package org.worldtube.data.internal.netcdf;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.TextFiles;

/** A file that is read at any place, a page at a time. One thread may use it. */
final class PagedFile implements AutoCloseable {
    /** About what a disk reads anyway. */
    private static final int PAGE = 4096;

    private final RandomAccessFile file;
    private long size;
    private long base;
    private final ByteBuffer page = ByteBuffer.allocate(PAGE).limit(0);
    private long pageStart;

    PagedFile(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException("a folder, not a file");
        }
        size = Files.size(path);
        file = new RandomAccessFile(path.toFile(), "r");
    }

    static BadInputException damaged(String cause) {
        return new BadInputException("it is damaged: " + cause);
    }

    long size() {
        return size;
    }

    /** Counts all places from this one on, as an HDF5 file does after a user block. */
    void skip(long length) {
        base += length;
        size -= length;
        page.limit(0);
    }

    /** Refuses a file that ends before a part of it does. */
    void require(long start, long length) {
        if (start < 0 || length < 0 || length > size - start) {
            throw new BadInputException("it is truncated or damaged: it has " + (base + size) + " bytes"
                    + (start >= 0 && start + length > size ? ", but needs at least " + (base + start + length) : ""));
        }
    }

    double number(long at, NumberType type, ByteOrder order) {
        if (at < pageStart || at > pageStart + page.limit() - type.size()) {
            require(at, type.size());
            pageStart = at;
            fill(at, page.array(), page.limit((int) Math.min(PAGE, size - at)).limit());
        }
        return type.get(page.order(order), (int) (at - pageStart));
    }

    byte[] read(long start, int length) {
        require(start, length);
        byte[] bytes = new byte[length];
        fill(start, bytes, length);
        return bytes;
    }

    private void fill(long start, byte[] bytes, int length) {
        try {
            file.seek(base + start);
            file.readFully(bytes, 0, length);
        } catch (IOException failure) {
            throw new BadInputException("it cannot be read: " + TextFiles.reason(failure), failure);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
