package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Ends real processes in every bad way, and resumes what they leave. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class SurvivalTest extends InScratchFolder {
    /** Many small levels, so that a run spends much of its time writing and never ends before a test ends it. */
    private static final String ENDLESS = Runs.PULSE.replace("levels = 2", "levels = 1000\ntheta = 0.05");

    SurvivalTest() {
        super(ENDLESS);
    }

    @Test
    @Tag("accuracy")
    void killedThreeTimes() throws Exception {
        Random random = new Random(1);
        for (int round = 1; round <= 3; round++) {
            Process process = start(List.of(), List.of(), "--resume");
            try {
                awaitLevels(process, 2 * round);
                Thread.sleep(random.nextInt(40));
            } finally {
                process.destroyForcibly().waitFor();
            }
            assertFinishedLevelsAreWhole();
        }
        assertResumesLikeAnUnbrokenRun();
    }

    @Test
    void aSecondRunIsRefusedAndCtrlCEndsTheFirst() throws Exception {
        // A test that runs in the background inherits an ignored SIGINT.
        Runs.require("env", "--default-signal=INT", "true");
        Process process = start(List.of("env", "--default-signal=INT"), List.of());
        try {
            awaitLevels(process, 2);
            Runs.run(file, out).expect(2, "another run is writing to " + out);
            Runs.require("sh", "-c", "kill -INT " + process.pid());
            Runs.await(process).expect(130, "interrupted", "--resume");
        } finally {
            process.destroyForcibly();
        }
        assertNoPartialFiles();
        assertResumesLikeAnUnbrokenRun();
    }

    /** A limit on the size of a file fails a write halfway as a full disk does, and needs no right to mount one. */
    @Test
    void aWriteThatFailsHalfway() throws Exception {
        Process process = start(List.of("sh", "-c", "ulimit -f 50; exec \"$@\"", "sh"), List.of());
        Runs.await(process).expect(1, "cannot write " + out);
        assertNoPartialFiles();
        assertResumesLikeAnUnbrokenRun();
    }

    @Test
    void aFolderThatTurnsUnwritable() throws Exception {
        List<String> ordinaryUser = Runs.isRoot() ? List.of("setpriv", "--bounding-set=-dac_override") : List.of();
        if (Runs.isRoot()) {
            Runs.require("setpriv", "--bounding-set=-dac_override", "true");
        }
        Process process = start(ordinaryUser, List.of());
        try {
            awaitLevels(process, 2);
            assertTrue(out.toFile().setWritable(false, false));
            Runs.await(process).expect(1, "cannot write " + out);
            Map<String, Integer> before = Runs.files(out);
            Runs.await(start(ordinaryUser, List.of())).expect(2, "cannot write to " + out);
            assertEquals(before, Runs.files(out));
        } finally {
            process.destroyForcibly();
            assertTrue(out.toFile().setWritable(true));
        }
        assertResumesLikeAnUnbrokenRun();
    }

    /** Splines, because their check needs more than their level. */
    @Test
    @Tag("accuracy")
    void aStudyStopsBeforeALevelThatWouldNotFit() throws Exception {
        Process process = start(
                List.of(),
                List.of("-Xmx48m"),
                "method.space=spline",
                "adapt.strategy=uniform",
                "adapt.check=all",
                "output.report=true");
        Runs.await(process).expect(3, "would need about", "--resume", "does not fit in memory", "is carried forward");
        assertFinishedLevelsAreWhole();
        assertTrue(Files.exists(out.resolve("frames.pvd")) && Files.exists(out.resolve("report.html")));
        assertEquals(
                "limit_reached", new AnswerFilesReader(out).summary("status").getAsString());
    }

    /** A collector that frees nothing exhausts the heap at a place that no estimate foresees. */
    @Test
    void memoryRunsOut() throws Exception {
        List<String> neverCollect = List.of("-XX:+UnlockExperimentalVMOptions", "-XX:+UseEpsilonGC", "-Xmx200m");
        Runs.Result result = Runs.await(start(List.of(), neverCollect));
        assertTrue((result.out() + result.errors()).contains("OutOfMemoryError"), result.errors());
        assertResumesLikeAnUnbrokenRun();
    }

    private Process start(List<String> wrapper, List<String> javaOptions, String... extras) throws IOException {
        return Runs.process(wrapper, javaOptions, Runs.arguments(file, out, extras))
                .start();
    }

    private void awaitLevels(Process process, int count) throws IOException, InterruptedException {
        int before =
                Files.exists(out.resolve("convergence.csv")) ? Runs.table(out).size() : 0;
        while (!Files.exists(out.resolve("convergence.csv")) || Runs.table(out).size() < Math.max(count, before + 1)) {
            assertTrue(process.isAlive(), "the run ended too soon");
            Thread.sleep(5);
        }
    }

    private void assertNoPartialFiles() throws IOException {
        assertFalse(Runs.files(out).keySet().toString().contains("partial"));
    }

    private void assertFinishedLevelsAreWhole() throws IOException {
        int levels = Runs.table(out).size();
        assertTrue(levels > 0);
        String list = Files.readString(out.resolve("levels.pvd"));
        for (int level = 0; level < levels; level++) {
            String name = "level-" + (level < 10 ? "0" : "") + level + ".vtu";
            byte[] bytes = Files.readAllBytes(out.resolve(name));
            assertEquals("</VTKFile>\n", new String(bytes, bytes.length - 11, 11));
            assertTrue(list.contains(name) && list.endsWith("</VTKFile>\n"));
        }
    }

    private void assertResumesLikeAnUnbrokenRun() throws IOException {
        assertFinishedLevelsAreWhole();
        String levels = "adapt.levels=" + (Runs.table(out).size() + 1);
        Path unbroken = scratch.resolve("unbroken");
        Runs.run(file, unbroken, levels).expect(0);
        Runs.run(file, out, levels, "--resume").expect(0, "resuming after level");
        assertEquals(Runs.table(unbroken), Runs.table(out));
        assertEquals(Runs.files(unbroken).keySet(), Runs.files(out).keySet());
    }
}
