package org.worldtube.data.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a header says of one column, or of the columns of the time.
 *
 * @param all its cells, the name first
 * @param units what stands where a unit belongs: in brackets, or in a row of units
 */
record Labels(List<String> all, List<String> units) {
    private static final Pattern CAMEL_CASE = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");

    /** What may stand in the place of a unit and changes no value: a height, a statistic, a logger's type of cell. */
    private static final Pattern REMARK =
            words("[\\d.]+ ?(?:c?m|ft|min|[sdnh])|avg|average|mean|min|max|smp|wvc|tot|ts|rn"
                    + "|start|begin|end|of|at|the|interval|period");

    /** Finds any of these as a whole word, in any letter case. */
    static Pattern words(String alternatives) {
        return Pattern.compile("(?iu)(?<!\\p{L})(?:" + alternatives + ")(?!\\p{L})");
    }

    /** With a blank between the words of a name such as CurrentSpeed. */
    static String spaced(String label) {
        return CAMEL_CASE.matcher(label).replaceAll(" ");
    }

    Labels and(Labels other) {
        return new Labels(
                Stream.concat(all.stream(), other.all.stream()).toList(),
                Stream.concat(units.stream(), other.units.stream()).toList());
    }

    boolean mention(Pattern words) {
        return all.stream().map(Labels::spaced).anyMatch(words.asPredicate());
    }

    /** The first of the units that has a word other than these and the remarks. */
    Optional<String> unitOtherThan(Pattern known) {
        return units.stream()
                .filter(unit -> REMARK.matcher(known.matcher(unit).replaceAll(" "))
                        .replaceAll("")
                        .chars()
                        .anyMatch(Character::isLetter))
                .findFirst();
    }
}
