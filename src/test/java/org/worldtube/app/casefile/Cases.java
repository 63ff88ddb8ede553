package org.worldtube.app.casefile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads cases that are given as settings alone. */
public final class Cases {
    private Cases() {}

    /** The unit square until t = 1, with these settings, which are parted by semicolons. */
    public static Case square(Path folder, String settings) {
        try {
            Path file = Files.writeString(
                    folder.resolve("case.toml"), "problem.end_time = 1\ndomain.box = [[0, 1], [0, 1]]\n");
            return CaseReader.read(file, List.of(settings.strip().split("\\s*;\\s*")));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
