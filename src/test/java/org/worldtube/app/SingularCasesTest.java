package org.worldtube.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.adapt.Forecast;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.adapt.Stop;
import org.worldtube.fem.method.Methods;

/** Corners, jumps of the diffusion, graded meshes and thin layers, against their exact solutions. */
class SingularCasesTest {
    private static final Path CASES =
            Path.of(System.getProperty("worldtube.root"), "src/test/resources/org/worldtube/app");

    @TempDir
    Path folder;

    /** On the first levels of the notch, the bound on the corner's pollution is nearly three times the error. */
    @ParameterizedTest
    @CsvSource({"notch, 0.002, 3", "checker, 0.002, 2", "inclusion, 0.004, 2"})
    @Tag("accuracy")
    void bisectionConvergesAndTheCheckFollowsTheError(String name, double wanted, double overstatement) {
        double least = Double.POSITIVE_INFINITY;
        for (Level level : levels("singular/" + name, "adapt.tolerance=0", "adapt.max_dofs=25000", "adapt.check=all")) {
            assertTrue(error(level) < 2 * least, level.row().toString());
            assertChecked(level, overstatement);
            least = level.dofs() <= 25_000 ? Math.min(least, error(level)) : least;
        }
        assertTrue(least <= wanted, "the least error is " + least);
    }

    /** At degree 2 the L2 error falls as dofs^(−3/2) at best. Equal cells give −2/3 on the L and −0.12 on the checkerboard. */
    @ParameterizedTest
    @ValueSource(strings = {"singular/graded", "singular/checker"})
    @Tag("accuracy")
    void theRateIsOptimal(String name) {
        List<Level> levels = levels(name, "adapt.tolerance=0", "adapt.max_dofs=60000");
        Level last = levels.get(levels.size() - 1);
        Level earlier = levels.stream()
                .filter(level -> 4 * level.dofs() < last.dofs())
                .reduce((_first, second) -> second)
                .orElseThrow();
        double rate = Math.log(error(earlier) / error(last)) / Math.log((double) last.dofs() / earlier.dofs());
        assertTrue(rate > 1.35, "the rate is " + rate);
    }

    @ParameterizedTest
    @CsvSource({"graded, auto, 0.0126", "graded-c, auto, 0.8404", "graded, schur, 0.0126"})
    void cellsOfAMillionthDoNoHarm(String name, String solver, double value) {
        Level level = levels("singular/" + name, "adapt.levels=0", "solver.kind=" + solver)
                .get(0);
        assertEquals(value, level.solution().at(-0.001, 0.001, 0), 0.02 * value);
        assertChecked(level, 2);
    }

    /** A field that passes over a layer of the width w is off by √(w / 2). */
    @Test
    void theErrorAndTheCheckHoldALayerThatNoQuadraturePointMeets() {
        Level level = levels("singular/thinnorm", "adapt.levels=0", "domain.cells=[16,16]")
                .get(0);
        assertEquals(Math.sqrt(1e-4 / 2), error(level), 0.05 * Math.sqrt(1e-4 / 2));
        assertChecked(level, 2);
    }

    /** The whole study meets 1 % with about 500,000 unknowns. */
    @Test
    @Tag("accuracy")
    void aLayerThatIsNearlyResolvedGetsNoForecastOfMillions() {
        List<Level> levels = levels("singular/outflow", "adapt.levels=5");
        List<Row> rows = levels.stream().map(Level::row).toList();
        List<Forecast> forecasts = levels.stream()
                .flatMap(level ->
                        Forecast.of(rows.subList(0, level.index() + 1), level, Methods.broken(2), 0.01).stream())
                .toList();
        assertFalse(forecasts.isEmpty());
        forecasts.forEach(forecast -> assertEquals(0, Math.log(forecast.dofs() / 500_000), Math.log(2)));
    }

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Tag("accuracy")
    void aMetToleranceIsTrueAtAnyCorner(int seed) throws IOException {
        Random random = new Random(7919L * seed + 1);
        double tolerance = 0.002 * Math.pow(5, random.nextDouble());
        CaseFile file = CaseFile.read(
                randomCorner(random),
                "adapt.strategy=" + (seed % 2 == 0 ? "dorfler" : "anisotropic"),
                "adapt.tolerance=" + tolerance,
                "adapt.max_dofs=30000");
        List<Level> levels = new ArrayList<>();
        file.study().forEach(levels::add);
        Level last = levels.get(levels.size() - 1);
        assertTrue(
                Stop.checkedBelow(tolerance).isMetBy(last)
                        ? error(last) <= 2 * tolerance
                        : error(last) < error(levels.get(0)),
                last.row().toString());
    }

    /**
     * A sector of the opening ω whose first edge is as short as 10⁻⁶. The diffusion is k up to the angle α and 1 beyond, and
     * r^γ sin γθ goes on across that ray with the same flux. The exponent γ is the least for which φ is 0 on the second wall.
     */
    private Path randomCorner(Random random) throws IOException {
        double opening = Math.PI * (1.05 + 0.9 * random.nextDouble());
        double k = Math.pow(1000, 2 * random.nextDouble() - 1);
        double shortest = Math.pow(1e-6, random.nextDouble()) / 2;
        int sides = 6;
        int ray = 1 + random.nextInt(sides - 1);
        double alpha = opening * ray / sides;
        double gamma = 1e-6;
        while (Math.sin(gamma * alpha) * Math.cos(gamma * (opening - alpha))
                        + k * Math.cos(gamma * alpha) * Math.sin(gamma * (opening - alpha))
                > 0) {
            gamma += 1e-5;
        }
        StringBuilder poly = new StringBuilder(sides + 3 + " 2 0 0\n1 0 0\n2 " + shortest + " 0\n");
        for (int side = 0; side <= sides; side++) {
            poly.append(
                    side + 3 + " " + Math.cos(opening * side / sides) + " " + Math.sin(opening * side / sides) + "\n");
        }
        poly.append(sides + 4 + " 1\n");
        for (int edge = 1; edge <= sides + 3; edge++) {
            poly.append(edge + " " + edge + " " + (edge % (sides + 3) + 1) + " 1\n");
        }
        poly.append(sides + 4 + " 1 " + (ray + 3) + " 0\n0\n2\n1 0.5 0.01 1 -1\n2 " + Math.cos(opening - 0.02) / 2 + " "
                + Math.sin(opening - 0.02) / 2 + " 2 -1\n");
        Files.writeString(folder.resolve("corner.poly"), poly);
        return Files.writeString(folder.resolve("corner.toml"), """
                [define]
                g = %s
                k = %s
                alpha = %s
                a = "mod(atan2(y, x) + 0.05, 2*pi) - 0.05"
                beyond = "sin(g*alpha)*cos(g*(a - alpha)) + k*cos(g*alpha)*sin(g*(a - alpha))"
                u = "hypot(x, y)^g * if(a < alpha, sin(g*a), beyond)"
                [problem]
                steady = true
                diffusion = 1
                exact = "u"
                [region.1]
                diffusion = "k"
                [domain]
                file = "corner.poly"
                [boundary.default]
                value = "u"
                """.formatted(gamma, k, alpha));
    }

    private static void assertChecked(Level level, double overstatement) {
        double effectivity = level.row().checked().orElseThrow() / error(level);
        assertTrue(effectivity > 0.5 && effectivity < overstatement, level.row().toString());
    }

    private static double error(Level level) {
        return level.row().error().orElseThrow();
    }

    private static List<Level> levels(String name, String... settings) {
        List<Level> levels = new ArrayList<>();
        CaseFile.read(CASES.resolve(name + ".toml"), settings).study().forEach(levels::add);
        return levels;
    }
}
