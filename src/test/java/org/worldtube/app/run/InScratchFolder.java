package org.worldtube.app.run;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a fresh case file, and the path of an output folder beside it. */
abstract class InScratchFolder {
    @TempDir
    Path scratch;

    Path file;
    Path out;

    private final String text;

    InScratchFolder(String text) {
        this.text = text;
    }

    @BeforeEach
    final void writeCase() throws IOException {
        file = Runs.write(scratch, text);
        out = scratch.resolve("out");
    }
}
