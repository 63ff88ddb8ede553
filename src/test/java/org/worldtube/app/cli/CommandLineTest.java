package org.worldtube.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.SolverException;

class CommandLineTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("worldtube.root"), "examples");
    private static final String BUMP = EXAMPLES.resolve("bump.toml").toString();

    private record Result(int status, String out, String errors) {}

    @ParameterizedTest
    @ValueSource(strings = {"bump", "heat", "layer", "pulse", "rotation", "schur", "smooth"})
    void aPrintedExampleIsTheFileAndIsValid(String name, @TempDir Path folder) throws IOException {
        String text = execute("example", name).out();
        assertEquals(Files.readString(EXAMPLES.resolve(name + ".toml")), text);
        Result check = execute(
                "check", Files.writeString(folder.resolve("copy.toml"), text).toString());
        assertEquals(0, check.status(), check.errors());
    }

    @Test
    void everyExampleIsListedWithASummary() throws IOException {
        List<String> lines = execute("example").out().lines().toList();
        assertEquals(
                BundledFiles.names().stream()
                        .filter(name -> name.endsWith(".toml"))
                        .count(),
                lines.size());
        for (String line : lines) {
            assertTrue(line.matches("\\S+ +\\S.*"), line);
        }
    }

    @Test
    void checkSaysWhatWouldRun() {
        String out = execute("check", BUMP, "--set", "adapt.levels=4").out();
        assertTrue(out.contains("648 tetrahedra, 196 vertices"), out);
        assertTrue(out.contains("once the checked error is below 0.01, or after level 4"), out);
    }

    @Test
    void checkRefusesAProbeInAHole() {
        Result result = execute("check", EXAMPLES.resolve("plume.toml").toString(), "--set", "output.probes=[[0, 0]]");
        assertEquals(2, result.status());
        assertTrue(result.errors().contains("output.probes"), result.errors());
    }

    @Test
    void checkFindsASmallPatchOfBadData() {
        Result result = execute("check", BUMP, "--set", "problem.diffusion=hypot(x - 0.3, y - 0.7) - 0.01");
        assertEquals(2, result.status());
        assertTrue(
                result.errors().matches("(?s).*problem.diffusion: is -.* at x = 0.(29|30).*, y = 0.(69|70).*"),
                result.errors());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chek | Did you mean: worldtube check
            check | Missing required parameter
            check missing.toml | missing.toml: no such file
            check . | a folder, not a file
            example bmup | the nearest is 'bump'
            example ../cli/version.properties | unknown example
            run missing.toml --threads 0 | --threads must be from 1
            """)
    void badArgumentsExitWithTwo(String line, String message) {
        Result result = execute(line.split(" "));
        assertEquals(2, result.status());
        assertEquals("", result.out());
        assertTrue(result.errors().contains(message), result.errors());
    }

    @Test
    void helpVersionAndCompletionGoToStandardOutput() {
        assertTrue(execute("--version").out().matches("worldtube \\d+\\.\\d+\\.\\d+\\S*\\Rkernels: .+\\R"));
        assertTrue(execute("--help").out().contains("example"));
        assertTrue(execute("check", "--help").out().contains("--set"));
        assertTrue(execute("completion").out().contains("--threads"));
    }

    @Test
    void aFailedRunIsOneLineAndExitsWithOne() {
        StringWriter errors = new StringWriter();
        for (Throwable thrown : List.of(
                new SolverException("no convergence"),
                new UncheckedIOException(new AccessDeniedException("results")),
                new OutOfMemoryError())) {
            assertEquals(1, Failures.report(thrown, new PrintWriter(errors)));
        }
        List<String> lines = errors.toString().lines().toList();
        assertEquals(
                List.of("worldtube: no convergence", "worldtube: results: permission denied"), lines.subList(0, 2));
        assertTrue(lines.size() == 3 && lines.get(2).contains("WORLDTUBE_JAVA_OPTS"), errors.toString());
    }

    private static Result execute(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter errors = new StringWriter();
        int status = Main.execute(new PrintWriter(out, true), new PrintWriter(errors, true), arguments);
        return new Result(status, out.toString(), errors.toString());
    }
}
