package org.worldtube.mesh.internal.format.input;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;
import org.worldtube.support.internal.TextDecoding;

/**
 * A position in the bytes of a file, from which words and numbers are read. Blanks and commas part them, and {@code #}
 * begins a comment. Lines are counted only for a message.
 */
public final class Tokenizer {

    private static final int MAX_DIGITS = 18;
    /** Products of three differences of coordinates must not overflow. */
    private static final double LARGEST_COORDINATE = 1e60;

    private final String file;
    private final byte[] bytes;
    private final int firstLine;
    private int position;
    private int wordStart;
    private boolean binary;
    private boolean withinLine;

    public Tokenizer(String file, byte[] bytes) {
        this(file, bytes, 1);
    }

    /** A part of a file that begins in the given line. */
    public Tokenizer(String file, byte[] bytes, int firstLine) {
        this.file = file;
        this.bytes = bytes;
        this.firstLine = firstLine;
    }

    public String file() {
        return file;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int position() {
        return position;
    }

    public void moveTo(int offset) {
        position = offset;
        wordStart = offset;
    }

    /** From now on, places are given in bytes. */
    public void markBinary() {
        binary = true;
    }

    /** Whether another word follows: in the line, if {@link #beginLine} was called, and else anywhere. */
    public boolean hasWord() {
        while (position < bytes.length) {
            byte next = bytes[position];
            if (next == '#') {
                position = endOfLine();
            } else if (!isSeparator(next)) {
                return true;
            } else if (withinLine && isLineBreak(next)) {
                return false;
            } else {
                position++;
            }
        }
        return false;
    }

    /** Leaves the rest of the current line, if one was begun, and keeps to the next one that holds a word. */
    public boolean beginLine() {
        if (withinLine) {
            position = endOfLine();
        }
        withinLine = false;
        boolean found = hasWord();
        withinLine = true;
        wordStart = position;
        return found;
    }

    /** Like {@link #beginLine}, for a line that must be there. */
    public void requireLine(String what) {
        if (!beginLine()) {
            throw truncated(what);
        }
    }

    /** How many words the rest of the line holds, from the next word on. */
    public int wordsInLine() {
        int words = 0;
        if (hasWord()) {
            int end = endOfLine();
            for (int index = position; index < end && bytes[index] != '#'; index++) {
                words += !isSeparator(bytes[index]) && (index == position || isSeparator(bytes[index - 1])) ? 1 : 0;
            }
        }
        return words;
    }

    /** The first byte of the next word, or 0 if there is none. */
    public int peek() {
        return hasWord() ? bytes[position] : 0;
    }

    public String word(String what) {
        skipWord(what);
        return text(wordStart, position);
    }

    public String text(int from, int to) {
        return TextDecoding.decode(bytes, from, to);
    }

    /** The rest of the line, trimmed. The position moves to the very start of the next one. */
    public String restOfLine() {
        int end = endOfLine();
        String text = text(position, end).strip();
        boolean twoBytes = end + 1 < bytes.length && bytes[end] == '\r' && bytes[end + 1] == '\n';
        position = Math.min(bytes.length, end + (twoBytes ? 2 : 1));
        return text;
    }

    public long wholeNumber(String what) {
        int start = position < bytes.length && bytes[position] == ' ' ? position + 1 : position;
        int end = start;
        long value = 0;
        for (; end < bytes.length && bytes[end] >= '0' && bytes[end] <= '9'; end++) {
            value = 10 * value + bytes[end] - '0';
        }
        if (end > start && end - start <= MAX_DIGITS && (end == bytes.length || isSeparator(bytes[end]))) {
            wordStart = start;
            position = end;
            return value;
        }
        if (hasWord() && position > start) {
            return wholeNumber(what);
        }
        skipWord(what);
        // This takes signs, and also whole numbers that were written as 3.0 or 3e0.
        double real = DecimalParser.parse(bytes, wordStart, position);
        if (real != Math.rint(real) || Math.abs(real) > Long.MAX_VALUE) {
            throw unexpected(what);
        }
        return (long) real;
    }

    public int integer(String what) {
        long value = wholeNumber(what);
        if (value != (int) value) {
            throw unexpected(what);
        }
        return (int) value;
    }

    /** The next whole number of the line, or {@code otherwise} if the line has ended. */
    public int integerOr(int otherwise, String what) {
        return hasWord() ? integer(what) : otherwise;
    }

    /** A number, which may be infinite or NaN. */
    public double real(String what) {
        skipWord(what);
        double value = DecimalParser.parse(bytes, wordStart, position);
        if (Double.isNaN(value) && !text(wordStart, position).matches("(?i)[+-]?nan(\\(.*)?")) {
            throw unexpected(what);
        }
        return value;
    }

    public double coordinate() {
        return checkedCoordinate(real("a coordinate"));
    }

    public double checkedCoordinate(double value) {
        if (!isCoordinate(value)) {
            throw error(
                    "a coordinate is " + value + ", but must be finite and at most " + LARGEST_COORDINATE + " in size");
        }
        return value;
    }

    public static boolean isCoordinate(double value) {
        return Math.abs(value) <= LARGEST_COORDINATE;
    }

    /** Reads how many things of at least {@code words} words each follow. */
    public int count(String things, int words) {
        return checkedCount(wholeNumber("the number of " + things), things, 2 * words);
    }

    /** Refuses a count that the rest of the file cannot hold, so that it is safe to allocate by it. */
    public int checkedCount(long count, String things, int bytesEach) {
        if (count < 0) {
            throw error("the number of " + things + " is negative: " + count);
        }
        if (count > (bytes.length - position + 1) / bytesEach) {
            throw error("it announces " + count + " " + things + ", more than the remaining "
                    + (bytes.length - position) + " bytes can hold; the file is truncated or the count is wrong");
        }
        return (int) count;
    }

    /** Where the text next occurs, from the position on, or -1. */
    public int find(String text) {
        byte[] wanted = text.getBytes(StandardCharsets.UTF_8);
        for (int index = position; index <= bytes.length - wanted.length; index++) {
            if (bytes[index] == wanted[0]
                    && Arrays.equals(bytes, index, index + wanted.length, wanted, 0, wanted.length)) {
                return index;
            }
        }
        return -1;
    }

    /** How many lines end between two offsets. */
    public int linesBetween(int from, int to) {
        int lines = 0;
        for (int index = from; index < to; index++) {
            boolean secondHalf = bytes[index] == '\n' && index > 0 && bytes[index - 1] == '\r';
            lines += isLineBreak(bytes[index]) && !secondHalf ? 1 : 0;
        }
        return lines;
    }

    /** An offset as "line 12", or as "byte 345" in a binary file. */
    public String place(int offset) {
        return binary ? "byte " + offset : "line " + (firstLine + linesBetween(0, offset));
    }

    /** An error at the word that was read last. */
    public BadInputException error(String cause) {
        return new BadInputException(file + ", " + place(wordStart) + ": " + cause);
    }

    public BadInputException truncated(String what) {
        return error("expected " + what + ", but the file ends; it is truncated");
    }

    public BadInputException unexpected(String what) {
        return error("expected " + what + ", but found " + Excerpts.quoted(text(wordStart, position)));
    }

    public void skipWord(String what) {
        if (!hasWord()) {
            throw position < bytes.length ? error("expected " + what + ", but the line ends") : truncated(what);
        }
        wordStart = position;
        int end = position + 1;
        while (end < bytes.length && (bytes[end] > ',' || !(isSeparator(bytes[end]) || bytes[end] == '#'))) {
            end++;
        }
        position = end;
    }

    private int endOfLine() {
        int end = position;
        while (end < bytes.length && !isLineBreak(bytes[end])) {
            end++;
        }
        return end;
    }

    private static boolean isSeparator(byte next) {
        return (next > 0 && next <= ' ') || next == ',';
    }

    private static boolean isLineBreak(byte next) {
        return next == '\n' || next == '\r';
    }
}
