package org.worldtube.support.internal;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;

/** Reads text as people save it: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or Windows-1252. */
public final class TextDecoding {
    /** UTF-32 comes first, because its little-endian mark begins with that of UTF-16. */
    private static final List<Charset> WIDE = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    private static final String MARK = "\uFEFF";
    private static final int SNIFFED_BYTES = 8;

    private TextDecoding() {}

    /** The whole text, without a byte-order mark and with every line ending as {@code \n}. */
    public static String decode(byte[] bytes) {
        byte[] narrow = narrowed(bytes);
        return fragment(narrow, 0, narrow.length).replace("\r\n", "\n").replace('\r', '\n');
    }

    /** The same file with one byte for each ASCII character and no byte-order mark; the same array if it has that. */
    public static byte[] narrowed(byte[] bytes) {
        for (Charset charset : WIDE) {
            if (startsWith(bytes, MARK.getBytes(charset)) || beginsWithAscii(bytes, charset)) {
                return withoutMark(new String(bytes, charset).getBytes(StandardCharsets.UTF_8));
            }
        }
        return withoutMark(bytes);
    }

    /** A part of a {@link #narrowed} file: UTF-8 if it is valid as that, and else Windows-1252. */
    public static String fragment(byte[] bytes, int from, int to) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, from, to - from, Charset.forName("windows-1252"));
        }
    }

    /** Whether all of a {@link #narrowed} file is valid UTF-8. */
    public static boolean isUtf8(byte[] bytes) {
        return Arrays.equals(new String(bytes, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8), bytes);
    }

    /** What looks the same, in one spelling: full-width ASCII and no-break spaces are plain, and accents are composed. */
    public static String plain(String text) {
        int firstOther = 0;
        while (firstOther < text.length() && text.charAt(firstOther) <= '~') {
            firstOther++;
        }
        if (firstOther == text.length()) {
            return text;
        }
        char[] letters = Normalizer.normalize(text, Normalizer.Form.NFC).toCharArray();
        for (int index = firstOther; index < letters.length; index++) {
            char letter = letters[index];
            if (Character.getType(letter) == Character.SPACE_SEPARATOR) {
                letters[index] = ' ';
            } else if (letter >= '！' && letter <= '～') {
                letters[index] = (char) (letter - '！' + '!');
            }
        }
        return new String(letters);
    }

    private static boolean beginsWithAscii(byte[] bytes, Charset charset) {
        return bytes.length >= SNIFFED_BYTES
                && new String(bytes, 0, SNIFFED_BYTES, charset).chars().allMatch(code -> code >= '\t' && code <= '~');
    }

    private static byte[] withoutMark(byte[] bytes) {
        byte[] mark = MARK.getBytes(StandardCharsets.UTF_8);
        return startsWith(bytes, mark) ? Arrays.copyOfRange(bytes, mark.length, bytes.length) : bytes;
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }
}
