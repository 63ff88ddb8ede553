package org.worldtube.app;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Solution;

/** How few unknowns of degree 2 stretched cells need for a right answer. */
@Tag("accuracy")
class StretchedCellsTest {
    private static final Path ROOT = Path.of(System.getProperty("worldtube.root"));
    private static final int SAMPLES = 4000;

    @ParameterizedTest
    @CsvSource({
        "pulse, 0.001, 60000",
        "layer, 0.001, 25000",
        "rotation, 0.01, 45000",
        "release, 0.01, 45000",
        "front, 0.01, 45000",
        "step, 0.01, 25000"
    })
    void aStudyEndsBelowItsToleranceWithin(String name, double tolerance, int dofs) {
        Level last = null;
        for (Level level : study(name, "adapt.tolerance=" + tolerance)) {
            assertTrue(level.index() == 0 || level.dofs() <= dofs, level.row().toString());
            last = level;
        }
        System.out.println(name + ": " + last.row());
        assertTrue(last.row().error().orElseThrow() <= tolerance, last.row().toString());
    }

    @Test
    void aSlottedCylinderKeepsItsShape() {
        reaches("leveque", 250_000, level -> level.row().error().orElseThrow() <= 0.2);
    }

    /** At x = 4 the upper layer, 0.1 < φ < 0.9, is as wide as that of an error function. */
    @Test
    void theLayerBehindAHotCylinderHasItsWidth() {
        Predicate<Level> isRight = level -> {
            double width = IntStream.range(0, SAMPLES)
                    .mapToDouble(sample -> level.solution().at(4, 0.5 + (double) sample / SAMPLES, 0))
                    .filter(phi -> phi > 0.1 && phi < 0.9)
                    .count();
            return Math.abs(width / SAMPLES / (2.563 * Math.sqrt(2 * 1e-4 * 4)) - 1) <= 0.05;
        };
        reaches("hemker", 300_000, isRight, "problem.steady=true", "problem.end_time=");
    }

    @Test
    void aThinLinerHoldsBack() {
        reaches(
                "barrier",
                300_000,
                level -> Math.abs(level.solution().at(0.25, 0.5, 10) - 0.002475) <= 0.02
                        && Math.abs(level.solution().at(0.75, 0.5, 10) - 0.997525) <= 0.02);
    }

    /** Along the liner's normal n the resistances are in series. */
    @Test
    void aSlantingLinerCountsAsResolvedOnceItIs(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("liner.toml"), """
                [define]
                n = "x + 0.3*y"
                series = "if(n < 0.6, n, if(n < 0.61, 0.6 + 1e4*(n - 0.6), 99.99 + n)) / 101.29"
                [problem]
                steady = true
                diffusion = "if(0.6 < n < 0.61, 1e-4, 1)"
                exact = "series"
                [domain]
                box = [[0, 1], [0, 1]]
                [boundary.default]
                value = "series"
                [adapt]
                tolerance = 0.02
                max_dofs = 20000
                """);
        Level last = last(CaseFile.read(file).study().anisotropic());
        assertTrue(last.solution().unresolved() < 0.02, last.row().toString());
        assertTrue(last.row().error().orElseThrow() < 0.02, last.row().toString());
    }

    @Test
    void anUncheckedToleranceSteersTheStepsToo() {
        Level loose = last(study("pulse", "adapt.check=none", "adapt.tolerance=2e-3", "adapt.levels=3"));
        Level tight = last(study("pulse", "adapt.check=none", "adapt.tolerance=0", "adapt.levels=3"));
        assertTrue(loose.dofs() < tight.dofs(), loose.row() + " against " + tight.row());
    }

    @Test
    void aShortPulseGetsThroughALongPipe() {
        reaches(
                "pipe",
                300_000,
                level -> Math.abs(level.solution().at(95, 0.5, 190) / 0.04584 - 1) <= 0.02
                        && Stream.of(10, 50, 95).allMatch(x -> Math.abs(dose(level.solution(), x) - 1) <= 0.02));
    }

    @Test
    void aSwitchingWallIsFeltNeitherTooSoonNorTooLittle() {
        reaches(
                "square-wave",
                300_000,
                level -> Stream.of(0.0, 0.5, 0.9)
                                .allMatch(x -> Math.abs(level.solution().at(x, 0.5, 4.9)) <= 0.02)
                        && Stream.of(9.9, 19.9)
                                .allMatch(t -> Math.abs(level.solution().at(0, 0.5, t) - 0.64805) <= 0.02));
    }

    private static Level last(Study study) {
        Level last = null;
        for (Level level : study) {
            last = level;
        }
        return last;
    }

    private static double dose(Solution solution, double x) {
        double duration = solution.mesh().bounds().duration();
        return duration
                * IntStream.range(0, SAMPLES)
                        .mapToDouble(sample -> solution.at(x, 0.5, (sample + 0.5) * duration / SAMPLES))
                        .average()
                        .orElseThrow();
    }

    /** Two levels in a row must be right, so that none is right by chance. */
    private static void reaches(String name, int dofs, Predicate<Level> isRight, String... settings) {
        String[] all = Stream.concat(Stream.of("adapt.tolerance=0", "adapt.max_dofs=" + dofs), Stream.of(settings))
                .toArray(String[]::new);
        boolean wasRight = false;
        for (Level level : study(name, all)) {
            boolean right = isRight.test(level);
            if (right && (wasRight || level.row().error().isPresent()) && level.dofs() <= dofs) {
                System.out.println(name + ": " + level.row());
                return;
            }
            wasRight = right;
        }
        fail(name + " is not right within " + dofs + " unknowns");
    }

    private static Study study(String name, String... settings) {
        Path example = ROOT.resolve("examples/" + name + ".toml");
        Path file = Files.exists(example)
                ? example
                : ROOT.resolve("src/test/resources/org/worldtube/app/hard/" + name + ".toml");
        return CaseFile.read(file, settings).study().anisotropic();
    }
}
