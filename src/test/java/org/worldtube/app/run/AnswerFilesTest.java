package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** The answers of whole runs, in their files and on the terminal. */
class AnswerFilesTest {
    /** A bowl that rises with time, and that the space holds exactly. */
    private static final String BOWL = """
        [define]
        bowl = "(x - 3)^2 + (y - 11)^2"
        [problem]
        initial = "bowl"
        source = 1
        end_time = 2
        [domain]
        box = [[1, 7], [9, 14]]
        cells = [3, 2, 1]
        [boundary.default]
        flux = 0
        [adapt]
        levels = 0
        [output]
        frames = 0
        report = false
        threshold = 3
        probes = { 'north, "pier"' = [4, 12] }
        """;

    private static final String PROBE = "north, \"pier\"";

    @TempDir
    Path scratch;

    private Path file;
    private Path out;
    private AnswerFilesReader read;

    @BeforeEach
    void writeTheCase() throws IOException {
        file = Runs.write(scratch, BOWL);
        out = scratch.resolve("out");
        read = new AnswerFilesReader(out);
    }

    @Test
    void otherProgramsFindTheMapsInTheirPlace() throws Exception {
        AnswerFilesReader.requireTools();
        Runs.run(file, out).expect(0, PROBE, "peak", "arrival");
        assertEquals("done", read.summary("status").getAsString());
        assertEquals(4, read.number("probes", PROBE, "peak"), 1e-6);
        assertEquals(1, read.number("probes", PROBE, "arrival"), 1e-6);
        assertEquals(0, read.number("probes", PROBE, "dose_error"), 1e-5);
        assertEquals(60, read.number("budget", "sources"), 1e-6);
        double[] expected = {4, 2, 6, 1, 1};
        double[] found = read.withXarray(4, 12).get(0);
        for (int map = 0; map < expected.length; map++) {
            assertEquals(expected[map], found[map], 0.03 * expected[map]);
        }
        assertEquals(15, read.withGdal("-geoloc", 6, 13), 0.3);
        Geometry exceeded = read.exceedance();
        assertEquals(30 - Math.PI, exceeded.getArea(), 0.1);
        assertEquals(
                3,
                ((Polygon) exceeded.getGeometryN(0))
                        .getInteriorRingN(0)
                        .getCentroid()
                        .getX(),
                0.01);
        // A second run must know all of these files for its own.
        Runs.run(file, out, "output.threshold=", "output.maps=false", "adapt.check=none")
                .expect(0, "no error bars");
        assertTrue(read.summary("probes", PROBE, "peak_error").isJsonNull());
        assertTrue(read.summary("probes", PROBE, "arrival").isJsonNull());
        assertFalse(Files.exists(out.resolve("maps.nc")) || Files.exists(out.resolve("exceedance.geojson")));
    }

    @Test
    void aCaseInDegreesGetsDegreesAndDates() throws Exception {
        AnswerFilesReader.requireTools();
        Runs.run(
                        file,
                        out,
                        "domain.coordinates=lonlat",
                        "domain.box=[[-70.2,-70],[41.5,41.6]]",
                        "domain.cells=",
                        "domain.size=8000",
                        "domain.layers=1",
                        "problem.start=2024-05-01T12:00:00Z",
                        "problem.initial=20*(lat - 41.5) + 5*(lon + 70.2)",
                        "output.probes={a=[-70.1,41.55]}")
                .expect(0, "2024-05-01T12:00:02Z");
        assertEquals(
                "2024-05-01T12:00:02Z", read.summary("probes", "a", "peak_date").getAsString());
        assertEquals(3.5, read.number("probes", "a", "peak"), 1e-3);
        assertEquals(
                41.55 + 20 * 0.01 / 12 / 3.5,
                read.summary("centre").getAsJsonArray().get(1).getAsDouble(),
                1e-4);
        assertEquals(4.35, read.withGdal("-wgs84", -70.05, 41.58), 0.02);
        assertEquals(0.015, read.exceedance().getArea(), 1e-4);
    }

    @Test
    @Tag("accuracy")
    void aPlaneIsNotTakenForLongitudesNorALabelForADate() throws Exception {
        AnswerFilesReader.requireTools();
        Runs.run(
                        file,
                        out,
                        "domain.box=[[201,207],[9,14]]",
                        "define.bowl=x - 200",
                        "output.probes=[[204,12]]",
                        "units.time=days since the spill",
                        "units.concentration=days")
                .expect(0);
        assertEquals(8, read.withGdal("-geoloc", 206, 13), 0.03);
        assertArrayEquals(new double[] {4, 2, 6, 1, 1}, read.withXarray(202, 12).get(0), 0.01);
    }

    @Test
    void theDateLineCutsTheExceedanceInTwo() throws IOException {
        Runs.run(
                        file,
                        out,
                        "domain.coordinates=lonlat",
                        "domain.box=[[179.9,-179.9],[10,10.1]]",
                        "domain.cells=",
                        "domain.size=8000",
                        "domain.layers=1",
                        "define.bowl=5",
                        "output.probes=[[180,10.05]]")
                .expect(0);
        Geometry exceeded = read.exceedance();
        assertEquals(2, exceeded.getNumGeometries());
        assertEquals(360, exceeded.getEnvelopeInternal().getWidth());
        assertEquals(0.02, exceeded.getArea(), 1e-5);
    }

    /** The grid is a square of 200 km about the North Pole, in which a degree of latitude is 111,694 m. */
    @Test
    @Tag("accuracy")
    void aDomainAroundAPoleIsMappedWhole() throws Exception {
        AnswerFilesReader.requireTools();
        Files.copy(Runs.resources().resolve("pole.nc"), scratch.resolve("pole.nc"));
        Runs.write(scratch, """
            [problem]
            initial = "2 + (90 - lat) * cos(lon * pi / 180)"
            end_time = 1
            [domain]
            file = "pole.nc"
            size = 60000
            layers = 1
            [adapt]
            levels = 0
            check = "none"
            [output]
            threshold = 0.5
            frames = 0
            report = false
            """);
        Runs.run(file, out).expect(0);
        assertEquals(8e10, read.number("budget", "initial"), 1e7);
        // The distance from the pole to the square's edge has the mean 4 ln(1 + √2) / π of half a side.
        assertEquals(360 * 1.1222 * 100_000 / 111_694, read.exceedance().getArea(), 0.3);
        assertEquals(2.5, read.withGdal("-wgs84", 0, 89.5), 0.01);
        assertEquals(1.5, read.withGdal("-wgs84", 180, 89.5), 0.01);
    }

    @Test
    void aRunThatEndsEarlySaysSoInItsSummary() throws IOException {
        Runs.run(file, out, "define.bowl=sin(x*y)", "adapt.tolerance=1e-9").expect(3);
        assertEquals("limit_reached", read.summary("status").getAsString());
        assertTrue(read.number("checked") > 0 && read.number("probes", PROBE, "peak_error") > 0);
    }

    @Test
    void aRunThatFailsAfterALevelStillHasItsSummary() throws IOException {
        Files.writeString(Files.createDirectories(out).resolve("level-01.vtu"), "someone else's");
        Runs.run(file, out, "adapt.levels=1", "adapt.strategy=uniform")
                .expect(2, "the run failed after level 0", "in the way");
        assertEquals("failed", read.summary("status").getAsString());
        assertEquals(4, read.number("probes", PROBE, "peak"), 1e-6);
    }

    @Test
    void boundsThatTheSolutionTrulyLeavesAreWarnedOf() throws IOException {
        Runs.run(file, out, "output.bounds=[-inf, 3.5]", "output.frames=2").expect(0, "output.bounds cut off");
        assertEquals(3.5, read.number("probes", PROBE, "peak"));
        assertEquals(1.5, read.number("probes", PROBE, "peak_time"), 1e-6);
        assertEquals(6 - 0.125, read.number("probes", PROBE, "dose"), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"spline", "raviart-thomas"})
    void thePapersSpacesHaveAnswersToo(String space) throws IOException {
        List<String> settings = List.of(
                "method.space=" + space,
                "method.degree=2",
                "define.bowl=x - 1",
                "adapt.strategy=uniform",
                "problem.diffusion=0.25",
                "boundary.default={value='bowl + t'}",
                "output.frames=2",
                "output.bounds=[0,inf]");
        Runs.run(file, out, settings.toArray(String[]::new)).expect(0);
        assertEquals(8, read.number("probes", PROBE, "dose"), 1e-4);
        assertEquals(2.5, read.number("budget", "walls", "right", "in"), 1e-3);
        assertEquals(0, read.number("budget", "relative_imbalance"), 1e-5);
    }

    @Test
    void aMovingWallLetsNothingThroughAndTheMapsCoverWhatItSweeps() throws IOException {
        Path piston = Path.of(System.getProperty("worldtube.root"), "examples", "piston.toml");
        Runs.run(piston, out, "adapt.levels=0", "output.threshold=-1", "output.report=false", "output.frames=0")
                .expect(0);
        assertEquals(0, read.number("budget", "walls", "piston", "out"), 1e-12);
        assertEquals(1, read.number("budget", "remaining"), 1e-3);
        assertEquals(1, read.exceedance().getArea(), 0.01);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        output.bounds=[1, 0] | output.bounds: the lower bound, 1, must be below
        output.bounds=0 | as in [0, inf]
        output.bounds=[0, nan] | must be finite
        output.bounds=[0, 2] | output.threshold: the threshold 3 cannot be passed
        output.threshold=inf | output.threshold
        output.probes.far=[0, 0] | output.probes.far: [0, 0] is outside
        output.probes.odd=[4] | must be a point
        output.probes=5 | named points
        """)
    void badQuestionsAreRefused(String setting, String message) {
        Runs.run(file, out, setting).expect(2, message);
    }
}
