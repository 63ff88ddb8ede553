package org.worldtube.app.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.FileFailures;
import org.worldtube.support.internal.TextDecoding;

/** Reads a small text file as any editor may have saved it. */
public final class TextFile {
    private TextFile() {}

    /**
     * The text, with line feeds for line ends. The file is UTF-8, UTF-16 or UTF-32, or failing those Windows-1252.
     *
     * @throws BadInputException if the file cannot be read, is longer than the limit, or is not text
     */
    public static String read(Path file, int mostBytes) {
        String text = TextDecoding.decode(bytesOf(file, mostBytes));
        if (text.indexOf(0) >= 0) {
            throw new BadInputException(file + ": not a text file");
        }
        return text;
    }

    private static byte[] bytesOf(Path file, int mostBytes) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(mostBytes + 1);
            if (bytes.length > mostBytes) {
                throw new BadInputException(file + ": larger than the limit of " + mostBytes / 1024 + " KiB");
            }
            return bytes;
        } catch (IOException failure) {
            throw new BadInputException(file + ": " + FileFailures.reason(failure), failure);
        }
    }
}
