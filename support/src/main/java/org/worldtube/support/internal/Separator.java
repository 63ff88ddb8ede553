package org.worldtube.support.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** What stands between the cells of a table. */
public enum Separator {
    TAB('\t', "tabs"),
    SEMICOLON(';', "semicolons"),
    BAR('|', "bars"),
    COMMA(',', "commas"),
    BLANK(' ', "blanks");

    /** Those of CSV files, which do not align their columns. */
    public static final Set<Separator> OF_CSV = Set.of(TAB, SEMICOLON, BAR, COMMA);

    private final char mark;
    private final String plural;

    Separator(char mark, String plural) {
        this.mark = mark;
        this.plural = plural;
    }

    /** The candidate that splits the most rows into cells that fit and are equal in number. Ties go to the earlier. */
    public static Separator guess(Set<Separator> candidates, List<String> rows, Predicate<List<String>> fit) {
        Separator best = COMMA;
        int maxCount = 0;
        for (Separator separator : EnumSet.copyOf(candidates)) {
            Map<Integer, Integer> countOfWidth = new HashMap<>();
            rows.stream()
                    .map(separator::split)
                    .filter(fit)
                    .forEach(cells -> countOfWidth.merge(cells.size(), 1, Integer::sum));
            int count = countOfWidth.values().stream().reduce(0, Math::max);
            if (count > maxCount) {
                best = separator;
                maxCount = count;
            }
        }
        return best;
    }

    public char mark() {
        return mark;
    }

    public String plural() {
        return plural;
    }

    /** The cells of a row, without quotes and outer blanks. A row of data may end in a comment. */
    public List<String> split(String row) {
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
        return List.of(row.split(this == BAR ? "\\|" : String.valueOf(mark), -1));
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
