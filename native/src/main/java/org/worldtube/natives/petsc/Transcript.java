package org.worldtube.natives.petsc;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** What a launcher prints. Its output is passed on as it comes; the start of its errors is kept for a message. */
final class Transcript {
    private static final int MAX_LINES = 40;
    /** A rank that outlives its launcher holds the pipes open. */
    private static final long PATIENCE_MILLIS = 2000;

    private final Set<String> errors = new LinkedHashSet<>();
    private final List<Thread> readers;

    Transcript(Process process, Consumer<String> output) {
        readers = List.of(follow(process.inputReader(), output), follow(process.errorReader(), this::keep));
    }

    /** The lines of standard error, once the process has ended. What every rank says stands once. */
    List<String> errors() throws InterruptedException {
        for (Thread reader : readers) {
            reader.join(PATIENCE_MILLIS);
        }
        synchronized (errors) {
            return List.copyOf(errors);
        }
    }

    private void keep(String line) {
        synchronized (errors) {
            if (errors.size() < MAX_LINES && line.chars().anyMatch(Character::isLetterOrDigit)) {
                errors.add(line);
            }
        }
    }

    private static Thread follow(BufferedReader stream, Consumer<String> lines) {
        Thread thread = new Thread(
                () -> {
                    try (stream) {
                        for (String line = stream.readLine(); line != null; line = stream.readLine()) {
                            lines.accept(line);
                        }
                    } catch (IOException closed) {
                        // The process has been stopped, and its exit status tells the rest.
                    }
                },
                "petsc-transcript");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
