package org.worldtube.mesh.internal.format.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Heap;
import org.worldtube.support.internal.FileFailures;
import org.worldtube.support.internal.TextDecoding;

/** The file that the user named, with its companions. It keeps track of what was read and noticed. */
public final class SourceFile {
    private static final long MAX_BYTES = 2_000_000_000;
    /** The file, its nodes and its cells are in memory together. */
    private static final int HEAP_BYTES_PER_BYTE = 3;

    private static final int CHUNK = 1 << 16;

    private final Path path;
    private final String stem;
    private final String extension;
    private final List<Path> files = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> namingNotes = new ArrayList<>();

    public SourceFile(Path path) {
        this.path = path;
        String name = String.valueOf(path.getFileName());
        int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
        stem = name.substring(0, dot);
        extension = name.substring(dot).toLowerCase(Locale.ROOT);
    }

    public String extension() {
        return extension;
    }

    public Tokenizer open() {
        return open(path);
    }

    /** The file of the same name with another extension, in any letter case, if it is there. */
    public Optional<Tokenizer> companion(String wanted) {
        if (wanted.equals(extension)) {
            return Optional.of(open());
        }
        String upper = wanted.toUpperCase(Locale.ROOT);
        return Stream.of(wanted, upper, upper.substring(0, 2) + wanted.substring(2))
                .map(ending -> path.resolveSibling(stem + ending))
                .filter(Files::exists)
                .findFirst()
                .map(this::open);
    }

    public Tokenizer requiredCompanion(String wanted) {
        return companion(wanted)
                .orElseThrow(() -> new BadInputException(
                        path + (Files.exists(path) ? ": it needs " + stem + wanted + " beside it" : ": no such file")));
    }

    public void note(String text) {
        notes.add(path + ": " + text);
    }

    /** A note that may tell why a boundary or a region is not found. */
    public void noteOnNames(String text) {
        note(text);
        namingNotes.add(path + ": " + text);
    }

    public List<String> namingNotes() {
        return List.copyOf(namingNotes);
    }

    public List<Path> files() {
        return List.copyOf(files);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** In one call, the JDK would first copy the whole file into a buffer of its own. */
    private static byte[] readAll(Path file, int size) throws IOException {
        byte[] bytes = new byte[size];
        try (InputStream stream = Files.newInputStream(file)) {
            for (int done = 0; done < size; done += CHUNK) {
                stream.readNBytes(bytes, done, Math.min(CHUNK, size - done));
            }
        }
        return bytes;
    }

    private Tokenizer open(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + (Files.exists(file) ? ": not a regular file" : ": no such file"));
        }
        try {
            long size = Files.size(file);
            long limit = Math.min(MAX_BYTES, Heap.bytes() / HEAP_BYTES_PER_BYTE);
            if (size > limit) {
                throw new BadInputException(
                        file + ": it has " + size + " bytes; the limit is 2 GB or a third of the heap, here " + limit);
            }
            if (size == 0) {
                throw new BadInputException(file + ": the file is empty");
            }
            files.add(file);
            return new Tokenizer(file.toString(), TextDecoding.narrowed(readAll(file, (int) size)));
        } catch (IOException failure) {
            throw new BadInputException(file + ": cannot be read: " + FileFailures.reason(failure), failure);
        }
    }
}
