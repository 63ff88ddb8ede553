package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.adapt.Study;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.app.checkpoint.EarlierStudy;
import org.worldtube.fem.Accuracy;
import org.worldtube.output.Checkpoint;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.StudyFiles;

/** A study in time slabs from the command line. */
class SlabRunTest extends InScratchFolder {
    private static final String CASE = Runs.PULSE
            .replace("cells = [4, 4, 2]", "cells = [4, 4, 4]\nslabs = 4")
            .replace("levels = 2", "levels = 2\ncheck = 'all'");
    private static final int J = 3;
    private static final int ESTIMATE = 4;
    private static final int ERROR = 5;
    private static final int MASS = 10;

    SlabRunTest() {
        super(CASE);
    }

    /** Each level begins eight slabs: four to solve and four to check. */
    @ParameterizedTest
    @CsvSource({"dorfler, 2", "dorfler, 14", "anisotropic, 11"})
    void anInterruptedRunLosesOnlyTheSlabThatItWasIn(String strategy, int finished) throws IOException {
        String setting = "adapt.strategy=" + strategy;
        Case read = CaseReader.read(file, List.of(setting));
        List<Integer> begun = new ArrayList<>();
        Study failing = read.study().watching((_work, slab, _count) -> {
            if (begun.add(slab) && begun.size() > finished) {
                throw new IllegalStateException();
            }
        });
        try (OutputFolder folder = OutputFolder.open(out)) {
            StudyFiles files = StudyFiles.builder()
                    .settings(read.settings(), read.definingSettings())
                    .in(folder);
            assertThrows(IllegalStateException.class, () -> files.run(failing, _table -> {}));
        }
        begun.clear();
        try (OutputFolder folder = OutputFolder.open(out)) {
            StudyFiles.Builder builder = StudyFiles.builder().settings(read.settings(), read.definingSettings());
            Study study = read.study().watching((_work, slab, _count) -> begun.add(slab));
            if (folder.holds(Checkpoint.FILE_NAME)) {
                Checkpoint checkpoint = Checkpoint.read(out.resolve(Checkpoint.FILE_NAME));
                builder.after(checkpoint.table());
                study = study.after(
                        checkpoint.restore(read.problem(), read.method(), Accuracy.TIGHT, Assertions::fail));
            }
            StudyFiles files = builder.in(folder);
            files.run(files.resuming(study), _table -> {});
        }
        assertEquals(24 - finished, begun.size());
        Runs.run(file, scratch.resolve("unbroken"), setting).expect(0, "with 4 time slabs");
        assertEquals(Runs.table(scratch.resolve("unbroken")), Runs.table(out));
        assertEquals(8, slabFiles().size());
    }

    @Test
    void aStoredStudyOfVersion3GoesOnAsAnUnbrokenOne() throws IOException {
        Path stored = Runs.resources().resolve("version-3");
        try (Stream<Path> paths = Files.walk(stored)) {
            for (Path path : paths.toList()) {
                Files.copy(path, out.resolve(stored.relativize(path).toString()));
            }
        }
        List<String> before = Runs.table(out);
        Runs.run(out.resolve("case.toml"), out, "--resume", "adapt.levels=2")
                .expect(0, "resuming after level 1", "with 2 time slabs");
        for (int level = 0; level < 2; level++) {
            // The stored table has fewer columns, and four decimals of the rate.
            String old = before.get(level).replaceFirst("(,\\d\\.\\d{4}),", "$1\\\\d*,");
            assertTrue(Runs.table(out).get(level).matches(old.replace("+", "\\+") + ",*"), old);
        }
        assertTrue(value(out, 2, ERROR) < value(out, 1, ERROR));
    }

    @Test
    void aDamagedSlabIsNamedAndAFreshRunClearsThemAll() throws IOException {
        Runs.run(file, out, "adapt.check=none").expect(0);
        Path slab = slabFiles().get(2);
        byte[] bytes = Files.readAllBytes(slab);
        bytes[bytes.length / 2]++;
        Files.write(slab, bytes);
        Runs.run(file, out, "--resume").expect(2, slab + " is missing or damaged");
        Runs.run(file, out, "domain.slabs=1").expect(0);
        assertTrue(Files.notExists(slab.getParent()));
    }

    /** The level's own slabs are refused, and those of its check are solved again. */
    @Test
    void aSlabWithDamagedFirstBytesCostsNoResultAndBlocksNoRun() throws IOException {
        String[] settings = {"adapt.levels=0", "domain.slabs=2", "output.probes=[[0.5, 0.5]]", "--resume"};
        Runs.run(file, out, settings).expect(0);
        Map<String, Integer> results = withoutSlabs();
        List<Integer> statuses = new ArrayList<>();
        for (Path slab : slabFiles()) {
            byte[] whole = Files.readAllBytes(slab);
            Files.write(slab, new byte[8], StandardOpenOption.WRITE);
            statuses.add(Runs.run(file, out, settings).status());
            assertEquals(results, withoutSlabs());
            Files.write(slab, whole);
        }
        assertEquals(List.of(0, 0, 2, 2), statuses.stream().sorted().toList());
        for (Path slab : slabFiles()) {
            Files.writeString(slab, "rubbish");
        }
        Path foreign = Files.writeString(out.resolve("checkpoint.slabs/2024-01"), "mine");
        Runs.run(file, out, Arrays.copyOf(settings, 3)).expect(0);
        Runs.run(file, out, settings).expect(0, "resuming after level 0");
        assertTrue(Files.exists(foreign));
    }

    @ParameterizedTest
    @CsvSource({"false, adapt.levels=0", "false, problem.decay=1 --resume", "true, problem.decay=2"})
    void theSlabsOfAnUnfinishedFirstLevelAreKept(boolean besideAnotherStudy, String next) throws IOException {
        if (besideAnotherStudy) {
            Runs.run(file, out, "problem.decay=1", "adapt.levels=0", "domain.slabs=1")
                    .expect(0);
        }
        Case read = CaseReader.read(file, List.of());
        try (OutputFolder folder = OutputFolder.open(out);
                EarlierStudy earlier = new EarlierStudy(folder, _warning -> {})) {
            earlier.keepFrom(read);
            Study failing = read.study().watching((_work, slab, _count) -> assertTrue(slab < 2));
            StudyFiles files = StudyFiles.builder()
                    .settings(read.settings(), read.definingSettings())
                    .in(folder);
            assertThrows(AssertionError.class, () -> files.run(failing, _table -> {}));
        }
        Map<String, Integer> slabs = Runs.files(out.resolve("checkpoint.slabs"));
        assertEquals(2, slabs.size());
        Path kept = out.resolve("replaced").resolve(besideAnotherStudy ? "2" : "1");
        Runs.run(file, out, (next + " adapt.levels=0 adapt.check=none").split(" ", -1))
                .expect(0, "unfinished level 0", "--out " + kept + " --resume");
        assertEquals(slabs, Runs.files(kept.resolve("checkpoint.slabs")));

        // A slab holds its run time, so one that was solved again would have other bytes.
        Runs.run(file, kept, "adapt.levels=0", "adapt.check=none", "--resume").expect(0);
        assertTrue(Runs.files(kept.resolve("checkpoint.slabs")).entrySet().containsAll(slabs.entrySet()));
        assertTrue(Files.notExists(kept.resolve("replaced")));
    }

    private Map<String, Integer> withoutSlabs() throws IOException {
        Map<String, Integer> files = Runs.files(out);
        files.keySet().removeIf(path -> path.startsWith("checkpoint.slabs"));
        return files;
    }

    /** The tolerance lies above the estimate, and below half the true error. */
    @Test
    void anUncheckedRunWeighsWhatItsSlabsHandOn() throws IOException {
        Runs.run(
                        file,
                        out,
                        "domain.slabs=40",
                        "adapt.levels=0",
                        "adapt.check=none",
                        "adapt.tolerance=0.2",
                        "output.frames=0",
                        "output.vtu=none")
                .expect(3, "with the error that its slabs hand on", "is not below the tolerance");
        assertTrue(
                value(out, 0, ESTIMATE) < 0.2 && value(out, 0, ERROR) > 0.4,
                Runs.table(out).toString());
    }

    @Test
    void theSchurSolverAgrees() throws IOException {
        Runs.run(file, out, "adapt.levels=0", "adapt.check=none").expect(0);
        Runs.run(file, scratch.resolve("schur"), "adapt.levels=0", "adapt.check=none", "solver.kind=schur")
                .expect(0);
        assertEquals(1, value(scratch.resolve("schur"), 0, J) / value(out, 0, J), 1e-5);
    }

    @Test
    void aPistonKeepsItsMassAndConverges() throws IOException {
        Path piston = Path.of(System.getProperty("worldtube.root"), "examples/piston.toml");
        Runs.run(piston, out, "domain.slabs=3", "adapt.levels=1", "output.report=false", "output.frames=0")
                .expect(0);
        assertEquals(1, value(out, 1, MASS), 1e-6);
        assertTrue(
                value(out, 1, ERROR) < value(out, 0, ERROR) / 4, Runs.table(out).toString());
    }

    @Test
    void whatCannotHaveSlabsIsRefusedByName() {
        Runs.run(file, out, "method.space=spline").expect(2, "domain.slabs", "only the space \"broken\"");
        Runs.run(file, out, "output.matrices=true").expect(2, "domain.slabs", "output.matrices");
        Runs.run(file, out, "problem.steady=true").expect(2, "steady");
        Runs.run(file, out, "domain.slabs=0").expect(2, "domain.slabs");
        Runs.run(file, out, "adapt.levels=0", "adapt.check=none").expect(0);
        Runs.run(
                        file,
                        scratch.resolve("next"),
                        "domain.box=",
                        "domain.cells=",
                        "domain.slabs=",
                        "domain.file=" + out.resolve("level-00.vtu"))
                .expect(2, "level-00.vtu", "time slabs");
    }

    private List<Path> slabFiles() throws IOException {
        try (Stream<Path> files = Files.list(out.resolve("checkpoint.slabs"))) {
            return files.sorted().toList();
        }
    }

    private static double value(Path folder, int level, int column) throws IOException {
        return Double.parseDouble(Runs.table(folder).get(level).split(",", -1)[column]);
    }
}
