package org.worldtube.app.casefile.value;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts quotes around the bare keys that have letters outside ASCII. TOML asks for them, and names need not. */
final class BareKeys {
    private static final String WORD = "[\\p{L}\\p{M}\\p{N}_-]++";
    private static final Pattern TOKEN = Pattern.compile(String.join(
            "|",
            "#[^\\n]*+",
            "\"\"\"(?:[^\"\\\\]++|\\\\(?s:.)|\"(?!\"\"))*+\"{0,5}",
            "'''(?:[^']++|'(?!''))*+'{0,5}",
            "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?",
            "'[^'\\n]*+'?",
            WORD,
            "(?s:.)"));
    private static final Pattern BARE = Pattern.compile(WORD);

    private BareKeys() {}

    /** The text with the same lines. Values, strings and comments stay as they are. */
    static String quoted(String text) {
        StringBuilder result = new StringBuilder();
        // The brackets and braces of values that are open.
        StringBuilder open = new StringBuilder();
        boolean inKey = true;
        for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
            String token = tokens.group();
            boolean needsQuotes =
                    inKey && BARE.matcher(token).matches() && token.chars().anyMatch(code -> code > '~');
            result.append(needsQuotes ? '"' + token + '"' : token);
            switch (token) {
                case "=" -> inKey = false;
                case "\n" -> inKey = open.isEmpty() || inKey;
                case "[" -> open.append(inKey ? "" : token);
                case "{" -> {
                    open.append(token);
                    inKey = true;
                }
                case "]", "}" -> {
                    open.setLength(Math.max(0, open.length() - 1));
                    inKey = false;
                }
                case "," -> inKey = !open.isEmpty() && open.charAt(open.length() - 1) == '{';
                default -> {
                    // No other token begins or ends a key.
                }
            }
        }
        return result.toString();
    }

    /** The column in the text as written of one in its quoted form. Both count characters from 1. */
    static int columnAsWritten(String text, int line, int column) {
        int[] written = lineOf(text, line);
        int[] quoted = lineOf(quoted(text), line);
        int added = 0;
        for (int index = 0; index < Math.min(column - 1, quoted.length); index++) {
            added += index - added < written.length && written[index - added] == quoted[index] ? 0 : 1;
        }
        return column - added;
    }

    private static int[] lineOf(String text, int line) {
        return text.lines().skip(line - 1L).findFirst().orElse("").codePoints().toArray();
    }
}
