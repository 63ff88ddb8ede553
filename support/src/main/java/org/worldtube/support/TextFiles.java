package org.worldtube.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.worldtube.support.internal.FileFailures;
import org.worldtube.support.internal.Separator;
import org.worldtube.support.internal.TextDecoding;

/** Small text files, as any editor may have saved them. */
public final class TextFiles {
    private TextFiles() {}

    /**
     * The text, with line feeds for line ends. The file is UTF-8, UTF-16 or UTF-32, or failing those Windows-1252.
     *
     * @throws IOException if the file cannot be read, is longer than the limit, or is not text; see {@link #reason}
     */
    public static String read(Path file, int mostBytes) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(mostBytes);
            if (in.read() >= 0) {
                throw new IOException("larger than the limit of " + mostBytes / 1024 + " KiB");
            }
            byte[] narrow = TextDecoding.narrowed(bytes);
            String text = TextDecoding.decode(narrow, 0, narrow.length);
            if (text.indexOf(0) >= 0) {
                throw new IOException("not a text file");
            }
            return text.replace("\r\n", "\n").replace('\r', '\n');
        }
    }

    /** The mark between the cells of a CSV text, told by a title in its first line. It is a comma if none shows. */
    public static char separator(String text, String title) {
        return Separator.guess(
                        Separator.OF_CSV,
                        text.lines().limit(1).toList(),
                        cells -> cells.size() > 1 && cells.contains(title))
                .mark();
    }

    /** Why any operation on a file failed, in words for a user and without the file's name. */
    public static String reason(IOException failure) {
        return FileFailures.reason(failure);
    }
}
