package org.worldtube.support.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Blocks of bytes by name, each a file of one folder. It fails with {@link UncheckedIOException}. */
public final class ByteFolder {
    private @Nullable Path folder;

    /** A temporary one. It is made when the first block needs it, and goes with the process. */
    public ByteFolder() {}

    /** One to read from. */
    public ByteFolder(Path folder) {
        this.folder = folder;
    }

    /** Writes a block that lasts until it is removed or the process ends. */
    public void putForNow(String name, byte[] bytes) {
        Path file = folder().resolve(name);
        file.toFile().deleteOnExit();
        try {
            Files.write(file, bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot write " + file + ": " + FileFailures.reason(failure), failure);
        }
    }

    /** Empty if there is none of that name. */
    public Optional<byte[]> get(String name) {
        try {
            return Optional.of(Files.readAllBytes(folder().resolve(name)));
        } catch (NoSuchFileException gone) {
            return Optional.empty();
        } catch (IOException failure) {
            throw new UncheckedIOException(
                    "cannot read " + describe(name) + ": " + FileFailures.reason(failure), failure);
        }
    }

    /** Removes a block if it can. */
    public void remove(String name) {
        folder().resolve(name).toFile().delete();
    }

    /** The path of a block's file. */
    public String describe(String name) {
        return folder().resolve(name).toString();
    }

    private synchronized Path folder() {
        if (folder == null) {
            try {
                folder = Files.createTempDirectory("worldtube-");
            } catch (IOException failure) {
                throw new UncheckedIOException(
                        "cannot make a temporary folder: " + FileFailures.reason(failure), failure);
            }
            folder.toFile().deleteOnExit();
        }
        return folder;
    }
}
