package org.worldtube.app.petsc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.worldtube.app.cli.Main;
import org.worldtube.natives.petsc.PetscSolver;

/** Runs of one example in one folder, with MPI kept on shared memory and loopback. */
record Runs(Path folder, String example, List<String> settings) {
    /** Open MPI must be told to accept root, and more ranks than cores. */
    static final String LAUNCHER = """
            ["env", "OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1", "HWLOC_COMPONENTS=-gl", \
            "OMPI_MCA_pml=ob1", "OMPI_MCA_btl=self,vader", "OMPI_MCA_oob_tcp_if_include=lo", \
            "OMPI_MCA_rmaps_base_oversubscribe=1", "OMPI_MCA_mpi_yield_when_idle=1", \
            "OMPI_MCA_hwloc_base_binding_policy=none", "OMPI_MCA_odls_base_sigkill_timeout=0", "mpiexec"]""";

    static final String PETSC = "solver.kind=petsc";

    record Result(int status, String errors) {}

    static Runs of(Path folder, String example, String... settings) {
        return new Runs(folder, example, List.of(settings));
    }

    static void requirePetsc() {
        if ("true".equals(System.getenv("CI"))) {
            assertTrue(PetscSolver.hasBundledWorker(), "the PETSc worker was not built");
        }
        assumeTrue(PetscSolver.hasBundledWorker(), "needs PETSc");
    }

    /** A space in its name must do no harm. */
    Path scratch() {
        return folder.resolve("shared scratch");
    }

    List<String> arguments(String... more) {
        Path file = Path.of(System.getProperty("worldtube.root"), "examples", example + ".toml");
        List<String> words = new ArrayList<>(
                List.of("run", file.toString(), "--out", folder.resolve("out").toString()));
        List<String> common = List.of(
                "output.vtu=none",
                "output.frames=0",
                "output.report=false",
                "adapt.tolerance=0",
                "problem.exact=",
                "solver.launcher=" + LAUNCHER,
                "solver.scratch='" + scratch() + "'");
        Stream.of(common, settings, List.of(more))
                .flatMap(List::stream)
                .forEach(word -> words.addAll(word.startsWith("--") ? List.of(word) : List.of("--set", word)));
        return words;
    }

    /** Takes settings, and flags such as {@code --resume}. */
    Result run(String... more) {
        StringWriter errors = new StringWriter();
        int status = Main.execute(
                new PrintWriter(new StringWriter()),
                new PrintWriter(errors),
                arguments(more).toArray(String[]::new));
        return new Result(status, errors.toString());
    }

    /** A column of the table of a run that must succeed. */
    double[] column(String name, String... more) {
        Result result = run(more);
        assertEquals(0, result.status(), result.errors());
        try {
            List<String> lines = Files.readAllLines(folder.resolve("out/convergence.csv"));
            int column = List.of(lines.get(0).split(",")).indexOf(name);
            return lines.stream()
                    .skip(1)
                    .mapToDouble(line -> Double.parseDouble(line.split(",")[column]))
                    .toArray();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The launcher, the ranks and the janitor of these runs: each has a scratch folder among its arguments. */
    List<ProcessHandle> processes() {
        return ProcessHandle.allProcesses()
                .filter(process -> process.info().commandLine().orElse("").contains(scratch() + "/worldtube-petsc-"))
                .toList();
    }

    boolean leftNothing() {
        String[] files = scratch().toFile().list();
        return processes().isEmpty() && (files == null || files.length == 0);
    }

    static void assertSameJ(double[] expected, double[] actual) {
        assertEquals(expected.length, actual.length);
        for (int level = 0; level < expected.length; level++) {
            assertEquals(expected[level], actual[level], 1e-3 * expected[level], "J of level " + level);
        }
    }
}
