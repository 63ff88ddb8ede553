package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.fem.Field;
import org.worldtube.fem.Solution;

/** Runs that take many time slabs by default. */
@Tag("accuracy")
class LongRunsTest {
    private static final Path HARD =
            Path.of(System.getProperty("worldtube.root"), "src/test/resources/org/worldtube/app/hard");
    private static final String STRETCHED = "adapt.strategy=anisotropic";
    private static final int KILLS = 30;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"tidal, anisotropic, 0.015", "molenkamp, anisotropic, 0.015", "tidal, dorfler, 0.02"})
    void manyPeriodsEndWithin(String name, String strategy, double error) {
        Level last = finished(CaseReader.read(HARD.resolve(name + ".toml"), List.of("adapt.strategy=" + strategy)));
        assertTrue(last.row().error().orElseThrow() <= error, last.row().toString());
        assertEquals(
                1.1, last.row().checked().orElseThrow() / last.row().error().orElseThrow(), 0.25);
    }

    @Test
    void aCloudThatPassesInSecondsOfADayHasItsPeak() {
        Solution phi = finished(CaseReader.read(HARD.resolve("day.toml"), List.of(STRETCHED)))
                .solution();
        double peak = IntStream.range(0, 2000)
                .mapToDouble(step -> phi.at(100, 40, step / 10.0))
                .max()
                .orElseThrow();
        assertEquals(1, peak / 0.260, 0.05);
    }

    /** The first mesh cannot hold the pulse, so each slab would lose what the one before it gains. */
    @Test
    void aLevelMendsAllSlabsAndNotJustTheNext() {
        Path pulse = Path.of(System.getProperty("worldtube.root"), "examples/pulse.toml");
        Level last = finished(CaseReader.read(
                pulse, List.of("domain.slabs=40", "adapt.strategy=dorfler", "adapt.levels=5", "adapt.tolerance=0")));
        assertTrue(last.row().error().orElseThrow() < 0.12, last.row().toString());
    }

    /** By the end, decay and diffusion have left a millionth of the peak. */
    @ParameterizedTest
    @CsvSource({"anisotropic, 0.03", "dorfler, 0.1"})
    void aCloudThatThinsIsFollowedToTheEnd(String strategy, double tolerance) {
        Case study = CaseReader.read(
                HARD.resolve("thinning.toml"), List.of("adapt.strategy=" + strategy, "adapt.tolerance=" + tolerance));
        Field exact = study.problem().exact().orElseThrow();
        List<Solution> slabs = finished(study).solution().slabs();
        assertTrue(slabs.size() > 3);
        for (Solution slab : slabs) {
            assertTrue(slab.errorAgainst(exact) < 2 * tolerance, slab.bounds() + ": " + slab.errorAgainst(exact));
        }
    }

    /** Each kill comes at a random moment after the run has stored some more slabs. A study that ends is begun anew. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void thirtyKillsLeaveTheTableOfAnUnbrokenRun() throws Exception {
        Path file = Runs.write(
                scratch,
                Runs.PULSE
                        .replace("cells = [4, 4, 2]", "cells = [4, 4, 24]\nslabs = 12")
                        .replace("levels = 2", "levels = 2\ncheck = 'all'"));
        Random random = new Random(1);
        int kills = 0;
        for (int round = 0; kills < KILLS || round < 2; round++) {
            String strategy = round % 2 == 0 ? STRETCHED : "adapt.strategy=dorfler";
            Path out = scratch.resolve("killed " + round);
            while (isKilled(Runs.arguments(file, out, strategy, "--resume"), out, random)) {
                kills++;
            }
            Path unbroken = scratch.resolve("unbroken " + round);
            Runs.run(file, unbroken, strategy).expect(0);
            assertEquals(Runs.table(unbroken), Runs.table(out));
        }
    }

    private static boolean isKilled(List<String> arguments, Path out, Random random)
            throws IOException, InterruptedException {
        Set<String> seen = new HashSet<>(slabsIn(out));
        int wanted = seen.size() + 1 + random.nextInt(14);
        Process process = Runs.process(List.of(), List.of(), arguments)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            while (seen.size() < wanted && process.isAlive()) {
                Thread.sleep(2);
                seen.addAll(slabsIn(out));
            }
            Thread.sleep(random.nextInt(100));
        } finally {
            process.destroyForcibly();
        }
        int status = process.waitFor();
        assertTrue(status == 0 || status == 137, "exit status " + status);
        return status != 0;
    }

    private static List<String> slabsIn(Path out) {
        String[] names = out.resolve("checkpoint.slabs").toFile().list((_folder, name) -> !name.endsWith("partial"));
        return names == null ? List.of() : List.of(names);
    }

    private static Level finished(Case study) {
        Level last = null;
        for (Level level : study.study()) {
            last = level;
        }
        System.out.println(study.name() + " in " + study.slabs().count() + " slabs: " + last.row());
        assertFalse(study.stopping().isMissedBy(last));
        double error = last.row().error().orElse(0);
        assertTrue(error < 3 * last.accumulatedEstimate(), error + " against " + last.accumulatedEstimate());
        return last;
    }
}
