package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A study of stretched cells from the command line. */
class StretchedRunTest extends InScratchFolder {
    private static final String STRETCHED = "adapt.strategy=anisotropic";
    private static final int CELLS = 1;
    private static final int ERROR = 5;

    StretchedRunTest() {
        super(Runs.PULSE);
    }

    @BeforeEach
    void run() {
        Runs.run(file, out, STRETCHED, "solver.tolerance=1e-8", "output.vtu=all")
                .expect(0);
    }

    @Test
    void itsLastLevelStartsABisectionStudy() throws IOException {
        Path next = scratch.resolve("next");

        Runs.run(file, next, onLastLevel("adapt.levels=2")).expect(0);

        assertEquals(value(out, 2, CELLS), value(next, 0, CELLS));
        assertTrue(value(next, 2, ERROR) < value(out, 2, ERROR));
    }

    @Test
    void theSchurSolverAgreesOnItsCells() throws IOException {
        Path schur = scratch.resolve("schur");

        Runs.run(file, schur, onLastLevel("adapt.levels=0", "solver.kind=schur"))
                .expect(0);

        assertEquals(1, value(schur, 0, ERROR) / value(out, 2, ERROR), 1e-3);
    }

    private String[] onLastLevel(String... settings) {
        List<String> all = new ArrayList<>(List.of(settings));
        all.addAll(List.of(
                "domain.box=", "domain.cells=", "problem.end_time=", "domain.file=" + out.resolve("level-02.vtu")));
        return all.toArray(String[]::new);
    }

    private static double value(Path folder, int level, int column) throws IOException {
        return Double.parseDouble(Runs.table(folder).get(level).split(",", -1)[column]);
    }
}
