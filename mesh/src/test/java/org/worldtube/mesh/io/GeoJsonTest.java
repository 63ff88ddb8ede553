package org.worldtube.mesh.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

class GeoJsonTest {
    /** Of one degree square beside the equator on WGS 84: 111.32 km by 110.57 km. */
    private static final double SQUARE_DEGREE = 1.23085e10;

    private static final double DISTORTION = 5e-4;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type': 'Polygon', 'coordinates': [[[0,0],[1,0],[1,1],[0,1],[0,0]]]}",
                "{'coordinates': [[[0,0,5],[0,1,5],[1,1,5],[1,1,5],[1,0,5],[0,0,5]]], 'bbox': [0], 'type': 'polygon'}",
                "{'type': 'Polygon', 'coordinates': [[[179.5,0],[-179.5,0],[-179.5,1],[179.5,1],[179.5,0]]]}",
                "{'type': 'Polygon', 'coordinates': [[[359,0],[360,0],[360,1],[359,1],[359,0]]]}",
                "{'type': 'MultiPolygon', 'coordinates': [[[[179.7,0],[180,0],[180,1],[179.7,1],[179.7,0]]],"
                        + " [[[-180,0],[-179.3,0],[-179.3,1],[-180,1],[-180,0]]]]}",
                "{'type': 'Feature', 'properties': {'a': NaN}, 'geometry': {'type': 'GeometryCollection',"
                        + " 'geometries': [{'type': 'Point', 'coordinates': [5,5]},{'type': 'Polygon', 'coordinates':"
                        + " [[[0,0],[1,0],[1,1],[0,1],[0,0]]]}]}}"
            })
    void eachSpellingOfASquareIsOnePieceOfItsArea(String text) throws IOException {
        Waters waters = Waters.ofPolygons(write(text), List.of(), Waters.View.WHOLE);
        assertEquals(1, waters.area() / SQUARE_DEGREE, DISTORTION);
        assertEquals(4, waters.outline(Waters.Detail.within(1000, List.of())).vertexCount());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void aFeatureIsPickedByNameInAnyEncoding(String encoding) throws IOException {
        Path file = write("");
        Files.writeString(file, lakes().replace('\'', '"').replace(" ", "\r\n"), Charset.forName(encoding));
        assertEquals(List.of("Vänern", "Long"), Waters.featureNames(file, List.of(), note -> {}));
        assertEquals(1, squares(file, "vänern"), DISTORTION);
        assertEquals(1, squares(file, "Va\u0308nern"), DISTORTION);
        assertEquals(2, squares(file, "7"), 2 * DISTORTION);
        assertEquals(3, squares(file, "*"), 10 * DISTORTION);
        assertTrue(assertThrows(BadInputException.class, () -> squares(file))
                .getMessage()
                .contains("They are 'Vänern', 'Long'"));
        assertTrue(assertThrows(BadInputException.class, () -> squares(file, "Short"))
                .getMessage()
                .contains("there are 'Vänern', 'Long'"));
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1251, Ладога",
        "windows-1250, Śniardwy",
        "windows-1253, Βόλβη",
        "windows-31j, 十和田湖",
        "windows-1254, İznik",
        "windows-1257, Lubāns",
        "x-windows-949, 소양호",
        "KOI8-R, Байкал",
        "EUC-JP, 琵琶湖",
        "UTF-8, دریاچه\u200cها"
    })
    void theNameThatIsAskedForTellsTheCodePage(String encoding, String name) throws IOException {
        Path file = write("");
        Files.writeString(file, lakes().replace('\'', '"').replace("Vänern", name), Charset.forName(encoding));
        List<String> notes = new ArrayList<>();
        assertEquals(List.of(name, "Long"), Waters.featureNames(file, List.of(name), notes::add));
        assertEquals(!encoding.equals("UTF-8"), notes.toString().contains("is read as " + encoding));
        assertEquals(1, squares(file, name), DISTORTION);
    }

    @Test
    void landLeavesTheRestOfTheBox() throws IOException {
        Waters.View view = new Waters.View(true, new Bounds(-0.5, 2.5, -0.5, 1.5, 0, 0));
        Waters waters = Waters.aroundPolygons(write(lakes()), List.of(), view);
        assertEquals(6 - 1.5, waters.area() / SQUARE_DEGREE, 10 * DISTORTION);
        assertEquals(1, waters.islandCount());
        assertEquals(
                List.of("coast", "islands", "sea"),
                waters.outline(Waters.Detail.within(1000, List.of())).patches().stream()
                        .map(names -> names.get(0))
                        .sorted()
                        .toList());
    }

    /** Land from latitude 0 to 1 covers half of a box of two square degrees, or none of it. */
    @ParameterizedTest
    @CsvSource({
        "-100, 100, 0, 1",
        "100, -100, 0, 1",
        "100, -100, 150, 2",
        "-170, 170, 0, 1",
        "-170, 170, 179.5, 2",
        "170, -170, 179.5, 1",
        "170, -170, 0, 2"
    })
    void aLongEdgeIsStraightUnlessItsRingIsUncutAtTheDateLine(int first, int second, double west, int water)
            throws IOException {
        Path land = write("{'type': 'Polygon', 'coordinates': [[[A,0],[B,0],[B,1],[A,1],[A,0]]]}"
                .replace("A", "" + first)
                .replace("B", "" + second));
        Waters waters =
                Waters.aroundPolygons(land, List.of(), new Waters.View(true, new Bounds(west, west + 1, -1, 1, 0, 0)));
        assertEquals(water, waters.area() / SQUARE_DEGREE, 2 * DISTORTION);
        assertEquals(
                Math.abs(first) == 170,
                waters.outline(Waters.Detail.within(1000, List.of()))
                        .notes()
                        .toString()
                        .contains("an edge over 340°"));
    }

    @Test
    void aBoxAcrossTheDateLineIsCutFromAWholeOcean() throws IOException {
        Path ocean =
                write("{'type': 'Polygon', 'coordinates': [[[-180,-90],[180,-90],[180,90],[-180,90],[-180,-90]]]}");
        Waters waters =
                Waters.ofPolygons(ocean, List.of(), new Waters.View(true, new Bounds(179.5, 180.5, 0, 1, 0, 0)));
        assertEquals(1, waters.area() / SQUARE_DEGREE, DISTORTION);
        assertEquals(
                List.of(List.of("sea")),
                waters.outline(Waters.Detail.within(1000, List.of())).patches());
        assertRefused(ocean, "choose a part of it with domain.box");
    }

    @Test
    void aTinyLoopIsMendedAndNoted() throws IOException {
        Domain domain = Domain.read(
                write("{'type': 'Polygon', 'coordinates': [[[0,0],[1,0],[1,1.001],[1.001,1],[0,1],[0,0]]]}"));
        assertEquals(1, domain.cells().measure() / SQUARE_DEGREE, DISTORTION);
        assertTrue(domain.notes().get(0).contains("crosses or touches itself at (1, 1)"), domain.notes()::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        [[[0,0],[1,1],[1,0],[0,1],[0,0]]]}              | feature 1: the outline crosses or touches itself at (0.5, 0.5)
        [[[0,0],[1,0],[1,1],[0,1]]]}                    | is not closed
        [[[0,0],[1,0],[0,0]]]}                          | fewer than 4 positions
        [[0,0],[1,0],[1,1],[0,0]]}                      | too few or too many brackets
        [[[0,0],[1,0],[1,1],[0,                         | truncated
        [[[0,0],[1,0],[1,NaN],[0,0]]]}                  | line 1, column 53: expected a coordinate
        [[[0,0],[1,0],[1,1e999],[0,0]]]}                | too large
        [[[0,0],[1,0],[1],[0,0]]]}                      | expected a coordinate
        [[[48,-125],[49,-125],[49,-124],[48,-125]]]}    | is no longitude and latitude, in that order
        [[[0,0],[1,0],[1,1],[0,0]]]} {}                 | expected the end of the file
        [[[0,0],[1,0],[1,1],[0,0]], [[5,5],[6,5],[6,6],[5,5]]]} | a hole lies outside
        []}                                             | has no Polygon
        [], 'crs': {'properties': {'name': 'EPSG:32633'}}} | its coordinate system is 'EPSG:32633'
        """)
    void damageIsRefusedWithItsCause(String ending, String cause) throws IOException {
        assertRefused(write("{'type': 'Polygon', 'coordinates': " + ending), cause);
    }

    @Test
    void limitsAreKept() throws IOException {
        assertRefused(write("{'coordinates': " + "[".repeat(100_000)), "nested deeper than the limit");
        assertRefused(write("{'coordinates': [" + "[],".repeat(2_000_001)), "limit of 2000000 positions");
        SplittableRandom random = new SplittableRandom(1);
        assertRefused(write(scribble(500, random)), "thousands of other places");
        assertRefused(write(scribble(2000, random)), "limit of 100000 places");
        assertRefused(write(scribble(20_000, random)), "limit of 4000 times its width");
        Path huge = write("");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength(200_000_001);
        }
        assertRefused(huge, "the limit for GeoJSON is 200 MB");
    }

    @Test
    @Tag("accuracy")
    void shoresPastTheLimitsOfWorkAreRefused() throws IOException {
        // The box of each slanting tooth overlaps those of hundreds.
        assertRefused(write(saw(50_000, 0.01, 0.01)), "limit of 20000000 pairs");
        assertRefused(write(saw(210_000, 0, 1e-5)), "the limit is 200000; choose a larger domain.detail");
    }

    private static String saw(int corners, double slant, double height) {
        return IntStream.range(0, corners)
                .mapToObj(at -> "[" + ((double) at / corners + at % 2 * slant) + "," + at % 2 * height + "],")
                .collect(Collectors.joining("", "{'type': 'Polygon', 'coordinates': [[[0,-1],", "[2,-1],[0,-1]]]}"));
    }

    private static String scribble(int corners, SplittableRandom random) {
        return IntStream.range(0, corners)
                .mapToObj(point -> "[" + random.nextDouble() + "," + random.nextDouble() + "],")
                .collect(Collectors.joining("", "{'type': 'Polygon', 'coordinates': [[[0,0],", "[0,0]]]}"));
    }

    private static String lakes() {
        return """
            {'type': 'FeatureCollection', 'features': [
            {'type': 'Feature', 'properties': {'NAME': 'Vänern'},
             'geometry': {'type': 'Polygon', 'coordinates': [[[0,0],[1,0],[1,1],[0,1],[0,0]]]}},
            {'type': 'Feature', 'properties': {'name': 'Buoy'}, 'geometry': null},
            {'type': 'Feature', 'id': 7, 'properties': {'name_alt': 'Other', 'name': 'Long'},
             'geometry': {'type': 'Polygon', 'coordinates': [[[2,0],[4,0],[4,1],[2,1],[2,0]]]}}]}\
            """;
    }

    private static double squares(Path file, String... names) {
        return Waters.ofPolygons(file, List.of(names), Waters.View.WHOLE).area() / SQUARE_DEGREE;
    }

    private static void assertRefused(Path file, String cause) {
        String message =
                assertThrows(BadInputException.class, () -> Domain.read(file)).getMessage();
        assertTrue(message.startsWith(file.toString()) && message.contains(cause), message);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("water.GeoJSON"), text.replace('\'', '"'));
    }
}
