package org.worldtube.data.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.function.Executable;
import org.worldtube.fem.Field;
import org.worldtube.mesh.BadInputException;

/** Writes tables for a test, and keeps what the reader says about them. */
final class Tables {
    static final Instant START = Instant.parse("2024-03-01T00:00:00Z");
    static final double ANY = -Double.MAX_VALUE;
    static final double HOUR = 3600;

    final List<String> notes = new ArrayList<>();
    final TableOptions options = new TableOptions().notes(notes::add);
    private final Path folder;
    private int written;

    Tables(Path folder) {
        this.folder = folder;
    }

    /** A tilde stands for a line end, and an arrow for a tab. */
    TimeTable of(String text) {
        return of(text.replace('~', '\n').replace('→', '\t').getBytes(StandardCharsets.UTF_8));
    }

    TimeTable of(byte[] bytes) {
        try {
            return TimeTable.read(Files.write(folder.resolve("table-" + written++ + ".csv"), bytes), options);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void assertNoted(String words) {
        assertTrue(notes.stream().anyMatch(note -> note.contains(words)), notes::toString);
    }

    static TimeTable.Span dated(double seconds) {
        return new TimeTable.Span(START, 0, seconds);
    }

    static TimeTable.Span plain(double from, double to) {
        return new TimeTable.Span(null, from, to);
    }

    static void assertRefused(String words, Executable reading) {
        String message =
                String.valueOf(assertThrows(BadInputException.class, reading).getMessage());
        assertTrue(message.contains(words) && message.contains("table-"), message);
    }

    static void assertWind(double east, double north, List<Field> wind, double time) {
        assertArrayEquals(
                new double[] {east, north},
                wind.stream().mapToDouble(part -> part.at(0, 0, time)).toArray(),
                1e-9);
    }
}
