package org.worldtube.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.worldtube.adapt.Level;

class CaseFileTest {
    private static final Path SMOOTH = Path.of(System.getProperty("worldtube.root"), "examples", "smooth.toml");

    /** The reference value is that of the same method in DOLFINx. */
    @Test
    void aProgramGetsTheProblemTheMeshAndTheStudy() {
        CaseFile smooth = CaseFile.read(SMOOTH, "method.degree=1", "adapt.levels=0");
        assertEquals(6 * 4 * 4 * 4, smooth.mesh().cellCount());
        Level level = smooth.study().iterator().next();
        assertEquals(
                8.098095e-2,
                level.solution().errorAgainst(smooth.problem().exact().orElseThrow()),
                1e-4);
        assertEquals(List.of(), smooth.warnings());
        assertTrue(
                CaseFile.read(SMOOTH, "boundary.top.flux=0").warnings().get(0).contains("'top'"));
    }
}
