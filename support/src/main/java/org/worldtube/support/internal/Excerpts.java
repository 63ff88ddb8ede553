package org.worldtube.support.internal;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Text from a file, made fit for one line of a message. */
public final class Excerpts {
    private static final int LONGEST_QUOTE = 60;
    private static final int MAX_LISTED = 12;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private Excerpts() {}

    /** In quotes and cut short. What cannot be seen is a question mark, since it may be the fault. */
    public static String quoted(String text) {
        String visible = shortened(text, LONGEST_QUOTE).replaceAll("[\\p{C}&&\\S]", "?");
        return "'" + printable(visible) + "'";
    }

    public static String shortened(String text, int longest) {
        return text.length() > longest ? text.substring(0, longest) + "..." : text;
    }

    /** With blanks for line ends and other control characters. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }

    /** The first few, with commas between them, and how many more there are. */
    public static String listed(List<?> items) {
        return items.stream().limit(MAX_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                + (items.size() > MAX_LISTED ? " and " + (items.size() - MAX_LISTED) + " more" : "");
    }
}
