package org.worldtube.data.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.TextFiles;

/** The lines of a table's file, and the way to speak about them. */
final class TableText {
    static final int MAX_BYTES = 32 << 20;
    static final int MAX_LINES = 1_000_000;
    static final int LONGEST_LINE = 20_000;

    /** A quote that stays open for longer is a stray one. */
    private static final int MAX_LINES_PER_CELL = 10;

    private static final Pattern OPEN_QUOTE = Pattern.compile("(?:^|[,;\t|])\"[^\"]*+$");

    private final Path file;
    private final Consumer<String> notes;
    private final String text;
    private final int[] starts;

    private TableText(Path file, String text, Consumer<String> notes) {
        this.file = file;
        this.text = text;
        this.notes = notes;
        IntStream.Builder found = IntStream.builder().add(0);
        for (int start = 0, line = 0; start < text.length(); line++) {
            int end = text.indexOf('\n', start);
            end = end < 0 ? text.length() : end;
            if (line == MAX_LINES) {
                throw error("has more than the limit of " + MAX_LINES + " lines");
            }
            if (end - start > LONGEST_LINE) {
                throw error(line, "is longer than the limit of " + LONGEST_LINE + " characters");
            }
            start = end + 1;
            found.add(start);
        }
        starts = found.build().toArray();
    }

    static TableText read(Path file, Consumer<String> notes) {
        try {
            return new TableText(file, TextFiles.read(file, MAX_BYTES), notes);
        } catch (IOException failure) {
            boolean workbook = file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(xls[xmb]?|ods)");
            throw new BadInputException(
                    file + ": " + TextFiles.reason(failure) + (workbook ? "; save the sheet as CSV" : ""), failure);
        }
    }

    private int lineCount() {
        return starts.length - 1;
    }

    /** Whether this is the last line, and has no line end. */
    boolean isUnfinished(int line) {
        return starts[line + 1] > text.length();
    }

    /** The row that begins on a line. */
    String row(int line) {
        return text.substring(starts[line], starts[after(line)] - 1);
    }

    /** The line on which the next row begins: a cell in quotes may hold line ends. */
    int after(int line) {
        String first = line(line);
        if (hasOddQuotes(first)
                && !isComment(first)
                && OPEN_QUOTE.matcher(first).find()) {
            for (int next = line + 1; next < Math.min(lineCount(), line + MAX_LINES_PER_CELL); next++) {
                if (hasOddQuotes(line(next))) {
                    return next + 1;
                }
            }
        }
        return line + 1;
    }

    List<String> rowsBefore(int end) {
        return rowStarts(0, end).mapToObj(this::row).toList();
    }

    /** The lines on which rows begin, from one such on, but for comments and rows with nothing in their cells. */
    IntStream filledRows(int first) {
        return rowStarts(first, lineCount()).filter(line -> !isSkipped(row(line)));
    }

    static boolean isComment(String row) {
        String bare = row.stripLeading();
        return bare.startsWith("#") || bare.startsWith("%") || bare.startsWith("!") || bare.startsWith("//");
    }

    BadInputException error(String cause) {
        return new BadInputException(file + ": " + cause);
    }

    BadInputException error(int line, String cause) {
        return new BadInputException(file + ":" + (line + 1) + ": " + cause);
    }

    void note(String note) {
        notes.accept(file + ": " + note);
    }

    private IntStream rowStarts(int first, int end) {
        return IntStream.iterate(first, line -> line < end, this::after);
    }

    private static boolean isSkipped(String row) {
        return isComment(row) || row.chars().allMatch(letter -> letter <= ' ' || ",;|\"".indexOf(letter) >= 0);
    }

    private String line(int line) {
        return text.substring(starts[line], starts[line + 1] - 1);
    }

    private static boolean hasOddQuotes(String line) {
        boolean odd = false;
        for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
            odd = !odd;
        }
        return odd;
    }
}
