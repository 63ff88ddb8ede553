package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.natives.tetgen.TetGen;

/** Two processes give the same results, or say why not. */
class RepeatabilityTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("worldtube.root"), "examples");
    private static final String HEAP_NOTE = "with more memory the results can differ";

    @TempDir
    Path scratch;

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.walk(EXAMPLES, 2)) {
            return files.map(file -> EXAMPLES.relativize(file).toString())
                    .filter(name -> name.endsWith(".toml"))
                    .sorted()
                    .toList();
        }
    }

    /** Each reading makes new objects, with new identity hashes. */
    @Test
    void aCoastHasOneStartingMesh() {
        assertEquals(
                1,
                Stream.generate(() -> CaseReader.read(EXAMPLES.resolve("coast.toml"), List.of("domain.size=2000")))
                        .limit(3)
                        .map(RepeatabilityTest::coordinates)
                        .distinct()
                        .count());
    }

    @Tag("accuracy")
    @ParameterizedTest
    @MethodSource("examples")
    void anExampleDoesNotDependOnIdentityHashes(String name) throws Exception {
        assumeTrue(
                !name.contains("tetgen") || TetGen.isAvailable() || "true".equals(System.getenv("CI")),
                "TetGen is not installed");
        for (String generator : List.of("0", "3")) {
            List<String> options = List.of("-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=" + generator);
            String settings = "adapt.levels=1 adapt.tolerance=0 adapt.check=none output.report=false output.frames=2"
                    + (name.startsWith("paper") ? " domain.cells=[6,6,3]" : "");
            run(EXAMPLES.resolve(name), generator, options, settings).expect(0);
        }
        assertEquals(Runs.table(scratch.resolve("0")), Runs.table(scratch.resolve("3")));
        assertEquals(timeless("0"), timeless("3"));
    }

    @Tag("accuracy")
    @Test
    void polygonsDoNotDependOnIdentityHashes() throws Exception {
        for (String generator : List.of("0", "3")) {
            List<String> options = List.of("-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=" + generator);
            String settings =
                    "domain.file=coast/land.geojson domain.land=true domain.box=[[-30.19,-29.81],[44.94,45.08]]"
                            + " domain.layers=1 adapt.levels=0 adapt.check=none method.degree=1 output.report=false"
                            + " output.frames=0";
            run(EXAMPLES.resolve("coast.toml"), generator, options, settings).expect(0);
        }
        assertEquals(timeless("0"), timeless("3"));
    }

    @Tag("accuracy")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            its factorisation does not fit | problem.steady=true problem.end_time= problem.initial= problem.exact= define.pulse=x problem.source=1 problem.diffusion=0.01 domain.cells=[70,70] output.frames= adapt.levels=0
            next degree was left out       | method.space=spline domain.cells=[16,16,10] adapt.levels=0 adapt.check=all
            the levels to check            | method.space=spline domain.cells=[10,10,5] adapt.levels=1 adapt.tolerance=1e-3
            """)
    void aRunSaysWhereMemoryChangedIt(String note, String settings) throws Exception {
        Path file = Runs.write(scratch, Runs.PULSE.replace("frames = 3", "frames = 0\nmaps = false"));
        Runs.Result large = run(file, "large", List.of("-Xmx1g"), settings);
        assertFalse(large.errors().contains(HEAP_NOTE), large.errors());
        run(file, "small", List.of("-Xmx64m"), settings).expect(large.status(), note, HEAP_NOTE);
        assertTrue(Files.readString(scratch.resolve("small/summary.json")).contains(HEAP_NOTE));
    }

    /** In the small heap they are read back from the disk. */
    @Tag("accuracy")
    @Test
    void slabsDoNotDependOnTheHeap() throws Exception {
        Path file = Runs.write(scratch, Runs.PULSE);
        String settings = "domain.cells=[8,8,24] domain.slabs=12 adapt.levels=1 adapt.check=all";
        for (String heap : List.of("64m", "1g")) {
            Runs.Result result =
                    run(file, heap, List.of("-Xmx" + heap), settings).expect(0);
            assertFalse(result.errors().contains(HEAP_NOTE), result.errors());
        }
        assertEquals(Runs.table(scratch.resolve("1g")), Runs.table(scratch.resolve("64m")));
        assertEquals(timeless("1g"), timeless("64m"));
    }

    private Runs.Result run(Path file, String out, List<String> options, String settings) throws Exception {
        List<String> arguments = Runs.arguments(file, scratch.resolve(out), settings.split(" ", -1));
        return Runs.await(Runs.process(List.of(), options, arguments).start());
    }

    /** The files that hold no run times. */
    private Map<String, Integer> timeless(String out) throws IOException {
        Map<String, Integer> files = Runs.files(scratch.resolve(out));
        files.keySet().removeIf(path -> path.startsWith("checkpoint") || path.startsWith("convergence."));
        return files;
    }

    private static List<Double> coordinates(Case read) {
        return Stream.iterate(0, index -> index + 1)
                .limit(3L * read.mesh().vertexCount())
                .map(index -> read.mesh().coordinate(index / 3, index % 3))
                .toList();
    }
}
