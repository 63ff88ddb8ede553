package org.worldtube.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Field;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;

/** Files in the styles of common models, against the formulas that they were made from. */
class NetcdfFileTest {
    private static final Bounds PLANE = new Bounds(0, 2000, 0, 1000, 0, 100);

    /** The flow is linear in degrees, so only packing and the curvature of 25 km cells part the two. */
    @ParameterizedTest
    @MethodSource("org.worldtube.data.Samples#flows")
    void theFlowIsReadToTheEastAndTheNorth(Samples.Flow flow) {
        MeasuredField read = flow.read();
        SplittableRandom random = new SplittableRandom(1);
        for (int sample = 0; sample < 100; sample++) {
            double x = random.nextDouble(-3e4, 3e4);
            double y = random.nextDouble(-3e4, 3e4);
            double t = random.nextDouble(6 * 3600);
            assertArrayEquals(flow.exact(x, y, t), at(read, x, y, t), 3e-3);
            read.requireCovers(List.of(new double[] {x, y}));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"single", "tree", "roomy", "sideways"})
    void everyIndexOfChunksIsRead(String variable) {
        Field read = Samples.scalar("h5py", "surface/" + variable, Samples.at(5, 60), Samples.BOX)
                .components()
                .get(0);
        assertEquals(new Samples.Flow("", 5, 60, "").exact(2e4, 2e4, 2e4)[0], read.at(2e4, 2e4, 2e4), 1e-6);
    }

    @Test
    void aLevelAndARecordAreIndices() {
        assertArrayEquals(
                new double[] {0.6, -0.3},
                at(new Samples.Flow("hycom", -125, 48, "level=1 record=5").read(), 0, 0, 9e3),
                1e-6);
    }

    @Test
    void aRecordOfOneVariableHasNoPadding() {
        assertEquals(9, at(Samples.scalar("one-record-variable", "record=2", Georeference.NONE, PLANE), 0, 0, 0)[0]);
    }

    @Test
    void aPlaneInKilometresIsReadInMetres() {
        MeasuredField wind;
        try (NetcdfFile file = NetcdfFile.open(Samples.file("plane"))) {
            wind = file.vector(Selection.of(), Georeference.NONE, PLANE);
        }
        assertArrayEquals(new double[] {2.5, 0.234}, at(wind, 1234, 250, 77), 1e-12);
        assertFalse(wind.variesInTime());
        MeasuredField rate = Samples.scalar("plane", "rate", Georeference.NONE, PLANE);
        assertEquals(2.5, at(rate, 5, 5, 75)[0]);
        assertTrue(rate.variesInTime() && !rate.variesInSpace());
    }

    @Test
    void aPlaneCaseTakesAProjectedGridAsItIs() {
        try (NetcdfFile file = NetcdfFile.open(Samples.file("lambert"))) {
            Footprint.Grid grid = (Footprint.Grid) file.footprint(false, null);
            double x = grid.x()[24];
            double y = grid.y()[24];
            Georeference dated = new Georeference(Optional.of(Samples.START), Optional.empty());
            double[] along = at(file.vector(Selection.of(), dated, new Bounds(x, x + 1, y, y + 1, 0, 1)), x, y, 0);
            // The cone's constant is 0.8458, and the centre is 30° east of its meridian.
            double turn = Math.toRadians(0.8458 * 30);
            assertArrayEquals(
                    new double[] {Math.cos(turn) + 0.5 * Math.sin(turn), Math.sin(turn) - 0.5 * Math.cos(turn)},
                    along,
                    1e-3);
        }
    }

    @Test
    void aCurrentIsStillOnLandAndADepthCarriesOn() {
        Bounds wide = new Bounds(-2e5, 2e5, -3e4, 3e4, 0, 1);
        MeasuredField current = new Samples.Flow("hycom", -125, 48, "level=0").read(Samples.file("hycom"), wide);
        assertArrayEquals(new double[2], at(current, 1.5e5, 0, 0));
        assertTrue(current.isFilledAt(1.5e5, 0) && !current.isFilledAt(5e4, 0));
        MeasuredField extended =
                new Samples.Flow("hycom", -125, 48, "level=0 fill=nearest").read(Samples.file("hycom"), wide);
        assertEquals(1.5, at(extended, 1.5e5, 0, 0)[0], 0.01);
        assertEquals(12.5, at(Samples.scalar("plane", "h", Georeference.NONE, PLANE), 1900, 250, 0)[0], 1e-6);
    }

    @Test
    void chunksThatWereNeverWrittenAreMissing() {
        MeasuredField read = Samples.scalar("chunks", "sparse", Samples.at(5, 60), Samples.BOX);
        assertEquals(7, at(read, 3e4, 0, 0)[0]);
        assertTrue(read.isFilledAt(3e4, 0));
    }

    @Test
    void aFillValueThatIsValidCountsWhereTheOtherComponentHasAValue() {
        MeasuredField wind = new Samples.Flow("", 5, 60, "")
                .read(Samples.file("valid-fill"), new Bounds(-1e5, 1e5, -1e5, 1.6e5, 0, 1));
        assertArrayEquals(new double[] {-0.999, -0.5}, at(wind, 0, 0, 0), 1e-9);
        // The mean of the corner's neighbours, 1.9 and 1.2, and -0.1 and 0.2.
        double[] corner = Samples.at(5, 60).toPlane(7, 61.5);
        assertArrayEquals(new double[] {1.55, 0.05}, at(wind, corner[0], corner[1], 0), 1e-6);
    }

    @Test
    void anUndeclaredMarkCanBeGiven() {
        Bounds wide = new Bounds(-1e5, 1e5, -1e5, 1.6e5, 0, 1);
        Field read = Samples.scalar("refused", "marked missing=-9999", Samples.at(5, 60), wide)
                .components()
                .get(0);
        assertTrue(read.range(wide).orElseThrow().low() > -1);
    }

    @Test
    void aScalarThatIsAComponentAlongAGridSaysSo() {
        assertTrue(Samples.scalar("lambert", "x_wind", Samples.at(5, 60), Samples.BOX)
                .notes()
                .get(0)
                .contains("is not turned"));
    }

    @Test
    void theChecksumFollowsTheWindowAlone(@TempDir Path folder) throws IOException {
        Samples.Flow flow = new Samples.Flow("cdf1", 5, 60, "");
        assertEquals(
                flow.read().checksum(),
                flow.read(Samples.file("cdf2"), Samples.BOX).checksum());
        byte[] bytes = Files.readAllBytes(Samples.file("cdf1"));
        // The file ends with the last v, row by row: a corner, and 12 values before it the centre.
        bytes[bytes.length - 1]++;
        assertEquals(
                flow.read().checksum(),
                flow.read(Files.write(folder.resolve("a.nc"), bytes), Samples.BOX)
                        .checksum());
        bytes[bytes.length - 1 - 12 * Float.BYTES]++;
        assertNotEquals(
                flow.read().checksum(),
                flow.read(Files.write(folder.resolve("b.nc"), bytes), Samples.BOX)
                        .checksum());
    }

    @Test
    void aFootprintHasTheWetNodesOfItsWindow() {
        try (NetcdfFile file = NetcdfFile.open(Samples.file("hycom"))) {
            Footprint.Grid grid = (Footprint.Grid) file.footprint(true, new Bounds(-124.7, -123.2, 47.1, 47.4, 0, 0));
            assertArrayEquals(new double[] {-125, -124.5, -124, -123.5, -123}, Arrays.copyOf(grid.x(), grid.columns()));
            assertArrayEquals(
                    new boolean[] {true, true, true, false, false, true, true, true, false, false}, grid.wet());
        }
    }

    @ParameterizedTest
    @CsvSource({"adcirc, 7", "delft3d, 7", "fvcom, 0"})
    void aMeshTellsItsTrianglesAndItsOpenSide(String name, int open) {
        try (NetcdfFile file = NetcdfFile.open(Samples.file(name))) {
            Footprint.Triangles mesh = (Footprint.Triangles) file.footprint(true, null);
            assertEquals(3 * 98, mesh.corners().length);
            assertEquals(2 * open, mesh.openEdges().length);
            assertTrue(Arrays.stream(mesh.openEdges()).allMatch(node -> mesh.y()[node] < 59.5));
        }
    }

    @Test
    void aDescriptionHasWhatACaseNeeds() {
        try (NetcdfFile file = NetcdfFile.open(Samples.file("hycom"))) {
            assertEquals(
                    List.of(
                            "Format:     NetCDF-4",
                            "Grid:       a regular grid of 13 by 9 nodes",
                            "Extent:     longitude 232 to 238, latitude 46 to 50",
                            "Times:      13 along 'time': 2024-02-29T21:00:00Z to 2024-03-01T09:00:00Z",
                            "Velocity:   variables = [\"water_u\", \"water_v\"]"),
                    file.describe().subList(0, 5));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            era5     | 0    | 50 | ``                   | 2 velocities: ["u10", "v10"], ["u100", "v100"]
            era5     | 0    | 50 | v10 u10              | to the east or along x, and then
            era5     | 0    | 50 | u10 w                | no variable of numbers 'w', but 'u10'
            hycom    | -125 | 48 | ``                   | 2 levels along 'depth', from 0 to 50 m
            hycom    | -125 | 48 | level=2              | level = 0 to 1
            hycom    | -122.5 | 48 | level=0            | no value around the domain in record 3
            hycom    | 5    | 60 | level=0              | covers longitude 232 to 238, latitude 46 to 50
            cdf1     | 5    | 60 | level=1              | one level only
            cdf1     | 5    | 60 | record=3             | from 0 to 2
            nemo     | 5    | 60 | ``                   | axes = "grid"
            plane    | 5    | 60 | ``                   | no grid_mapping
            refused  | 6.5  | 61 | marked v             | the value -9999, past the limit of 500
            refused  | 5    | 60 | u stress             | 'Pa', which is no unit of speed
            chunks   | 5    | 60 | ``                   | give variables
            """)
    void aVectorInDoubtIsRefused(String name, double longitude, double latitude, String choices, String cause) {
        assertRefused(name, cause, () -> new Samples.Flow(name, longitude, latitude, choices).read());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            refused  | ``               | choose one with variable
            refused  | members level=0  | 'member', 'height'
            refused  | stations level=0 | stations, tracks and scattered points are not read
            refused  | monthly          | 'months since 2024-01-01' is not read
            refused  | repeated         | records 1 and 2 are both for 2024-03-01T03:00:00Z
            delft3d  | mesh2d_u1        | edges of a staggered mesh
            h5py     | surface/squeezed | compressed with lzf
            h5py     | surface/holed    | extensible array with holes
            chunks   | bomb             | larger than stated
            chunks   | huge             | holds 2000000000 bytes; the limit is 1073741824
            """)
    void whatIsNotReadIsRefusedByName(String name, String choices, String cause) {
        assertRefused(
                name,
                cause,
                () -> Samples.scalar(name, choices, Samples.at(5, 60), new Bounds(-1e5, 1e5, -1e5, 1.6e5, 0, 2e4)));
    }

    @ParameterizedTest
    @CsvSource({"GRIB1234, but GRIB", "PK123456, a zip or gzip archive", "<html>, a web page", "'', it is empty"})
    void aDownloadThatIsSomethingElseIsNamed(String content, String cause, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("wind.nc"), content);
        String message = assertThrows(BadInputException.class, () -> NetcdfFile.open(file))
                .getMessage();
        assertTrue(message.contains("is not a NetCDF file") && message.contains(cause), message);
    }

    @Test
    void dataThatFallsShortSaysWhatItCovers() {
        Samples.Flow flow = new Samples.Flow("cdf1", 5, 60, "");
        assertRefused(
                "cdf1",
                "covers 2024-03-01T00:00:00Z to 2024-03-01T06:00:00Z, but the run needs 2024-03-01T00:00:00Z to 2024-03-01T06:00:01Z",
                () -> flow.read(Samples.file("cdf1"), new Bounds(0, 1, 0, 1, 0, 6 * 3600 + 1)));
        assertRefused("cdf1", "give problem.start", () -> Samples.scalar("cdf1", "u", Georeference.NONE, PLANE));
        Bounds wide = new Bounds(-3e5, 3e5, -3e5, 3e5, 0, 1);
        for (String name : List.of("cdf1", "adcirc", "lambert")) {
            MeasuredField read = flow.read(Samples.file(name), wide);
            assertRefused(
                    name,
                    "but not the domain's point (7.6, 60)",
                    () -> read.requireCovers(List.of(Samples.at(5, 60).toPlane(7.6, 60))));
        }
    }

    private static void assertRefused(String name, String cause, Runnable reading) {
        String message = assertThrows(BadInputException.class, reading::run).getMessage();
        assertTrue(message.startsWith(Samples.file(name) + ": ") && message.contains(cause), message);
    }

    private static double[] at(MeasuredField field, double x, double y, double t) {
        return field.components().stream()
                .mapToDouble(component -> component.at(x, y, t))
                .toArray();
    }
}
