package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.app.checkpoint.EarlierStudy;
import org.worldtube.fem.Accuracy;
import org.worldtube.output.Checkpoint;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.StudyFiles;

/** What becomes of a folder's study when another run comes. */
class ReplacingTest extends InScratchFolder {
    ReplacingTest() {
        super(Runs.PULSE.replace("levels = 2", "levels = 1"));
    }

    @Test
    void eachOtherStudyIsNamedAtOnceAndComesBack() throws IOException {
        Runs.run(file, out).expect(0);
        List<String> table = Runs.table(out);
        Path kept = out.resolve("replaced").resolve("1");
        String errors = Runs.run(file, out, "problem.decay=1")
                .expect(0, "another study (problem.decay was 0 and is now 1)", "--out " + kept + " --resume")
                .errors();
        assertTrue(errors.startsWith("warning: "), errors);
        Runs.run(file, out, "problem.decay=1", "adapt.levels=0")
                .expect(
                        0,
                        "adapt.levels was 1",
                        out.resolve("replaced").resolve("2").toString());
        Runs.run(file, out, "--resume").expect(2, "--out " + kept);
        Runs.run(file, kept, "--resume").expect(0, "resuming after level 1");
        assertEquals(table, Runs.table(kept));
        assertEquals(
                Set.of("checkpoint", "convergence.csv"),
                Runs.files(out.resolve("replaced/2")).keySet());
    }

    @Test
    void slabsStayWithTheirCheckpoint() throws IOException {
        Runs.run(file, out, "domain.slabs=2").expect(0);
        Map<String, Integer> slabs = Runs.files(out.resolve("checkpoint.slabs"));
        Runs.run(file, out, "domain.slabs=2", "problem.decay=1").expect(0, "another study");
        Path kept = out.resolve("replaced/1");
        assertEquals(slabs, Runs.files(kept.resolve("checkpoint.slabs")));
        assertFalse(Runs.run(file, kept, "domain.slabs=2", "--resume")
                .expect(0, "resuming after level 1")
                .errors()
                .contains("warning"));
    }

    @Test
    void theSameStudyIsKeptOnlyIfItIsUnfinished() throws IOException {
        Runs.run(file, out).expect(0);
        assertFalse(Runs.run(file, out, "output.frames=0", "units.time=h", "problem.initial= pulse ")
                .expect(0)
                .errors()
                .contains("warning"));
        assertFalse(Files.exists(out.resolve("replaced")));
        Files.delete(out.resolve("summary.json"));
        byte[] checkpoint = Files.readAllBytes(out.resolve("checkpoint"));
        Runs.run(file, out).expect(0, "an unfinished run of this study");
        assertArrayEquals(checkpoint, Files.readAllBytes(out.resolve("replaced/1/checkpoint")));
    }

    /** A kill in level 0 leaves the earlier checkpoint both in its place and kept. */
    @Test
    void aRunKilledBeforeItsFirstLevelResumesBesideAnotherStudy() throws IOException {
        Runs.run(file, out).expect(0);
        List<String> earlier = Runs.table(out);
        String[] other = {"domain.slabs=2", "problem.decay=1", "--resume"};
        Runs.run(file, out, other).expect(2, "belongs to another problem");
        try (OutputFolder folder = OutputFolder.open(out)) {
            List<String> warnings = new ArrayList<>();
            new EarlierStudy(folder, warnings::add)
                    .keepFrom(CaseReader.read(file, List.of(other).subList(0, 2)));
            assertEquals(1, warnings.size());
        }
        Path kept = out.resolve("replaced").resolve("1");
        Runs.run(file, out, other).expect(0, "is kept in " + kept, "with 2 time slabs");
        Runs.run(file, kept, "--resume").expect(0, "resuming after level 1");
        assertEquals(earlier, Runs.table(kept));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theTableTellsWhetherAnEarlierReleaseHadFinished(boolean finished) throws IOException {
        Path stored = Runs.resources().resolve("version-1");
        Files.copy(stored.resolve("checkpoint"), Files.createDirectory(out).resolve("checkpoint"));
        Files.write(
                out.resolve("convergence.csv"),
                Files.readAllLines(stored.resolve("convergence.csv")).subList(0, finished ? 4 : 3));
        String errors = Runs.run(stored.resolve("case.toml"), out).expect(0).errors();
        assertEquals(!finished, errors.contains("warning"), errors);
        assertEquals(!finished, errors.contains("an unfinished run"), errors);
    }

    @Test
    void aRunThatStoresNothingLeavesNoCopy() throws IOException {
        Runs.run(file, out).expect(0);
        Map<String, Integer> before = Runs.files(out);
        Runs.run(file, out, "solver.kind=schur", "solver.tolerance=1e-300").expect(1, "another study");
        assertEquals(before, Runs.files(out));
    }

    @Test
    void aStudyThatGoesOnKeepsItsResultsUntilTheNextAreWhole() throws IOException {
        Runs.run(file, out, "adapt.levels=0", "output.probes=[[0.5, 0.5]]").expect(0);
        Map<String, Integer> before = results(out);
        Case read = CaseReader.read(file, List.of());
        try (OutputFolder folder = OutputFolder.open(out)) {
            Checkpoint stored = Checkpoint.read(out.resolve("checkpoint"));
            Level first = stored.restore(read.problem(), read.method(), Accuracy.TIGHT, Assertions::fail);
            StudyFiles files = StudyFiles.builder()
                    .settings(read.settings(), read.definingSettings())
                    .after(stored.table())
                    .frames(2)
                    .in(folder);
            Level second = read.study().after(first).iterator().next();
            files.add(second);
            assertThrows(AssertionError.class, () -> files.finish(second, () -> Assertions.fail("a full disk")));
        }
        assertEquals(before, results(out));
        try (OutputFolder folder = OutputFolder.open(out)) {
            List<String> warnings = new ArrayList<>();
            try (EarlierStudy earlier = new EarlierStudy(folder, warnings::add)) {
                earlier.keepFrom(read);
            }
            assertTrue(warnings.toString().contains("an unfinished run of this study"), warnings.toString());
        }

        Runs.run(file, out, "output.frames=2", "--resume").expect(0, "resuming after level 1");
        Runs.run(file, scratch.resolve("unbroken"), "output.frames=2").expect(0);
        assertEquals(results(scratch.resolve("unbroken")), results(out));
    }

    @Test
    void aFinishedStudyOutlastsAFailedRepetition() throws IOException {
        Runs.run(file, out, "adapt.levels=2", "output.vtu=none").expect(0);
        Map<String, Integer> before = Runs.files(out);
        Files.writeString(out.resolve("level-01.vtu"), "mine");
        Runs.run(file, out, "adapt.levels=2").expect(2, "level-01.vtu is in the way");
        assertEquals(before, Runs.files(out.resolve("replaced/1")));
    }

    private static Map<String, Integer> results(Path folder) throws IOException {
        Map<String, Integer> files = Runs.files(folder);
        files.keySet().removeIf(path -> path.matches("(level|convergence|checkpoint).*"));
        return files;
    }

    @Test
    void nothingIsReplacedThatCannotBeKept() throws IOException {
        Runs.run(file, out).expect(0);
        Files.writeString(out.resolve("replaced"), "mine");
        Map<String, Integer> before = Runs.files(out);
        Runs.run(file, out, "problem.decay=1").expect(2, "cannot be kept");
        assertEquals(before, Runs.files(out));
    }

    @Test
    void blanksInAnExpressionAreNoChangeEvenToAnEarlierRelease() throws IOException {
        Path stored = Runs.resources().resolve("version-1");
        Files.copy(stored.resolve("checkpoint"), Files.createDirectory(out).resolve("checkpoint"));
        String text = Files.readString(stored.resolve("case.toml"));
        String spaced = text.replace("(", " (\t").replace(" + ", "+");
        assertNotEquals(text, spaced);
        Runs.run(Runs.write(scratch, spaced), out, "--resume").expect(0, "resuming after level 2");
    }
}
