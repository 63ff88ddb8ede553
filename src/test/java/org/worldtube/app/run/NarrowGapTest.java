package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An obstacle that comes within 1e-6 of a wall grades the starting mesh by as much. */
@Tag("accuracy")
class NarrowGapTest {
    @TempDir
    Path out;

    @Test
    void theSolveConvergesAndKeepsTheRangeOfTheInitialState() throws IOException {
        Runs.run(Runs.resources().resolve("pinch/pinch.toml"), out, "output.report=false")
                .expect(0);
        String[] row = Runs.table(out).get(0).split(",", -1);
        assertEquals(0, Double.parseDouble(row[8]), 0.02);
        assertEquals(1, Double.parseDouble(row[9]), 0.05);
    }
}
