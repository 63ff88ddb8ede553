package org.worldtube.app.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Helps with a name that is not one of the valid ones. */
public final class Spelling {
    private static final int LONGEST_SHOWN = 60;
    private static final int MAX_LISTED = 12;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private Spelling() {}

    /** The valid name that equals {@code name}, or else the only one that differs from it in letter case alone. */
    public static Optional<String> match(String name, Collection<String> valid) {
        if (valid.contains(name)) {
            return Optional.of(name);
        }
        List<String> alike = valid.stream().filter(name::equalsIgnoreCase).toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /** Says that the name is unknown, and gives the nearest valid one, and all of them if they are few. */
    public static String unknown(String kind, String name, Collection<String> valid) {
        Optional<String> nearest = valid.stream()
                .min(Comparator.comparingInt(candidate -> distance(comparable(name), comparable(candidate))));
        return "unknown " + kind + " " + quoted(name)
                + nearest.map(found -> "; the nearest is " + quoted(found)).orElse("")
                + (valid.size() < 2 || valid.size() > MAX_LISTED ? "" : " (valid: " + String.join(", ", valid) + ")");
    }

    /** A user's text in quotes, cut short and without control characters, to go into a message. */
    public static String quoted(String text) {
        return "'" + shortened(text) + "'";
    }

    /** Like {@link #quoted}, without the quotes. */
    public static String shortened(String text) {
        String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
        return CONTROL.matcher(shown).replaceAll(" ");
    }

    private static String comparable(String name) {
        return shortened(name).toLowerCase(Locale.ROOT);
    }

    /** The fewest insertions, deletions, changes and swaps of neighbours that turn one into the other. */
    private static int distance(String from, String to) {
        int[][] edits = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int changed = edits[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(changed, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[from.length()][to.length()];
    }
}
