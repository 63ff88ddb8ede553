package org.worldtube.support.internal;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The one place that chooses the encoding of a user's file. It uses no statistical detector: those of ICU4J and
 * juniversalchardet misread short files in Windows-1252, and nearly all whose only other letters are one name.
 */
public final class TextDecoding {
    /** UTF-32 comes first, because its little-endian characters begin like those of UTF-16. */
    private static final List<String> WIDE = List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final String MARK = "\uFEFF";

    private TextDecoding() {}

    /** A file in UTF-16 or UTF-32 as UTF-8, and any file without its byte-order mark. Binary data is not changed. */
    public static byte[] narrowed(byte[] file) {
        byte[] narrow = WIDE.stream()
                .map(Charset::forName)
                .filter(wide -> startsWithMark(file, wide)
                        || new String(file, 0, Math.min(4, file.length), wide).matches("(?s)[\\t-\\xFF].*"))
                .findFirst()
                .map(wide -> new String(file, wide).getBytes(StandardCharsets.UTF_8))
                .orElse(file);
        return startsWithMark(narrow, StandardCharsets.UTF_8) ? Arrays.copyOfRange(narrow, 3, narrow.length) : narrow;
    }

    /** That of a part of a {@link #narrowed} file: UTF-8 if it is valid as that, and else Windows-1252. */
    public static Charset charset(byte[] bytes, int from, int to) {
        CharsetDecoder strict = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer part = ByteBuffer.wrap(bytes, from, to - from);
        CharBuffer discarded = CharBuffer.allocate(128);
        CoderResult result;
        do {
            result = strict.decode(part, discarded.clear(), true);
        } while (result.isOverflow());
        return result.isError() ? WESTERN : StandardCharsets.UTF_8;
    }

    /** The same for a whole file, but if it is not UTF-8, a code page in which it has all of these texts comes first. */
    public static Charset charset(byte[] bytes, List<String> expected) {
        Charset usual = charset(bytes, 0, bytes.length);
        if (usual.equals(StandardCharsets.UTF_8)) {
            return usual;
        }
        String raw = new String(bytes, StandardCharsets.ISO_8859_1);
        return Charset.availableCharsets().values().stream()
                .sorted(Comparator.comparing(
                        page -> page.equals(usual) ? 0 : page.name().contains("windows-") ? 1 : 2))
                .filter(page -> page.canEncode()
                        && expected.stream()
                                .allMatch(text -> page.newEncoder().canEncode(text)
                                        && raw.contains(new String(text.getBytes(page), StandardCharsets.ISO_8859_1))))
                .findFirst()
                .orElse(usual);
    }

    /** A part of a {@link #narrowed} file as text. */
    public static String decode(byte[] bytes, int from, int to) {
        return new String(bytes, from, to - from, charset(bytes, from, to));
    }

    /** Unicode NFC, with full-width ASCII and no-break spaces made plain. NFKC would also turn m² into m2. */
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

    private static boolean startsWithMark(byte[] bytes, Charset charset) {
        byte[] mark = MARK.getBytes(charset);
        return Arrays.equals(bytes, 0, Math.min(bytes.length, mark.length), mark, 0, mark.length);
    }
}
