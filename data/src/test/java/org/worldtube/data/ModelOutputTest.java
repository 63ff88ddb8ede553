package org.worldtube.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;

/** Staggered grids, layers and series of files, against the formulas that they were made from. */
class ModelOutputTest {
    private static final Samples.Flow FLOW = new Samples.Flow("", 5, 60, "");
    private static final Georeference PLANE = new Georeference(Optional.of(Samples.START), Optional.empty());

    @ParameterizedTest
    @CsvSource({
        "roms-history roms-grid, layer=mean, 1",
        "nemo-v nemo-u, layer=mean, 1",
        "nemo-u nemo-v, layer=surface, 2.5",
        "nemo-u nemo-v, uoce voce layer=bottom, 0.5",
        "nemo-u nemo-v, level=1, 0.5",
        "day-2 day-0 day-1, '', 1"
    })
    void severalFilesGiveTheFlowWithinItsBounds(String names, String choices, double factor) {
        MeasuredField read = vector(names, choices, Samples.at(5, 60), Samples.BOX);
        SplittableRandom random = new SplittableRandom(1);
        for (int sample = 0; sample < 100; sample++) {
            double x = random.nextDouble(-3e4, 3e4);
            double y = random.nextDouble(-3e4, 3e4);
            double t = random.nextDouble(6 * 3600);
            read.requireCovers(List.of(new double[] {x, y}));
            for (int axis = 0; axis < 2; axis++) {
                Field component = read.components().get(axis);
                double value = component.at(x, y, t);
                assertEquals(factor * FLOW.exact(x, y, t)[axis], value, 2e-3 * factor);
                Range range = component
                        .range(new Bounds(x - 9, x + 1, y - 1, y + 9, t - 9, t + 1))
                        .orElseThrow();
                assertTrue(range.low() <= value && value <= range.high() && range.high() - range.low() < 0.01);
            }
        }
    }

    /** Its last column is land, and has 99 m/s. */
    @Test
    void aCGridCoversItsWaterAndIsStillOnLand() {
        Georeference earth = Samples.at(5, 60);
        MeasuredField read = vector("roms", "layer=surface", earth, new Bounds(-2e5, 2e5, -2e5, 2e5, 0, 3600));
        try (NetcdfFile file = open("roms")) {
            Footprint.Grid grid = (Footprint.Grid) file.footprint(true, null);
            for (int node = 0; node < grid.wet().length; node++) {
                double[] place = earth.toPlane(grid.x()[node], grid.y()[node]);
                read.requireCovers(List.of(place));
                double speed = Math.hypot(at(read, place[0], place[1], 0)[0], at(read, place[0], place[1], 0)[1]);
                assertEquals(0, speed, grid.wet()[node] ? 5 : 0.02);
            }
        }
    }

    @Test
    void aCGridInAPlaneIsTurnedToXAndY() {
        assertArrayEquals(
                new double[] {1, 2}, at(vector("plane", "", PLANE, new Bounds(0, 99, 0, 99, 0, 1)), 9, 9, 0), 1e-12);
    }

    /** The nest moves by 1 degree, and its values are the longitude. */
    @Test
    void aMovingNestIsReadWhereItIsInEachRecord() {
        Georeference earth = new Georeference(
                Optional.of(Instant.parse("2023-01-01T00:00:00Z")),
                Samples.at(12, 22).projection());
        MeasuredField read = Samples.scalar("small/wrf-moving", "", earth, new Bounds(-1e3, 1e3, -1e3, 1e3, 0, 3600));
        for (double t : new double[] {0, 1000, 3600}) {
            assertEquals(12, at(read, 0, 0, t)[0], 0.05);
        }
    }

    /** The points' layers are 5, 20 and 45 m thick, and the sigma layers 0.1 and 0.9. */
    @ParameterizedTest
    @CsvSource({"points, 4, 0, 1.142857", "middles, 6, 1, 3", "layers, 11, 1, 2", "thick, 5, 1, 2", "air, 10, 10,"})
    void theSurfaceTheBottomAndTheMean(String variable, double surface, double bottom, Double mean) {
        assertEquals(surface, column(variable + " layer=surface"), 1e-5);
        assertEquals(bottom, column(variable + " layer=bottom"), 1e-5);
        if (mean != null) {
            assertEquals(mean, column(variable + " layer=mean"), 1e-5);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "deep layer=surface, end far from the surface",
        "deep layer=mean, end far from the surface",
        "air layer=mean, in the air",
        "unknown layer=surface, which way they run"
    })
    void aLayerInDoubtIsRefused(String choices, String cause) {
        String message =
                assertThrows(BadInputException.class, () -> column(choices)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @ParameterizedTest
    @CsvSource({"layer=mean, 0.3", "hvel layer=surface, 0.5", "layer=bottom, 0", "level=2, 0.5"})
    void bothComponentsMayBeInOneVariable(String choices, double speed) {
        assertArrayEquals(
                new double[] {speed, 0},
                at(vector("bay", choices, PLANE, new Bounds(0, 2e4, 0, 1e4, 0, 9)), 1e4, 3e3, 0),
                1e-6);
    }

    @ParameterizedTest
    @CsvSource({"bay, 5", "lake, 0"})
    void anUnmarkedMeshIsOpenWhereItsFlowLeaves(String name, int edges) {
        List<String> notes = new ArrayList<>();
        try (NetcdfFile file = open(name)) {
            Footprint.Triangles mesh = (Footprint.Triangles) file.footprint(false, null, notes::add);
            assertEquals(2 * edges, mesh.openEdges().length);
            Arrays.stream(mesh.openEdges()).forEach(node -> assertEquals(2e4, mesh.x()[node]));
        }
        assertTrue(notes.toString().contains("domain.box"), notes::toString);
    }

    @ParameterizedTest
    @CsvSource({
        "day-0 day-2, there is a gap in time, day-0 day-2",
        "day-0 day-other day-2, they disagree for 2024-03-01T02:00:00Z, day-0 day-other",
        "day-0 day-between day-1 day-2, no time in common, day-0 day-between",
        "day-0 day-shifted day-2, its nodes lie elsewhere, day-0 day-shifted",
        "day-0 day-wider day-2, lon 6, day-0 day-wider",
        "day-0 ../calendar-noleap, the same calendar, day-0 calendar-noleap",
        "day-0 absent day-2, no such file, absent"
    })
    void filesThatDoNotJoinAreNamed(String names, String cause, String named) {
        String message = assertThrows(BadInputException.class, () -> vector(names, "", Samples.at(5, 60), Samples.BOX))
                .getMessage();
        assertTrue(
                message.contains(cause)
                        && Arrays.stream(named.split(" ")).allMatch(name -> message.contains(name + ".nc")),
                message);
    }

    @Test
    void whatIsWrongOutsideTheRunDoesNotMatter() {
        Bounds early = new Bounds(-1e3, 1e3, -1e3, 1e3, 0, 3600);
        assertEquals(
                vector("day-0", "", Samples.at(5, 60), early).checksum(),
                vector("day-0 day-wider", "", Samples.at(5, 60), early).checksum());
    }

    @Test
    void componentsOfTwoGridsAreRefused() {
        String message = assertThrows(
                        BadInputException.class,
                        () -> vector("nemo-u day-0", "uoce v level=0", Samples.at(5, 60), Samples.BOX))
                .getMessage();
        assertTrue(message.contains("lie on different grids"), message);
    }

    /** Copies of one hour, each with its number as its time and as its u at one node. */
    @Test
    void aThousandFilesAreJoinedAndADamagedOneIsNamed(@TempDir Path folder) throws IOException {
        byte[] bytes = Files.readAllBytes(Samples.file("models/hour"));
        ByteBuffer content = ByteBuffer.wrap(bytes);
        int time = IntStream.range(0, bytes.length)
                .filter(at -> content.getDouble(at) == 0.125)
                .findFirst()
                .orElseThrow();
        int middle = bytes.length - (25 + 13) * Float.BYTES;
        List<Path> files = new ArrayList<>();
        for (int hour = 0; hour < 1000; hour++) {
            content.putDouble(time, hour).putFloat(middle, hour / 10f);
            files.add(Files.write(folder.resolve(hour + ".nc"), bytes));
        }
        Collections.shuffle(files, new Random(1));
        Bounds run = new Bounds(-1e3, 1e3, -1e3, 1e3, 500 * 3600, 999 * 3600);
        try (NetcdfFile all = NetcdfFile.open(files)) {
            assertEquals(77.75, at(all.vector(Selection.of(), Samples.at(5, 60), run), 0, 0, 777.5 * 3600)[0], 1e-4);
        }
        Files.write(files.get(9), Arrays.copyOf(bytes, middle));
        try (NetcdfFile all = NetcdfFile.open(files)) {
            String message =
                    assertThrows(BadInputException.class, all::hasVector).getMessage();
            assertTrue(message.startsWith(files.get(9) + ": it is truncated"), message);
        }
    }

    private static double column(String choices) {
        return at(Samples.scalar("models/columns", choices, Samples.at(5, 60), Samples.BOX), 0, 0, 0)[0];
    }

    private static NetcdfFile open(String names) {
        return NetcdfFile.open(Arrays.stream(names.split(" "))
                .map(name -> Samples.file("models/" + name))
                .toList());
    }

    private static MeasuredField vector(String names, String choices, Georeference georeference, Bounds box) {
        try (NetcdfFile files = open(names)) {
            return files.vector(Samples.selection(choices), georeference, box);
        }
    }

    private static double[] at(MeasuredField field, double x, double y, double t) {
        return field.components().stream()
                .mapToDouble(component -> component.at(x, y, t))
                .toArray();
    }
}
