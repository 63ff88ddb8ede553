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
import org.junit.jupiter.api.Tag;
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

    /** The samples of models/manifest.tsv, each at some t of a run. */
    @Tag("accuracy")
    @ParameterizedTest(name = "{0}, {1}")
    @CsvSource(delimiter = '|', textBlock = """
        wrf_katrina.nc | , variables = ["U10", "V10"] | -89.3 | 25.3 | 2005-08-28T21:00:00Z | 60 | 21.509863 | 2.614310
        wrf_katrina.nc | , level = "surface" | -89.494705 | 23.793861 | 2005-08-28T12:00:00Z | 0 | 14.410059 | -1.478011
        croco_his.nc | , level = 2 | 14.666667 | -33.962582 | 2000-01-04T00:00:00Z | 259200 | 0.008713 | -0.031308
        nemo_gyre_grid_?.nc | , level = 0, record = 0 | -62 | 33 | 2000-01-01T00:00:00Z | 0 | 0.2157 | -0.0449
        roms_doppio.nc | , level = "surface" | -69.113425 | 43.513357 | 2017-11-01T06:00:00Z | 60 | 0.0443 | -0.1813
        roms_doppio.nc | , level = "mean" | -69.113425 | 43.513357 | 2017-11-01T06:00:00Z | 60 | 0.0372 | -0.0887
        schism2d_0.nc | '' | 1597971 | 5485944 | 2017-01-01T03:30:00Z | 60 | 0.262953 | 0.032350
        schism2d_*.nc | , variable = "dahv" | 1597971 | 5485944 | 2017-01-02T00:00:00Z | 60 | 0.059397 | 0.018853
        fvcom_tri.nc | , level = "surface" | -122.487579 | 37.869762 | 2024-05-23T01:30:00Z | 60 | 0.034735 | -0.037677
        adcircmod_fort.64.nc | '' | 13681.721 | 6531.629 | 2000-01-03T22:00:00Z | 252000 | -0.006416 | -0.003384
        midc_raw.txt | , speed = "Avg Wind Speed @ 3m", direction = "Avg Wind Direction @ 3m" | 0 | 0 | 2018-10-18T07:00:30Z | 30 | 1.385340 | -2.120407
        """)
    void aModelIsReadToThreePerCent(
            String name,
            String keys,
            double x,
            double y,
            Instant time,
            int t,
            double east,
            double north,
            @TempDir Path folder)
            throws IOException {
        double side = Math.abs(x) > 360 ? 10 : 0.001;
        Path file = Files.writeString(
                folder.resolve("case.toml"),
                String.format(
                        Locale.ROOT,
                        """
                        problem = { velocity = { file = '%s/%s' %s }, start = %s, end_time = %d }
                        domain = { coordinates = "%s", box = [[%f, %f], [%f, %f]] }
                        """,
                        MODELS,
                        name,
                        keys,
                        time.minusSeconds(t),
                        Math.max(t, 60),
                        side > 1 ? "plane" : "lonlat",
                        x - side,
                        x + side,
                        y - side,
                        y + side));
        Domains.Outcome outcome = Domains.command("check", file, "--at", x + "," + y + "," + time, "--json");
        assertEquals(0, outcome.status(), outcome::errors);
        JsonArray velocity =
                JsonParser.parseString(outcome.out()).getAsJsonObject().getAsJsonArray("velocity");
        assertEquals(east, velocity.get(0).getAsDouble(), 0.03 * Math.abs(east));
        assertEquals(north, velocity.get(1).getAsDouble(), 0.03 * Math.abs(north));
    }

    @Test
    void marlboroughsPolygonsAreOneWater() {
        Domains.Outcome outcome = Domains.command("mesh", MODELS.resolve("marlborough.geojson"), "--json");
        assertEquals(0, outcome.status(), outcome::errors);
        assertEquals(
                1,
                JsonParser.parseString(outcome.out())
                                .getAsJsonObject()
                                .get("measure")
                                .getAsDouble()
                        / 2.70904e9,
                1e-3);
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
        assertEquals(0, outcome.status(), outcome::errors);
        JsonArray velocity =
                JsonParser.parseString(outcome.out()).getAsJsonObject().getAsJsonArray("velocity");
        if (grid.contains("Arakawa C")) {
            // Only v is given at this place, along the grid. The angle is the file's own there.
            double angle = 0.2893;
            assertEquals(
                    Double.parseDouble(sample.group(6)),
                    Math.cos(angle) * velocity.get(1).getAsDouble()
                            - Math.sin(angle) * velocity.get(0).getAsDouble(),
                    1e-3);
            return;
        }
        for (int axis = 0; axis < 2; axis++) {
            double expected = Double.parseDouble(sample.group((sample.group(7) == null ? 5 : 7) + axis));
            assertEquals(expected, velocity.get(axis).getAsDouble(), 0.01 * Math.abs(expected));
        }
    }
}
