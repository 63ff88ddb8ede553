package org.worldtube.app.petsc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.worldtube.app.petsc.Runs.PETSC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.app.cli.Main;

/** Each test breaks level 1 of a study, which must then leave nothing behind and go on with --resume. */
@Timeout(120)
class PetscFailureTest {
    /** The values of the same method in DOLFINx. */
    private static final double[] REFERENCE_J = {4.654022e-4, 8.422189e-5};

    @TempDir
    private Path folder;

    private Runs runs;

    @BeforeEach
    void solveLevelZero() {
        Runs.requirePetsc();
        runs = Runs.of(folder, "smooth", "method.degree=1", PETSC, "solver.ranks=2");
        assertEquals(0, runs.run("solver.kind=auto", "adapt.levels=0").status());
    }

    @AfterEach
    void stopWhatAFailedTestHasLeft() {
        if (runs != null) {
            runs.processes().forEach(ProcessHandle::destroy);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solver.worker=no-such-worker | no-such-worker is missing or not executable; build it
            solver.launcher=["no-such-launcher"] | the launcher 'no-such-launcher' was not found
            solver.launcher=["sh", "-c", "echo queue closed >&2; exit 9"] | status 9\\n  queue closed
            solver.launcher=["true"] | left no solution: 'true -n 2' ended with status 0
            solver.options=["-ksp_max_it", 3] | did not converge \\(DIVERGED_ITS, .* after 3 iterations
            solver.options=["-ksp_type richardson"] | did not converge \\(DIVERGED_DTOL
            solver.options=["-pc_type", "nonsense"] | Unable to find requested PC type nonsense
            """)
    void saysWhatWentWrong(String setting, String message) {
        assertFailed(runs.run("--resume", setting), message);
        assertResumes("solver.kind=auto");
    }

    @Test
    void aScratchFolderThatCannotBeMadeIsNamed() throws IOException {
        Files.createFile(runs.scratch());

        assertFailed(runs.run("--resume"), "shared scratch.*solver.scratch");
    }

    @Test
    void aRankThatDiesEndsTheOthers() throws Exception {
        FutureTask<Runs.Result> run = new FutureTask<>(() -> runs.run("--resume", endlessSolve()));
        new Thread(run).start();
        await(this::isSolving);
        List<ProcessHandle> ranks = runs.processes().stream()
                .filter(process -> process.info().command().orElse("").endsWith("/worldtube-petsc"))
                .toList();
        assertEquals(2, ranks.size());

        ranks.get(1).destroyForcibly();

        assertFailed(run.get(), "left no solution(?s).*signal 9");
        assertResumes(PETSC);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void nothingOutlivesAStoppedJvm(boolean killed) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(runs.arguments("--resume", endlessSolve()));
        Process jvm = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            await(this::isSolving);
            assertFalse(runs.leftNothing());
            if (killed) {
                jvm.destroyForcibly().waitFor();
                await(runs::leftNothing);
            } else {
                jvm.destroy();
                jvm.waitFor();
            }
        } finally {
            jvm.destroyForcibly();
        }

        assertTrue(runs.leftNothing());
        assertResumes("solver.kind=auto");
    }

    /** Steps of length zero, after a file has been written to say that they begin. */
    private String endlessSolve() {
        return "solver.options=['-ksp_type richardson -ksp_richardson_scale 0 -ksp_max_it 2000000000',"
                + " '-ksp_view_pre', 'ascii:" + folder.resolve("solving") + "']";
    }

    private boolean isSolving() {
        return Files.exists(folder.resolve("solving"));
    }

    private void assertFailed(Runs.Result result, String message) {
        assertEquals(1, result.status(), result.errors());
        assertTrue(result.errors().matches("(?s).*" + message + ".*"), result.errors());
        assertTrue(runs.leftNothing());
    }

    private void assertResumes(String solver) {
        Runs.Result result = runs.run("--resume", solver);
        assertTrue(result.errors().contains("resuming after level 0"), result.errors());
        Runs.assertSameJ(REFERENCE_J, runs.column("J", "--resume", solver));
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(50);
        }
    }
}
