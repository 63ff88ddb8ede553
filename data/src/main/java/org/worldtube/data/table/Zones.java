package org.worldtube.data.table;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Time zones by the names that tables give them. */
final class Zones {
    static final String FORMS = "give an offset such as \"+01:00\", or a region such as \"Europe/Oslo\"";

    /** Hours ahead of UTC. Names that several zones share, such as IST and BST, are left out; CST is the American one. */
    private static final Map<String, Integer> ABBREVIATED =
            abbreviations("Z 0 UT 0 UTC 0 GMT 0 WET 0 WEST 1 CET 1 MEZ 1 CEST 2"
                    + " MESZ 2 EET 2 EEST 3 JST 9 AEST 10 AEDT 11 NZST 12 NZDT 13 EDT -4 EST -5 CDT -5 CST -6 MDT -6 MST -7"
                    + " PDT -7 PST -8 AKDT -8 AKST -9 HST -10");

    private static final Pattern OFFSET = Pattern.compile("(?:UTC|GMT)? ?([+-])(\\d{1,2})(?::?(\\d\\d))?");
    private static final Pattern IN_LABEL = Pattern.compile("(?:UTC|GMT) ?[+-]\\d{1,2}(?::?\\d\\d)?|[A-Z]{3,}");
    private static final List<String> LOCAL = List.of("LOCAL", "LST", "LDT", "BST", "IST", "AST", "ORTSZEIT");

    private Zones() {}

    static Optional<ZoneId> named(String name) {
        String capitals = name.strip().toUpperCase(Locale.ROOT);
        Matcher offset = OFFSET.matcher(capitals);
        Integer hours = ABBREVIATED.get(capitals);
        try {
            if (offset.matches()) {
                int minutes = 60 * Integer.parseInt(offset.group(2))
                        + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)));
                return Optional.of(ZoneOffset.ofTotalSeconds((offset.group(1).equals("-") ? -60 : 60) * minutes));
            }
            return Optional.of(hours != null ? ZoneOffset.ofHours(hours) : ZoneId.of(name.strip()));
        } catch (DateTimeException unknown) {
            return Optional.empty();
        }
    }

    /** Whether a name says its offset beyond doubt. */
    static boolean isExplicit(String name) {
        return OFFSET.matcher(name).matches()
                || List.of("Z", "UT", "UTC", "GMT").contains(name);
    }

    /** The zone that a column's labels mention, be it only as local time; empty if they mention none. */
    static String mentionedIn(List<String> labels) {
        return labels.stream()
                .flatMap(label ->
                        IN_LABEL.matcher(label.toUpperCase(Locale.ROOT)).results())
                .map(MatchResult::group)
                .filter(word -> isExplicit(word) || ABBREVIATED.containsKey(word) || LOCAL.contains(word))
                .findFirst()
                .orElse("");
    }

    private static Map<String, Integer> abbreviations(String pairs) {
        String[] words = pairs.split(" ", -1);
        Map<String, Integer> hours = new HashMap<>();
        for (int index = 0; index < words.length; index += 2) {
            hours.put(words[index], Integer.parseInt(words[index + 1]));
        }
        return hours;
    }
}
