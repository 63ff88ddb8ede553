package org.worldtube.output.internal.table;

import java.util.Locale;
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
        if (text.matches("[-+]?[0-9.]+([eE][-+]?[0-9]+)?")) {
            return text;
        }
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
                            case '−' -> "$-$";
                            default -> greek(letter);
                        }));
        return escaped.toString();
    }

    /** pdfLaTeX has Greek letters only as mathematics, and of the capitals only those that look unlike Latin ones. */
    private static String greek(int letter) {
        if ("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ".indexOf(letter) < 0) {
            return Character.toString(letter);
        }
        String name = Character.getName(letter).replaceFirst(".* ", "").replace("LAMDA", "LAMBDA");
        int capitals = Character.isUpperCase(letter) ? 1 : 0;
        return "$\\" + name.substring(0, capitals) + name.substring(capitals).toLowerCase(Locale.ROOT) + "$";
    }
}
