package org.worldtube.data.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.worldtube.support.internal.TextDecoding;

/** What stands between cells. Where two would do equally well, the earlier is meant. */
enum Separator {
    TAB('\t', "tabs"),
    SEMICOLON(';', "semicolons"),
    BAR('|', "bars"),
    COMMA(',', "commas"),
    BLANK(' ', "blanks");

    private final char mark;
    private final String plural;

    Separator(char mark, String plural) {
        this.mark = mark;
        this.plural = plural;
    }

    String plural() {
        return plural;
    }

    /** The cells of a row, without quotes and outer blanks. A row of data may end in a comment. */
    List<String> split(String row) {
        boolean quoted = row.indexOf('"') >= 0;
        int comment = quoted || row.isBlank() || !Character.isDigit(row.strip().charAt(0)) ? -1 : row.indexOf(" # ");
        String bare = comment < 0 ? row : row.substring(0, comment);
        bare = this == BLANK ? bare.replace('\t', ' ') : bare;
        List<String> cells = new ArrayList<>();
        for (String cell : quoted ? splitQuoted(bare) : splitPlain(bare)) {
            String stripped = TextDecoding.plain(cell).strip();
            if (this != BLANK || !stripped.isEmpty()) {
                cells.add(stripped);
            }
        }
        return cells;
    }

    private List<String> splitPlain(String row) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int end = row.indexOf(mark); end >= 0; end = row.indexOf(mark, start)) {
            cells.add(row.substring(start, end));
            start = end + 1;
        }
        cells.add(row.substring(start));
        return cells;
    }

    private List<String> splitQuoted(String row) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(mark)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(row, format)) {
            return parser.stream().flatMap(cells -> cells.toList().stream()).toList();
        } catch (IOException | UncheckedIOException strayQuote) {
            // The quote stays in its cell, which is refused if a number is wanted from it.
            return splitPlain(row);
        }
    }
}
