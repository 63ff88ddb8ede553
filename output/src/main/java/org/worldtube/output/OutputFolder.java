package org.worldtube.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.worldtube.fem.Problem;
import org.worldtube.fem.StateField;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.internal.folder.OwnFile;
import org.worldtube.support.TextFiles;

/**
 * A folder that this process alone writes to until it is closed. It gets whole files or none, and only Worldtube's own
 * outputs are ever replaced or removed: those with the name and the first bytes of one. Several threads may write different
 * files.
 */
public final class OutputFolder implements AutoCloseable {
    /** The words by which a page or a matrix is known as Worldtube's, if they stand in its first 256 bytes. */
    public static final String MARK = OwnFile.MARK;

    private static final String LOCK = ".worldtube-lock";
    private static final String PARTIAL = ".worldtube-partial";
    private static final List<String> SUBFOLDERS = List.of("frames", "matrices", "checkpoint.slabs", "species");
    private static final Comparator<String> BY_KIND =
            Comparator.comparing(path -> OwnFile.named(path).orElseThrow());

    /** Writes the bytes of a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(FileChannel file) throws IOException;
    }

    private final Path folder;
    private final FileChannel lock;
    private final String remedy;
    /** Results that stay until others take their place. */
    private final Set<String> outdated = ConcurrentHashMap.newKeySet();
    /** Files that are whole, and wait for the others of their {@link #replace}. */
    private final Set<String> waiting = ConcurrentHashMap.newKeySet();

    private volatile boolean replacing;
    private boolean abandoned;

    private OutputFolder(Path folder, FileChannel lock, String remedy) {
        this.folder = folder;
        this.lock = lock;
        this.remedy = remedy;
    }

    /**
     * Creates the folder if need be, and locks it. The system frees the lock however the process ends.
     *
     * @throws BadInputException if it cannot be written to, or another run is writing to it
     */
    public static OutputFolder open(Path folder) {
        return open(folder, "choose another folder", System.err::println);
    }

    /**
     * Like {@link #open(Path)}, for a program with its own way to speak to its user.
     *
     * @param remedy the advice with which every refusal ends
     */
    public static OutputFolder open(Path folder, String remedy, Consumer<String> warnings) {
        FileChannel lock;
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            if (!Files.isWritable(folder)) {
                throw new AccessDeniedException(folder.toString());
            }
            lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException failure) {
            throw new BadInputException(
                    "cannot write to " + folder + ": " + TextFiles.reason(failure) + "; " + remedy, failure);
        }
        OutputFolder opened = new OutputFolder(folder, lock, remedy);
        if (!opened.takeLock(warnings)) {
            opened.close();
            throw new BadInputException("another run is writing to " + folder + "; wait for it, or " + remedy);
        }
        opened.removePartialFiles();
        return opened;
    }

    public Path path() {
        return folder;
    }

    /**
     * Where a species has the file that the first one has at this path: as {@code species/NAME.maps.nc}. Its number stands
     * for a name that not every file system can spell, or tell from another's.
     */
    public static String pathOf(Problem species, String path) {
        int index = species.indexOf(StateField.OWN);
        boolean plain = species.name().matches("[A-Za-z_]\\w*")
                && species.species().stream()
                                .filter(other -> other.name().equalsIgnoreCase(species.name()))
                                .count()
                        == 1;
        return index == 0
                ? path
                : "species/" + (plain ? species.name() : Integer.toString(index + 1)) + "."
                        + path.replace("frames/", "");
    }

    /** Whether a file of ours has this path within the folder. */
    public boolean holds(String path) {
        try {
            Optional<OwnFile> kind = OwnFile.named(path);
            if (kind.isPresent() && kind.get().opens(folder.resolve(path))) {
                return true;
            }
            // Beside our table, it is ours even if its first bytes were damaged.
            return path.equals(OwnFile.CHECKPOINT.path())
                    && Files.isRegularFile(folder.resolve(path))
                    && holds(OwnFile.CSV.path());
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Throws {@link BadInputException} if writing to this path would destroy a file that is not ours. */
    public void requireFree(String path) {
        Path file = folder.resolve(path);
        boolean empty = Files.isRegularFile(file) && file.toFile().length() == 0;
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !empty && !holds(path)) {
            throw inTheWay(file);
        }
        if (file.getParent() != null && Files.isRegularFile(file.getParent())) {
            throw inTheWay(file.getParent());
        }
    }

    /** Throws {@link BadInputException} if a file that the run reads is one of ours, which it would replace. */
    public void requireUntouched(Path input) {
        for (String path : ownFiles()) {
            try {
                if (folder.resolve(path).toRealPath().equals(input.toRealPath())) {
                    throw new BadInputException("the run would replace its own input " + input
                            + "; copy that file elsewhere, or " + remedy);
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }

    public void writeText(String path, String text) {
        write(path, file -> Channels.newOutputStream(file).write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes under another name and then renames, so that readers and crashes meet the old file or the whole new one. */
    public void write(String path, Content content) {
        requireFree(path);
        Path partial = folder.resolve(path + PARTIAL);
        try {
            try (FileChannel file = create(partial)) {
                content.writeTo(file);
            }
            if (replacing && OwnFile.named(path).isPresent()) {
                waiting.add(path);
            } else {
                rename(path);
            }
        } catch (IOException failure) {
            throw unwritten(path, failure);
        } finally {
            if (!waiting.contains(path)) {
                discard(partial);
            }
        }
    }

    /** Marks some of our files for the next {@link #replace} to remove, unless they are written again. */
    void outdate(Predicate<String> which) {
        ownFiles().stream().filter(which).forEach(outdated::add);
    }

    /** Puts what {@code writing} writes in the place of the outdated files, but only once all of it is whole. */
    void replace(Runnable writing) {
        replacing = !outdated.isEmpty();
        try {
            writing.run();
            for (String path : waiting.stream().sorted(BY_KIND.reversed()).toList()) {
                rename(path);
            }
        } finally {
            replacing = false;
            waiting.clear();
            removePartialFiles();
        }
        remove(outdated::contains);
        outdated.clear();
    }

    private void rename(String path) {
        try {
            Files.move(folder.resolve(path + PARTIAL), folder.resolve(path), StandardCopyOption.ATOMIC_MOVE);
            outdated.remove(path);
        } catch (IOException failure) {
            throw unwritten(path, failure);
        }
    }

    private UncheckedIOException unwritten(String path, IOException failure) {
        return new UncheckedIOException(
                "cannot write " + folder.resolve(path) + ": " + TextFiles.reason(failure), failure);
    }

    /** The paths of our files in the folder. */
    private List<String> ownFiles() {
        return paths().stream().filter(this::holds).sorted(BY_KIND).toList();
    }

    /** Removes those of our files that are stale, and the subfolders that this empties. */
    void remove(Predicate<String> stale) {
        for (String path : ownFiles().stream().filter(stale).toList()) {
            try {
                Files.deleteIfExists(folder.resolve(path));
            } catch (IOException failure) {
                throw new UncheckedIOException(
                        "cannot remove " + folder.resolve(path) + ": " + TextFiles.reason(failure), failure);
            }
            Path parent = Path.of(path).getParent();
            if (parent != null && !Files.isSymbolicLink(folder.resolve(parent))) {
                discard(folder.resolve(parent));
            }
        }
    }

    /** For a process that is being ended while it may still be writing: leaves whole files only. */
    public synchronized void abandon() {
        abandoned = true;
        removePartialFiles();
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private boolean takeLock(Consumer<String> warnings) {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldHere) {
            return false;
        } catch (IOException unsupported) {
            warnings.accept("the file system of " + folder + " has no locks: start no second run on this folder");
            return true;
        }
    }

    private synchronized FileChannel create(Path partial) throws IOException {
        if (abandoned) {
            throw new IOException("the run was interrupted");
        }
        // A replacement may write one file twice.
        Files.deleteIfExists(partial);
        Path parent = partial.getParent();
        if (parent != null && !Files.isDirectory(parent)) {
            Files.createDirectory(parent);
        }
        return FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    private void removePartialFiles() {
        for (String path : paths()) {
            if (path.endsWith(PARTIAL)) {
                discard(folder.resolve(path));
            }
        }
    }

    private List<String> paths() {
        List<String> paths = new ArrayList<>(list(""));
        for (String subfolder : SUBFOLDERS) {
            paths.addAll(list(subfolder + "/"));
        }
        return paths;
    }

    private List<String> list(String prefix) {
        String[] names = folder.resolve(prefix).toFile().list();
        return names == null
                ? List.of()
                : Stream.of(names).map(name -> prefix + name).toList();
    }

    /** Removes a file or an empty folder if it can. Whatever stays does no harm. */
    private static void discard(Path path) {
        path.toFile().delete();
    }

    private BadInputException inTheWay(Path file) {
        return new BadInputException(file + " is in the way, and Worldtube did not write it; move it, or " + remedy);
    }
}
