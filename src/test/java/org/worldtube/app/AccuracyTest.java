package org.worldtube.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.adapt.Row;
import org.worldtube.app.casefile.CaseReader;

/** Whole studies from case files, judged by their exact solutions. */
class AccuracyTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("worldtube.root"), "examples");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"bump, 0.02, 130000", "pulse, 0.01, 100000", "layer, 0.01, 100000", "rotation, 0.03, 150000"})
    @Tag("accuracy")
    void theExamplesEndAccurateAndSmall(String name, double error, int dofs) {
        List<Row> rows = run(EXAMPLES.resolve(name + ".toml"));

        assertTrue(
                error(last(rows)) <= error && last(rows).dofs() <= dofs,
                last(rows).toString());
        for (Row row : rows.subList(rows.size() - 3, rows.size())) {
            double ratio = row.estimate() / error(row);
            assertTrue(ratio > 0.2 && ratio < 5, row.toString());
        }
    }

    @ParameterizedTest
    @CsvSource({"smooth, 1", "smooth, 2", "smooth, 3", "heat, 1", "heat, 2", "heat, 3"})
    @Tag("accuracy")
    void uniformRefinementGivesTheDegreePlusOne(String name, int degree) {
        List<Row> rows = run(EXAMPLES.resolve(name + ".toml"), "method.degree=" + degree);

        assertEquals(degree + 1, Math.log(error(rows.get(0)) / error(rows.get(1))) / Math.log(2), 0.3);
    }

    @Test
    void aPulseLeavesThroughAWallWithoutOscillation() {
        Row row = last(run(
                EXAMPLES.resolve("pulse.toml"),
                "problem.velocity=[0, 1]",
                "define.pulse='0.04^2/s * exp(-((x-0.5)^2 + (y-0.35-t)^2) / (2*s))'",
                "domain.cells=[6, 6, 6]",
                "adapt.tolerance=0.01",
                "adapt.check=none"));

        assertTrue(row.min() > -0.03 && row.max() < 1.03 && error(row) < 0.04, row.toString());
        assertEquals(0, row.mass(), 1e-5);
    }

    @Test
    void metresSecondsAndMapCoordinatesChangeNoError() throws IOException {
        String restated = """
                [define]
                u = "(x - 500000) / 2000"
                v = "(y - 4000000) / 2000"
                hill = "%s * exp(-40*((u-0.5)^2 + (v-0.4)^2))"
                [problem]
                diffusion = "1e-3 * 2000^2 / 3600"
                velocity = ["v * 2000 / 3600", "0.3 * 2000 / 3600"]
                decay = "0.5 / 3600"
                source = "hill * t / 3600^2"
                initial = "hill"
                exact = "hill"
                end_time = 3600
                [domain]
                box = [[500000, 502000], [4000000, 4002000]]
                [boundary]
                left.flux = "-hill * 2000 / 3600"
                top.open = true
                [adapt]
                levels = 2
                """;

        List<Row> mapped = run(write(restated.formatted("1e-9")));
        List<Row> plain = run(write(restated.formatted("1")
                .replace("502000", "1")
                .replace("4002000", "1")
                .replaceAll("500000|4000000", "0")
                .replaceAll("2000|3600", "1")));

        for (int level = 0; level < 3; level++) {
            assertEquals(plain.get(level).dofs(), mapped.get(level).dofs());
            assertEquals(1, mapped.get(level).estimate() / plain.get(level).estimate(), 1e-4);
            assertEquals(1, error(mapped.get(level)) / error(plain.get(level)), 1e-4);
        }
    }

    /** The bump is a thirtieth of a cell wide and zero outside; diffusion spreads it, and its mass stays. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "initial = 'max(0, 1 - r2/R^2)^2 / (pi*R^2/3)'",
                "source = 'max(0, 1 - r2/R^2)^2 / (pi*R^2/3)'",
                "source = 'max(0, 1 - (r2 + (t-0.37)^2)/R^2)^2 / (32*pi*R^3/105)'"
            })
    @Tag("accuracy")
    void aPulseThatNoFirstRuleSeesIsFound(String data) throws IOException {
        List<Row> rows = run(write("""
                [define]
                R = "1/240"
                r2 = "(x-0.4321)^2 + (y-0.5678)^2"
                [problem]
                diffusion = 1e-3
                %s
                end_time = 1
                [domain]
                box = [[0, 1], [0, 1]]
                cells = [4, 4, 4]
                [adapt]
                tolerance = 0.15
                """.formatted(data)));

        assertTrue(rows.size() > 3, rows.toString());
        assertEquals(1, last(rows).mass(), 0.01);
    }

    @Test
    @Tag("accuracy")
    void aNarrowPulseOnABackgroundIsNotTakenForConverged() throws IOException {
        List<Row> rows = run(write("""
                [define]
                state = "1 + 20*exp(-((x-0.4321)^2 + (y-0.5678)^2) * 240^2)"
                [problem]
                initial = "state"
                exact = "state"
                end_time = 1
                [domain]
                box = [[0, 1], [0, 1]]
                cells = [4, 4, 1]
                [adapt]
                tolerance = 0.03
                """));

        // The pulse holds a tenth of the norm, of which J sees next to nothing on the first mesh.
        assertEquals(20 * Math.sqrt(Math.PI / 2) / 240, error(rows.get(0)), 0.01);
        assertTrue(rows.get(0).estimate() < 0.01 && rows.size() > 3, rows.toString());
        assertTrue(last(rows).max() > 10, rows.toString());
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("case.toml"), text);
    }

    private static List<Row> run(Path file, String... settings) {
        List<Row> rows = new ArrayList<>();
        CaseReader.read(file, List.of(settings)).study().forEach(level -> rows.add(level.row()));
        return rows;
    }

    private static Row last(List<Row> rows) {
        return rows.get(rows.size() - 1);
    }

    private static double error(Row row) {
        return row.error().orElseThrow();
    }
}
