package org.worldtube.app.checkpoint;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The numbered folders below an output folder's {@code replaced}. Files are named by their paths within either. */
record Copies(Path folder) {
    Path root() {
        return folder.resolve("replaced");
    }

    /** From the earliest to the latest. */
    List<Path> all() {
        String[] names = root().toFile().list((_parent, name) -> name.matches("\\d{1,9}"));
        return Stream.of(names == null ? new String[0] : names)
                .map(root()::resolve)
                .sorted(Comparator.comparingInt(Copies::number))
                .toList();
    }

    /** The new copy gets its name when it is whole. The files stay where they are too. */
    Path add(List<String> files) throws IOException {
        Path partial = root().resolve(".worldtube-partial");
        remove(partial, _file -> true);
        for (String file : files) {
            link(folder.resolve(file), partial.resolve(file));
        }
        int number = all().stream().mapToInt(Copies::number).max().orElse(0) + 1;
        return Files.move(partial, partial.resolveSibling(String.valueOf(number)));
    }

    /** Whether the output folder still has this file of a copy. */
    boolean isUnchanged(Path copy, String file) {
        try {
            return Files.mismatch(copy.resolve(file), folder.resolve(file)) < 0;
        } catch (IOException gone) {
            return false;
        }
    }

    /** Removes some files of a copy, and the folders that this empties. */
    void remove(Path copy, Predicate<String> which) throws IOException {
        for (String file : files(copy)) {
            if (which.test(file)) {
                Files.delete(copy.resolve(file));
            }
        }
        for (String name : names(copy)) {
            removeIfEmpty(copy.resolve(name));
        }
        removeIfEmpty(copy);
        removeIfEmpty(root());
    }

    /** Those in a folder and in its subfolders, which is as deep as outputs lie. */
    static List<String> files(Path folder) {
        List<String> files = new ArrayList<>();
        for (String name : names(folder)) {
            files.add(name);
            names(folder.resolve(name)).forEach(inner -> files.add(name + "/" + inner));
        }
        files.removeIf(file -> !Files.isRegularFile(folder.resolve(file)));
        return files;
    }

    private static List<String> names(Path folder) {
        String[] names = folder.toFile().list();
        return names == null ? List.of() : List.of(names);
    }

    private static void removeIfEmpty(Path folder) {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            folder.toFile().delete();
        }
    }

    /** A second name costs no time and no room. It is as good as a copy, since no stored file is changed in place. */
    private static void link(Path file, Path name) throws IOException {
        Files.createDirectories(name.getParent());
        try {
            Files.createLink(name, file);
        } catch (UnsupportedOperationException | FileSystemException noLinks) {
            Files.copy(file, name);
        }
    }

    private static int number(Path copy) {
        return Integer.parseInt(String.valueOf(copy.getFileName()));
    }
}
