package org.worldtube.app.domain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.MapProjection;
import org.worldtube.mesh.Mesh;

/** Cases in degrees and dates. */
class GeographyTest {
    private static final String BOX = """
            problem.start = 2024-02-28T12:00:00+01:00
            problem.end_time = 3600
            domain.coordinates = "lonlat"
            domain.box = [[179, -179], [59.5, 60.5]]
            """;

    private static final String COAST = """
            problem.end_time = 3600
            problem.diffusion = 1
            release.spill = { at = [-30.038, 44.975], radius = 100, mass = 1 }
            domain.file = '%s'
            domain.land = true
            domain.box = [[-30.2, -29.8], [44.9, 45.1]]
            """.formatted(Domains.EXAMPLES.resolve("coast/land.geojson"));

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "2024-03-01T11:00:00Z, 172800",
        "2024-03-01 11:00:00, 172800",
        "2024-03-01T11:00Z, 172800",
        "'\"2024-02-28 06:30-05:00\"', 1800",
        "2024-02-29, 46800",
        "2*3600, 7200"
    })
    void theEndIsADateOrSeconds(String end, double seconds) throws IOException {
        Case read = read(BOX, "problem.end_time=" + end);
        assertEquals(seconds, read.mesh().bounds().maxT());
        assertEquals("2024-02-28T11:00:00Z", read.georeference().date(0).orElseThrow());
    }

    /** At 60° a degree of longitude is 55.80 km, and one of latitude 111.41 km. */
    @Test
    void aBoxAcrossTheDateLineHasItsAreaAndItsRelease() throws IOException {
        Case read = read(BOX, "release.a={at=[-179.9, 60], mass=1}", "domain.cells=[8, 4, 1]", "problem.initial=lon");
        assertEquals(1, area(read.mesh()) / (2 * 55_800 * 111_410.0), 2e-4);
        assertEquals(6 * 8 * 4, read.mesh().cellCount());
        assertEquals(5580, read.problem().releases().values().iterator().next().x(), 1);
        assertEquals(180.1, read.problem().initial().at(5580, 4, 0), 1e-4);
        assertEquals(List.of(), read.notes());
    }

    @Test
    void aWindToTheEastKeepsItsLatitude() throws IOException {
        Case read = read(BOX, "problem.velocity=[2, 0]");
        MapProjection map = read.georeference().projection().orElseThrow();
        double[] from = map.toMetres(180.9, 60.3);
        double x = from[0] + read.problem().velocityX().at(from[0], from[1], 0);
        double y = from[1] + read.problem().velocityY().at(from[0], from[1], 0);
        assertEquals(60.3, map.latitude(x, y), 1e-10);
        assertEquals(2, Math.hypot(x - from[0], y - from[1]), 1e-9);
        assertTrue(map.longitude(x, y) > 180.9);
    }

    @Test
    void fieldsInDegreesStayWithinTheirBounds() throws IOException {
        Case read = read(BOX, "problem.velocity=[\"lat - 61\", \"sin(9*lon)\"]", "problem.source=lon*lat");
        SplittableRandom random = new SplittableRandom(1);
        for (Field field : List.of(
                read.problem().velocityX(),
                read.problem().velocityY(),
                read.problem().source())) {
            for (int trial = 0; trial < 500; trial++) {
                double x = random.nextDouble(-5e4, 5e4);
                double y = random.nextDouble(-5e4, 5e4);
                double side = Math.pow(10, random.nextDouble(0, 5));
                Range range =
                        field.range(new Bounds(x, x + side, y, y + side, 0, 1)).orElseThrow();
                double value = field.at(x + side * random.nextDouble(), y + side * random.nextDouble(), 0);
                assertTrue(range.low() <= value && value <= range.high());
                assertTrue(range.high() - range.low() < 0.01 * side);
            }
        }
    }

    /** The corners lie 1,570 km from the centre: (1570 / 12,740)² is 1.5 %. */
    @Test
    void checkStatesTheDistortionAndWarnsOfALargeOne() throws IOException {
        Domains.Outcome small = Domains.command("check", write(BOX));
        assertTrue(
                small.out().contains("+lon_0=180 +lat_0=60 +datum=WGS84, with a distortion of at most 0.00"),
                small.out());
        assertTrue(small.out().contains("from 2024-02-28T11:00:00Z to 2024-02-28T12:00:00Z"), small.out());
        assertFalse(small.errors().contains("distortion"));
        Domains.Outcome large = Domains.command("check", write(BOX), "--set", "domain.box=[[-10, 10], [-10, 10]]");
        assertTrue(large.errors().contains("distortion reaches 1.5 %"), large.errors());
    }

    @Test
    void degreesForMetresAndHoursForSecondsAreNoted() throws IOException {
        assertEquals(
                List.of(
                        "release.a.radius is in metres, not in degrees: it is 0.01 m",
                        "problem.end_time is in seconds: for hours, write \"48*3600\" or a date"),
                read(BOX, "release.a={at=[180, 60], radius=0.01, mass=1}", "problem.end_time=48")
                        .notes());
    }

    @Test
    void aRefusalTellsItsPlaceInDegrees() throws IOException {
        String message = assertThrows(BadInputException.class, () -> read(BOX, "problem.diffusion=\"180.5 - lon\""))
                .getMessage();
        Matcher told =
                Pattern.compile("is (\\S+) at lon = (\\S+), lat = (\\S+), t").matcher(message);
        assertTrue(told.find(), message);
        assertEquals(180.5 - Double.parseDouble(told.group(2)), Double.parseDouble(told.group(1)), 2e-5);
        assertEquals(60, Double.parseDouble(told.group(3)), 0.5);
    }

    @Test
    void aWarningTellsItsPlaceInDegrees() throws IOException {
        String errors = Domains.command("check", write(BOX + "problem.velocity = [1, 0]\nboundary.right.flux = 0"))
                .errors();
        Matcher told = Pattern.compile("as at lon = (\\S+), lat").matcher(errors);
        assertTrue(told.find(), errors);
        assertEquals(181, Double.parseDouble(told.group(1)), 0.01);
    }

    @Test
    void dataOfAMeshInDegreesIsRefusedWhereTheFileHasIt() throws IOException {
        Files.writeString(folder.resolve("sea.node"), "3 2 1 0\n1 10 54 1\n2 10.5 54 -1\n3 10 54.5 1\n");
        Files.writeString(folder.resolve("sea.ele"), "1 3 0\n1 1 2 3\n");
        String message = assertThrows(
                        BadInputException.class,
                        () -> read(
                                BOX,
                                "domain.box=",
                                "domain.file=sea.ele",
                                "problem.depth={field=\"node_attribute_1\"}"))
                .getMessage();
        assertTrue(message.contains("is -1 at (10.5, 54)"), message);
    }

    @Test
    void aMeshFileMayBeInDegrees() throws IOException {
        Files.writeString(
                folder.resolve("sea.poly"),
                "4 2 0 0\n1 0 0\n2 1 0\n3 1 1\n4 0 1\n4 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n0\n");
        Case read = read(BOX, "domain.box=", "domain.file=sea.poly");
        assertEquals(1, area(read.mesh()) / (111_320 * 110_570.0), 2e-4);
    }

    @Test
    void landIsSealedAndTheSeaOpenUnlessTheCaseSaysOtherwise() throws IOException {
        Case read = read(COAST, "boundary.islands.value=1");
        assertEquals(
                List.of("boundary.coast.flux=0", "boundary.islands.value=1", "boundary.sea.open=true"), walls(read));
        assertEquals(List.of("boundary.default.value=2"), walls(read(COAST, "boundary.default.value=2")));
    }

    /** The release lies 220 m off the headland, and the island 9 km away. */
    @Test
    void theShoreIsFineNearTheCloudAndCoarseElsewhere() throws IOException {
        Mesh graded = read(COAST).mesh();
        Mesh whole = read(COAST, "domain.detail=0").mesh();
        assertTrue(graded.cellCount() < whole.cellCount() / 2);
        assertEquals(1, area(graded) / area(whole), 0.01);
        String note = read(COAST).notes().get(0);
        assertTrue(note.matches(".*by up to \\d{3} m \\(\\d\\d m where the clouds go\\); islands kept: all 1"), note);
        assertTrue(read(COAST, "domain.size=8000").notes().get(0).contains("dropped: 1 of 1 islands, up to 2400 m"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | problem.end_time=2024-02-28T10:00:00Z | must be after problem.start, 2024-02-28T11:00:00Z
            false | problem.start=2024-02-30T10:00Z       | must be a date
            false | problem.start=12                      | must be a date
            false | domain.box=[[59, 60], [170, 175]]     | stay off the poles
            false | domain.box=[[-90, 90], [-60, 60]]     | too much of the Earth
            false | domain.box=[[5, 4], [1, 2]]           | [[west, east], [south, north]] in that order
            false | release.a={at=[60, 180], mass=1}      | [longitude, latitude]
            false | domain.size=0.01                      | is in metres, not in degrees
            false | domain.feature=Lake                   | is for a GeoJSON file
            true  | problem.end_time=2024-02-28T10:00:00Z | a date needs problem.start
            true  | release.spill.at=[-29.95, 45.022]     | is on land
            true  | domain.box=                           | land needs domain.box
            true  | domain.box=[[-30.1, -30], [44.9, 44.92]] | no water
            true  | domain.detail=-1                      | at least 0
            true  | domain.feature=Reef                   | there are 'Mainland', 'Island'
            """)
    void slipsAreNamed(boolean onCoast, String setting, String cause) {
        String message = assertThrows(BadInputException.class, () -> read(onCoast ? COAST : BOX, setting))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static List<String> walls(Case read) {
        return read.settings().entrySet().stream()
                .map(Object::toString)
                .filter(setting -> setting.startsWith("boundary."))
                .sorted()
                .toList();
    }

    static double area(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).sum()
                / mesh.bounds().duration();
    }

    private Case read(String text, String... settings) throws IOException {
        return CaseReader.read(write(text), List.of(settings));
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("case.toml"), text);
    }
}
