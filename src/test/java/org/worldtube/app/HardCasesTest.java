package org.worldtube.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.fem.Solution;

/** Published benchmarks and hard cases: a study that meets its tolerance is right, and its check tells the error. */
@Tag("accuracy")
class HardCasesTest {
    private static final Path ROOT = Path.of(System.getProperty("worldtube.root"));
    private static final Path HARD = ROOT.resolve("src/test/resources/org/worldtube/app/hard");
    private static final List<String> SMOOTH = List.of("smooth", "heat", "pulse", "layer", "rotation");
    private static final int SAMPLES = 20_000;

    /** A failed solve throws, and so fails the test. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "bump",
                "heat",
                "layer",
                "pulse",
                "rotation",
                "smooth",
                "barrier",
                "day",
                "front",
                "glazing",
                "hemker",
                "leveque",
                "leveque-background",
                "molenkamp",
                "pipe",
                "ring",
                "square-wave",
                "step",
                "strip",
                "tidal",
                "tide"
            })
    void aStudyIsRightOrSaysThatItFellShort(String name) {
        double tolerance = name.equals("day") ? 0.05 : 0.01;
        Case study = read(
                name,
                "adapt.tolerance=" + tolerance,
                "adapt.max_dofs=50000",
                "adapt.levels=99",
                "adapt.strategy=dorfler",
                "adapt.check=" + (read(name).problem().exact().isPresent() ? "all" : "stop"));
        List<Row> rows = new ArrayList<>();
        Level last = run(study, rows);
        System.out.println(name + (study.stopping().isMissedBy(last) ? " falls short: " : " is done: ") + last.row());

        if (!study.stopping().isMissedBy(last)) {
            assertRight(name, last, 2 * tolerance);
        }
        for (Row row : rows) {
            if (row.error().orElse(1) < 0.3) {
                double ratio = row.checked().orElseThrow() / row.error().orElseThrow();
                boolean close = SMOOTH.contains(name) ? ratio >= 0.8 && ratio <= 1.3 : ratio >= 0.5 && ratio <= 2;
                assertTrue(close, "checked/error is " + ratio + " in " + row);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"strip", "step", "aquifer"})
    void theDefaultsReachTheTolerance(String name) {
        Case study = read(name);
        Level last = run(study, new ArrayList<>());

        assertFalse(study.stopping().isMissedBy(last), last.row().toString());
        assertRight(name, last, 2 * study.stopping().tolerance());
    }

    /** In the conservative form, a fine mesh shows φ piling up to 1.1 on the sides of the pier. */
    @Test
    void thePlumeStaysBelowItsInlet() {
        Level last = run(read("plume", "adapt.tolerance=0.002", "adapt.check=none"), new ArrayList<>());

        assertEquals(1, last.row().max(), 0.01);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            strip | domain.cells=[16, 1, 25]
            strip | domain.cells=[100, 2, 6]
            glazing | domain.cells=[6, 6, 11]
            glazing | domain.cells=[20, 20, 20]
            glazing | domain.cells=[40, 40, 4]
            """)
    void slowModesTakeFewStepsOnEveryLevel(String name, String cells) {
        List<Row> rows = new ArrayList<>();
        run(read(name, cells, "domain.slabs=1", "adapt.max_dofs=100000"), rows);

        assertTrue(rows.stream().allMatch(row -> row.iterations() <= 60), rows.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            strip | [16, 1, 25] | [44, 2, 56]
            glazing | [6, 6, 11] | [14, 14, 24]
            """)
    void tenTimesTheUnknownsTakeAtMostTwiceTheSteps(String name, String coarse, String fine) {
        Row small = first(read(name, "domain.cells=" + coarse, "domain.slabs=1", "adapt.check=none"));
        Row large = first(read(name, "domain.cells=" + fine, "domain.slabs=1", "adapt.check=none"));

        assertTrue(large.dofs() >= 10 * small.dofs(), small + " " + large);
        assertTrue(large.iterations() <= 2 * small.iterations(), small + " " + large);
    }

    /** By the exact solution, and by the values in the case's comment, each to this share of φ's range there. */
    private static void assertRight(String name, Level last, double share) {
        Solution phi = last.solution();
        switch (name) {
            case "aquifer" -> {
                assertEquals(1, phi.at(50, 0, 365) / 20.62, 0.01);
                assertEquals(1, phi.at(100, 0, 365) / 10.72, 0.01);
            }
            case "barrier" -> {
                assertEquals(0.002475, phi.at(0.25, 0.5, 10), share);
                assertEquals(0.997525, phi.at(0.75, 0.5, 10), share);
            }
            case "glazing" -> assertEquals(0.247, phi.at(0, 0, 200), share);
            case "hemker" -> {
                // A share of φ's range moves each edge of an erf layer by 2.2 times that share of its width.
                double width = 3
                        * curve(0, 3, y -> Math.abs(phi.at(4, y, 10) - 0.5) < 0.4 && y > 0.5 ? 1 : 0)
                                .average()
                                .orElseThrow();
                assertEquals(1, width / 0.072, 4.4 * share);
            }
            case "pipe" -> {
                assertEquals(1, phi.at(95, 0.5, 190) / 0.04584, share);
                for (double x : List.of(10.0, 50.0, 95.0)) {
                    assertEquals(
                            1,
                            400
                                    * curve(0, 400, t -> phi.at(x, 0.5, t))
                                            .average()
                                            .orElseThrow(),
                            share);
                }
            }
            case "ring" -> {
                assertEquals(1, last.row().mass(), share);
                assertEquals(0.03585, phi.at(0, 0, 10), share * 0.09746);
                assertEquals(0.09746, phi.at(Math.sqrt(2), 0, 10), share * 0.09746);
            }
            case "square-wave" -> {
                assertEquals(0, phi.at(0, 0.5, 4), share);
                assertEquals(0.64805, phi.at(0, 0.5, 19), share);
            }
            case "strip" -> {
                assertEquals(1, last.row().mass() / 100, share);
                assertEquals(1, phi.at(100, 0.5, 1e5), share);
            }
            default ->
                assertTrue(last.row().error().orElseThrow() <= share, last.row().toString());
        }
        if (name.equals("day")) {
            assertEquals(1, curve(0, 200, t -> phi.at(100, 40, t)).max().orElseThrow() / 0.260, share);
        }
    }

    private static DoubleStream curve(double from, double to, DoubleUnaryOperator function) {
        return IntStream.range(0, SAMPLES)
                .mapToDouble(sample -> function.applyAsDouble(from + (to - from) * (sample + 0.5) / SAMPLES));
    }

    private static Case read(String name, String... settings) {
        Path hard = HARD.resolve(name + ".toml");
        return CaseReader.read(
                Files.exists(hard) ? hard : ROOT.resolve("examples/" + name + ".toml"), List.of(settings));
    }

    /** With room for multigrid, but none for a factorisation, whose steps say nothing. */
    private static Row first(Case study) {
        long memory = (long) (3 * study.method().bytesFor(study.mesh().cellCount()));
        return study.study().memory(memory).iterator().next().row();
    }

    private static Level run(Case study, List<Row> rows) {
        Iterator<Level> levels = study.study().iterator();
        while (true) {
            Level level = levels.next();
            rows.add(level.row());
            if (!levels.hasNext()) {
                return level;
            }
        }
    }
}
