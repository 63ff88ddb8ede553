package org.worldtube.app.domain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.worldtube.data.Footprint;
import org.worldtube.data.NetcdfFile;

/** Public NetCDF files against the samples that other programs took of them. */
class ForecastManifestTest {
    private static final Path FOLDER = Domains.ROOT.resolve("../shared/data");
    private static final Path MODELS = FOLDER.resolveSibling("models");
    private static final String NUMBER = "(-?[\\d.]+)";
    private static final Pattern SAMPLE =
            Pattern.compile(".*\\blon\\w*=" + NUMBER + " lat\\w*=" + NUMBER + "[^;]*; (\\S+) (\\S+); u=" + NUMBER
                    + " v=" + NUMBER + " .*?(?:turned to east and north: " + NUMBER + " " + NUMBER + ")?");

    @BeforeAll
    static void needTheFiles() {
        Domains.need(Files.exists(FOLDER.resolve("manifest.tsv")), FOLDER.toString());
    }

    static Stream<Arguments> rows() throws IOException {
        return Files.readAllLines(FOLDER.resolve("manifest.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .filter(cells -> cells[0].endsWith(".nc"))
                .map(cells -> Arguments.of(cells[0], cells[7], cells[9]));
    }

    /** Its mask has the standard name of land, and options that say water. The areas are the manifest's. */
    @Test
    void crocoIsADomainOfItsWater() {
        try (NetcdfFile file = NetcdfFile.open(MODELS.resolve("croco_his.nc"))) {
            Footprint.Grid grid = (Footprint.Grid) file.footprint(true, null);
            double[] areas = new double[2];
            for (int node = 0; node < grid.wet().length; node++) {
                // The cells of a Mercator grid shrink so.
                areas[grid.wet()[node] ? 0 : 1] += Math.pow(Math.cos(Math.toRadians(grid.y()[node])), 2);
            }
            assertEquals(1.3029e12 / (1.3029e12 + 4.696e11), areas[0] / (areas[0] + areas[1]), 0.01);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        wrf_katrina.nc      | variables = ["U10", "V10"]   | -89.3 | 25.3 | its grid moves
        nemo_gyre_grid_U.nc | variable = "uoce", level = 0 | -62   | 33   | components in two files
        nemo_gyre_grid_V.nc | variable = "voce", level = 0 | -62   | 33   | components in two files
        """)
    void whatWouldBeMisreadIsRefusedByName(
            String name, String keys, double longitude, double latitude, String cause, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("case.toml"),
                String.format(
                        Locale.ROOT,
                        """
                        [define]
                        q = { file = '%s', %s }
                        [problem]
                        start = 2005-08-28T20:00:00Z
                        end_time = 3600
                        [domain]
                        coordinates = "lonlat"
                        box = [[%f, %f], [%f, %f]]
                        """,
                        MODELS.resolve(name),
                        keys,
                        longitude,
                        longitude + 0.01,
                        latitude,
                        latitude + 0.01));
        Domains.Outcome outcome = Domains.command("check", file);
        assertEquals(2, outcome.status());
        assertTrue(outcome.errors().contains(cause), outcome::errors);
    }

    /** The run ends at the sample's time, which may be the file's last. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("rows")
    void theSampleIsReadToOnePerCent(String name, String grid, String reference, @TempDir Path folder)
            throws IOException {
        Matcher sample = SAMPLE.matcher(reference);
        assertTrue(sample.matches(), reference);
        double longitude = Double.parseDouble(sample.group(1));
        double latitude = Double.parseDouble(sample.group(2));
        Instant time = Instant.parse(sample.group(3) + "T" + sample.group(4) + "Z");
        Path file = Files.writeString(
                folder.resolve("case.toml"),
                String.format(
                        Locale.ROOT,
                        """
                        [problem]
                        velocity = { file = '%s' }
                        start = %s
                        end_time = 600
                        [domain]
                        coordinates = "lonlat"
                        box = [[%f, %f], [%f, %f]]
                        """,
                        FOLDER.resolve(name),
                        time.minusSeconds(600),
                        longitude - 0.002,
                        longitude + 0.001,
                        latitude - 0.001,
                        latitude + 0.002));
        Domains.Outcome outcome =
                Domains.command("check", file, "--at", longitude + "," + latitude + "," + time, "--json");
        if (grid.contains("Arakawa C")) {
            assertEquals(2, outcome.status());
            assertTrue(outcome.errors().contains("a staggered (Arakawa C) grid"), outcome::errors);
            return;
        }
        assertEquals(0, outcome.status(), outcome::errors);
        JsonArray velocity =
                JsonParser.parseString(outcome.out()).getAsJsonObject().getAsJsonArray("velocity");
        for (int axis = 0; axis < 2; axis++) {
            double expected = Double.parseDouble(sample.group((sample.group(7) == null ? 5 : 7) + axis));
            assertEquals(expected, velocity.get(axis).getAsDouble(), 0.01 * Math.abs(expected));
        }
    }
}
