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
import java.util.stream.Collectors;

/** Time zones by the names that tables give them. */
final class Zones {
    static final String FORMS = "give an offset such as \"+01:00\", or a region such as \"Europe/Oslo\"";

    /** Hours ahead of UTC. Names that several zones share, such as IST and BST, are left out; CST is the American one. */
    private static final Map<String, Integer> ABBREVIATED =
            abbreviations("Z 0 UT 0 UTC 0 GMT 0 WET 0 WEST 1 CET 1 MEZ 1 CEST 2 MESZ 2 EET 2 EEST 3 JST 9 AEST 10 AEDT"
                    + " 11 NZST 12 NZDT 13 EDT -4 EST -5 CDT -5 CST -6 MDT -6 MST -7 PDT -7 PST -8 AKDT -8 AKST -9 HST"
                    + " -10");

    private static final Map<String, String> REGIONS = ZoneId.getAvailableZoneIds().stream()
            .filter(id -> id.contains("/"))
            .collect(Collectors.toMap(id -> id.toUpperCase(Locale.ROOT), id -> id));

    /** No zone is 18 or 27 minutes off the hour, so +5.30 and +5.45 have minutes, while +5.5 and +5.75 have decimals. */
    private static final Pattern OFFSET = Pattern.compile("(?:UTC|GMT)? ?([+-]) ?(\\d{1,2})"
            + "(?:(?::?|[.,](?=30|45))(\\d\\d)|[.,](00?|50?|75))?(?: ?H(?:OU)?R?S?)?");

    private static final Pattern LOCAL = Labels.words("local|locale|lokal|ortszeit|lst|ldt|lt|bst|ist|ast");

    /** What has the shape of a zone, known or not: a region, a name with or without an offset, or an offset alone. */
    private static final Pattern MENTION = Labels.words(
            "(?:Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Canada|Etc|Europe|Indian|Pacific|US)/[\\w/+-]+"
                    + "|(?:(?!Z|UT\\b)(?:" + String.join("|", ABBREVIATED.keySet())
                    + ")|(?-i:(?!DAT|LAST|TEXT|UNIT|ZEIT)[A-Z]{2,3}T|MSK))"
                    + "(?: ?[+-] ?\\d+(?:[:.,]\\d+)?(?: ?h(?:ou)?r?s?)?|\\d+)?"
                    + "|(?<![^ (\\[])[+-]\\d+(?:[:.,]\\d+)?(?: ?h(?:ou)?r?s?)?");

    /** What a header may say of a date, other than its zone: its format, and its parts. */
    private static final Pattern FORMAT = Labels.words("(?:([ymdhsjtaf])\\1{1,5}|m[ino]|mon|[tz]){1,9}|[ymd]{3}|\\p{L}"
            + "|iso|rfc|format|date|time|(?:year|month|day|hour|minute|second)s?|yr|dy|hr|sec|am|pm");

    private static final Pattern OF_ZONES = Labels.words("(?:time)?zone|tz|times|timestamps");

    private Zones() {}

    static Optional<ZoneId> named(String name) {
        String capitals = withPlainSigns(name).strip().toUpperCase(Locale.ROOT);
        Matcher offset = OFFSET.matcher(capitals);
        Integer hours = ABBREVIATED.get(capitals);
        try {
            if (offset.matches()) {
                int minutes = 60 * Integer.parseInt(offset.group(2))
                        + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)))
                        + (offset.group(4) == null ? 0 : (int) (60 * Double.parseDouble("." + offset.group(4))));
                return Optional.of(ZoneOffset.ofTotalSeconds((offset.group(1).equals("-") ? -60 : 60) * minutes));
            }
            return Optional.of(
                    hours != null
                            ? ZoneOffset.ofHours(hours)
                            : ZoneId.of(REGIONS.getOrDefault(capitals, name.strip())));
        } catch (DateTimeException unknown) {
            return Optional.empty();
        }
    }

    /** Whether a name says its offset beyond doubt. */
    static boolean isExplicit(String name) {
        String capitals = name.toUpperCase(Locale.ROOT);
        return OFFSET.matcher(capitals).matches()
                || List.of("Z", "UT", "UTC", "GMT").contains(capitals);
    }

    /**
     * What the labels of the time say of its zone; empty if nothing. It is no name of a zone if they give several, or
     * only speak of local time.
     */
    static String mentionedIn(Labels labels) {
        List<String> names = mentions(labels.all());
        if (names.isEmpty()) {
            return labels.all().stream()
                    .flatMap(label -> LOCAL.matcher(Labels.spaced(label)).results())
                    .map(MatchResult::group)
                    .findFirst()
                    .orElse("");
        }
        return names.stream().map(Zones::named).distinct().count() == 1 ? names.get(0) : String.join(" or ", names);
    }

    /** What the labels of dates say beside their format, which may be a zone by another name. */
    static Optional<String> suspectedIn(Labels labels) {
        return labels.unitOtherThan(FORMAT);
    }

    /** A zone other than UTC in a text that speaks of zones or times. */
    static Optional<String> oddIn(List<String> lines) {
        return lines.stream().noneMatch(OF_ZONES.asPredicate())
                ? Optional.empty()
                : mentions(lines).stream()
                        // In prose, a signed number is no offset, and "west" is no zone.
                        .filter(name -> name.matches("[A-Z]{2}.*|.*/.*"))
                        .filter(name -> named(name)
                                .filter(zone -> !zone.normalized().equals(ZoneOffset.UTC))
                                .isPresent())
                        .findFirst();
    }

    private static List<String> mentions(List<String> texts) {
        return texts.stream()
                .flatMap(text ->
                        MENTION.matcher(withPlainSigns(Labels.spaced(text))).results())
                .map(MatchResult::group)
                .toList();
    }

    private static String withPlainSigns(String text) {
        return text.replaceAll("[−–]", "-").replace("±0", "+0");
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
