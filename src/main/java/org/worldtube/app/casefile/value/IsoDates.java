package org.worldtube.app.casefile.value;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Optional;
import org.worldtube.mesh.BadInputException;

/** IsoDates as users write them: in ISO 8601, and in UTC if they have no offset. */
public final class IsoDates {
    public static final String FORM = "a date, as in 2023-03-02T12:00:00Z";

    private IsoDates() {}

    /**
     * The instant of a text such as {@code 2023-03-02}, {@code 2023-03-02 12:00} or {@code 2023-03-02T12:00:00-08:00};
     * empty if it does not begin as those do.
     *
     * @throws BadInputException if it does, and is no date
     */
    public static Optional<Instant> parse(String text) {
        String stripped = text.strip();
        if (!stripped.matches("\\d{4}-\\d\\d-\\d\\d([Tt ].*)?")) {
            return Optional.empty();
        }
        DateTimeFormatter format = new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern("uuuu-MM-dd['T'")
                .append(DateTimeFormatter.ISO_LOCAL_TIME)
                .appendPattern("[XXX][X]]")
                .toFormatter(Locale.ROOT)
                .withResolverStyle(ResolverStyle.STRICT);
        try {
            TemporalAccessor date = format.parseBest(
                    stripped.replaceFirst("(?i) ?UTC$", "Z").replaceFirst(" ", "T"),
                    OffsetDateTime::from,
                    LocalDateTime::from,
                    LocalDate::from);
            return instant(date);
        } catch (DateTimeParseException malformed) {
            throw new BadInputException("must be " + FORM + ", not " + stripped, malformed);
        }
    }

    /** A TOML date or date-time, or one in quotes; empty for anything else. */
    public static Optional<Instant> of(Value value) {
        return value.entry().content() instanceof String text
                ? value.withContext(() -> parse(text))
                : instant(value.entry().content());
    }

    private static Optional<Instant> instant(Object content) {
        if (content instanceof LocalDate day) {
            return instant(day.atStartOfDay());
        }
        if (content instanceof LocalDateTime time) {
            return instant(time.atOffset(ZoneOffset.UTC));
        }
        return content instanceof OffsetDateTime time ? Optional.of(time.toInstant()) : Optional.empty();
    }
}
