package org.worldtube.app.casefile.value;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.stream.Stream;
import org.worldtube.app.text.Spelling;

/** The files that a key names: a path, a pattern with {@code *} and {@code ?} in any of its parts, or a list of those. */
public final class FileNames {
    private FileNames() {}

    /** From the case file's folder, each once, and those of a pattern in the order of their names. */
    public static List<Path> of(Value value, Path caseFile) {
        List<Path> files = value.oneOrMore().stream()
                .flatMap(name -> matches(name, caseFile).stream())
                .distinct()
                .toList();
        if (files.isEmpty()) {
            throw value.error("lists no file");
        }
        return files;
    }

    private static List<Path> matches(Value name, Path caseFile) {
        String text = name.text().replace('\\', '/');
        if (!text.matches(".*[*?].*")
                || new File(caseFile.toAbsolutePath().toFile().getParent(), text).exists()) {
            return List.of(name.pathBeside(caseFile));
        }
        int fixed = text.lastIndexOf('/', text.replace('?', '*').indexOf('*')) + 1;
        String pattern = text.substring(fixed);
        try {
            Path folder = caseFile.resolveSibling(text.substring(0, fixed));
            PathMatcher matcher =
                    folder.getFileSystem().getPathMatcher("glob:" + pattern.replaceAll("[\\[\\]{}]", "\\\\$0"));
            try (Stream<Path> all = Files.walk(folder, pattern.split("/", -1).length, FileVisitOption.FOLLOW_LINKS)) {
                // As in a shell, hidden files stay out, such as the ._NAME that macOS adds to a copy.
                List<Path> found = all.filter(path -> matcher.matches(folder.relativize(path))
                                && !String.valueOf(path.getFileName()).startsWith(".")
                                && !Files.isDirectory(path))
                        .sorted()
                        .toList();
                if (found.isEmpty()) {
                    throw name.error("no file matches " + Spelling.quoted(text));
                }
                return found;
            }
        } catch (IOException | UncheckedIOException | InvalidPathException failure) {
            throw name.error("no file matches " + Spelling.quoted(text) + ", since a folder cannot be read: "
                    + failure.getMessage());
        }
    }
}
