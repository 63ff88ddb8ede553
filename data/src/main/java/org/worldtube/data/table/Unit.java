package org.worldtube.data.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A unit that a header states, and its size in metres and seconds. */
record Unit(String name, double size) {
    static final String NONE = "none";

    private record Spelling(Pattern inLabel, Pattern inProse, Unit unit) {
        /** The unit is a whole label, or its end, or stands in brackets. */
        Spelling(String name, double size, String forms) {
            this(
                    Pattern.compile("(?i)(?:^|[ _,(\\[])(?:" + forms + ") ?(?:$|[)\\]])"),
                    Pattern.compile("(?i)(?<![\\p{L}\\d/])(?:" + forms + ")(?![\\p{L}\\d/])"),
                    new Unit(name, size));
        }
    }

    private static final String PER_SECOND =
            "(?:(?: ?/ ?|[ _]per[ _]|_|p)s(?:ec(?:ond)?)?|[ .·*]?s(?:\\^?-1|\\*\\*-1|⁻¹))";
    private static final String PER_HOUR = "(?:(?: ?/ ?|[ _]per[ _]|_|p)?h(?:r|our)?|[ .·*]?h(?:\\^?-1|⁻¹))";

    private static final List<Spelling> SPEEDS = List.of(
            new Spelling("0.1 m/s", 0.1, "0[.,]1 ?m" + PER_SECOND),
            new Spelling("m/s", 1, "(?:m|met(?:er|re)s?)" + PER_SECOND + "|ms"),
            new Spelling("cm/s", 0.01, "(?:cm|centimet(?:er|re)s?)" + PER_SECOND),
            new Spelling("mm/s", 0.001, "mm" + PER_SECOND),
            new Spelling("km/h", 1 / 3.6, "(?:km|kilomet(?:er|re)s?)" + PER_HOUR + "|kph"),
            new Spelling("knots", 1852.0 / 3600, "knots?|kts?|kn|knoten|sknt"),
            new Spelling("mph", 0.44704, "mph|mi(?:les)?" + PER_HOUR),
            new Spelling("ft/s", 0.3048, "(?:ft|feet)" + PER_SECOND + "|fps"));
    private static final List<Spelling> TIMES = List.of(
            new Spelling("seconds", 1, "s|secs?|seconds?"),
            new Spelling("milliseconds", 0.001, "ms|milliseconds?"),
            new Spelling("minutes", 60, "mins?|minutes?"),
            new Spelling("hours", 3600, "h|hrs?|hours?"),
            new Spelling("days", Timestamp.SECONDS_PER_DAY, "d|days?"),
            new Spelling("years", 365.25 * Timestamp.SECONDS_PER_DAY, "yrs?|years?"));
    private static final List<Spelling> ANGLES = List.of(
            new Spelling("radians", 180 / Math.PI, "rad|radians?"),
            new Spelling("tens of degrees", 10, "(?:10'?s|tens)(?: of)? deg(?:rees)?"));

    static Optional<Unit> ofSpeed(List<String> labels) {
        return find(SPEEDS, labels);
    }

    /** A unit of speed other than m/s that stands anywhere in these lines. */
    static Optional<Unit> oddSpeedIn(List<String> lines) {
        return SPEEDS.stream()
                .filter(spelling -> spelling.unit().size() != 1
                        && lines.stream().anyMatch(spelling.inProse().asPredicate()))
                .map(Spelling::unit)
                .findFirst();
    }

    static Optional<Unit> ofTime(List<String> labels) {
        return find(TIMES, labels);
    }

    /** Its size is in degrees. */
    static Optional<Unit> ofAngle(List<String> labels) {
        return find(ANGLES, labels);
    }

    private static Optional<Unit> find(List<Spelling> spellings, List<String> labels) {
        return labels.stream()
                .flatMap(label -> spellings.stream()
                        .filter(spelling -> spelling.inLabel().matcher(label).find()))
                .map(Spelling::unit)
                .findFirst();
    }
}
