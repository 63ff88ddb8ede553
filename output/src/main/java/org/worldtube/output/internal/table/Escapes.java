package org.worldtube.output.internal.table;

import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/** Keeps a user's words as text in each format of the table. */
public final class Escapes {
    private Escapes() {}

    public static String oneLine(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /**
     * A cell of a CSV file, in quotes if it has a quote or a separator of any locale. An apostrophe keeps a spreadsheet
     * from taking its start for a formula, or a part of it between two semicolons.
     */
    public static String csv(String text) {
        String line = oneLine(text).replaceAll("(^|;(?=.*;))(?=[=+@-])", "$1'");
        return line.matches("(?s).*[,;\"].*")
                ? CSVFormat.DEFAULT.builder().setQuoteMode(QuoteMode.ALL).get().format(line)
                : line;
    }

    public static String markdown(String text) {
        return oneLine(text).replaceAll("[\\\\`*_\\[\\]<>|&$~]", "\\\\$0");
    }

    public static String latex(String text) {
        StringBuilder escaped = new StringBuilder();
        oneLine(text)
                .codePoints()
                .forEach(letter -> escaped.append(
                        switch (letter) {
                            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + Character.toString(letter);
                            case '[', '*' -> "{" + Character.toString(letter) + "}";
                            case '\\' -> "\\textbackslash{}";
                            case '^' -> "\\textasciicircum{}";
                            case '~' -> "\\textasciitilde{}";
                            case '<' -> "\\textless{}";
                            case '>' -> "\\textgreater{}";
                            case '|' -> "\\textbar{}";
                            default -> Character.toString(letter);
                        }));
        return escaped.toString();
    }
}
