package org.worldtube.app.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.worldtube.mesh.BadInputException;

/** Reads a small text file as any editor may have saved it. */
public final class TextFile {
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private TextFile() {}

    /**
     * The text, with line feeds for line ends. The file is UTF-8, UTF-16 or UTF-32, or failing those Windows-1252.
     *
     * @throws BadInputException if the file cannot be read, is longer than the limit, or is not text
     */
    public static String read(Path file, int mostBytes) {
        byte[] bytes = bytesOf(file, mostBytes);
        String text;
        Charset charset = charsetOf(bytes);
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException failure) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw new BadInputException(file + ": not a text file, or damaged " + charset, failure);
            }
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        if (text.indexOf(0) >= 0) {
            throw new BadInputException(file + ": not a text file");
        }
        int start = 0;
        while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        return text.substring(start).replace("\r\n", "\n").replace('\r', '\n');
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
        } catch (NoSuchFileException failure) {
            throw new BadInputException(file + ": no such file", failure);
        } catch (AccessDeniedException failure) {
            throw new BadInputException(file + ": permission denied", failure);
        } catch (IOException failure) {
            throw new BadInputException(file + ": cannot be read: " + failure.getMessage(), failure);
        }
    }

    /** Without a byte order mark, the zero bytes of the first character tell, since that is ASCII in our files. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        boolean little = (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0);
        if (little) {
            boolean wide = bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0;
            return wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        if (bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        boolean big = bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF);
        return big ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
