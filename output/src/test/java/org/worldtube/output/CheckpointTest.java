package org.worldtube.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.adapt.Checking;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.mesh.io.Domain;

/** A program stores a study and goes on with it. */
class CheckpointTest {
    private static final Problem HILL = hill(0.4);
    private static final Method METHOD = Methods.broken(1);

    @TempDir
    Path scratch;

    @Test
    void aStudyWithRegionsAndChecksGoesOnAsIfUnbroken() {
        Study study = Study.of(HILL, twoRegions()).method(METHOD).checking(Checking.ALL);
        List<Level> unbroken = new ArrayList<>();
        study.until(Stop.atLevel(2)).forEach(unbroken::add);

        Checkpoint checkpoint = store(study.until(Stop.atLevel(1)));
        Level restored = checkpoint.restore(HILL, METHOD, Accuracy.TIGHT, warning -> fail(warning));
        assertEquals(Map.of("wind", "0.4 \u03bc"), checkpoint.settings());
        assertTrue(restored.check().isPresent() && restored.row().checked().isPresent());
        assertEquals(unbroken.get(1).check(), restored.check());
        assertEquals(
                unbroken.get(0).row().checked(),
                checkpoint.table().rows().get(0).checked());

        Level next = study.after(restored).until(Stop.atLevel(2)).iterator().next();
        assertEquals(unbroken.get(2).check(), next.check());
        assertEquals(List.of(List.of("clay", "1"), List.of("sand")), next.mesh().regions());
        assertArrayEquals(
                unbroken.get(2).mesh().arrays().regions(), next.mesh().arrays().regions());
    }

    @Test
    void aLevelFileKeepsItsRegions() {
        Level level = Study.of(HILL, twoRegions())
                .method(METHOD)
                .until(Stop.atLevel(0))
                .iterator()
                .next();
        Vtu.write(level.solution(), scratch.resolve("level.vtu"));
        Mesh read = Domain.read(scratch.resolve("level.vtu")).spaceTime();
        for (int cell = 0; cell < read.cellCount(); cell++) {
            assertEquals(
                    cell / 6 % 2 == 1, read.regions().get(read.region(cell)).contains("sand"));
        }
        assertEquals(108, read.cellCount());
    }

    @Test
    void anotherProblemIsNoticed() {
        List<String> warnings = new ArrayList<>();
        store(Study.of(HILL, twoRegions()).method(METHOD).until(Stop.atLevel(0)))
                .restore(hill(0.3), METHOD, Accuracy.TIGHT, warnings::add);
        assertEquals(1, warnings.size());
    }

    private Checkpoint store(Study study) {
        try (OutputFolder folder = OutputFolder.open(scratch)) {
            StudyFiles files = StudyFiles.builder()
                    .settings(Map.of("wind", "0.4 \u03bc"), Map.of())
                    .in(folder);
            study.forEach(files::add);
        }
        return Checkpoint.read(scratch.resolve(Checkpoint.FILE_NAME));
    }

    private static Problem hill(double wind) {
        return Problem.builder()
                .velocity(0, wind)
                .initial((x, y) -> Math.exp(-20 * (Math.pow(x - 0.5, 2) + Math.pow(y - 0.3, 2))))
                .build();
    }

    private static Mesh twoRegions() {
        Mesh box = Meshes.box(0, 1, 0, 1, 1, 3, 3, 2);
        int[] regions =
                IntStream.range(0, box.cellCount()).map(cell -> cell / 6 % 2).toArray();
        return new Mesh(
                box.arrays().withRegions(regions), box.patches(), List.of(List.of("clay", "1"), List.of("sand")), null);
    }
}
