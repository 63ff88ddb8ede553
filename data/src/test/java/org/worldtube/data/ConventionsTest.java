package org.worldtube.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.data.internal.cf.Mask;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.fem.Field;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.MapProjection;

/** Small files that each use one rule of CF, UGRID, PROJ or HDF5. The .cdl beside each says what is right. */
class ConventionsTest {
    private static final Bounds HOUR = new Bounds(0, 2, 0, 2, 0, 3600);

    /** The places are PROJ 9.1's, to a metre; the rest is what interpolating in one cell of up to 400 km costs. */
    @ParameterizedTest
    @CsvSource({
        "tmerc-sphere, '', 10, 40.2, 22239, 3",
        "web-mercator, '', 10, 55, 0, 3",
        "proj-R-datum, '', -75, 35, 0, 20",
        "proj-rf, '', 10, 55, 0, 5",
        "towgs84, '', 0.5, 51.5, 0, 1",
        "group-crs, '', 10, 55, 0, 20",
        "placed, feet, -95.4, 29.7, 0, 1",
        "placed, british, 0.5, 51.5, 0, 1",
        "placed, radians, 8.6, 54.43099, 0, 1"
    })
    void aGridLiesWhereProjPutsIt(
            String name, String choices, double longitude, double latitude, double expected, double metres) {
        MeasuredField read = onEarth(name, choices, longitude, latitude);
        assertEquals(expected, read.components().get(0).at(0, 0, 0), metres);
        assertEquals(List.of(), read.notes());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        packed-clock    | ``        | 0    | 1410  | no grid
        month-lengths   | ``        | 0    | 60    | a model's calendar
        reference-time  | ``        | 3600 | 1     | no grid
        variants        | forecast  | 3600 | 1     | no grid
        fvcom-ideal     | q         | 3600 | 1     | have no date
        time-bounds     | ``        | 0    | 10    | hold out to their bounds
        time-mean       | ``        | 3600 | 5.4166667 | 'mean' over time
        variants        | daily     | 3600 | 1     | in the middle of each record's bounds
        variants        | total     | 0    | 12    | 'sum' over time, and is taken as the value at
        unsigned-range  | ``        | 0    | 200   | ``
        variants        | wide      | 0    | 40000 | ``
        variants        | top       | 0    | 200   | ``
        variants        | signed    | 0    | -56   | ``
        fill-range      | ``        | 0    | 5     | ``
        variants        | high_mark | 0    | 5     | ``
        variants        | huge_mark | 0    | 5     | ``
        variants        | deep      | 0    | -4000 | beyond its _FillValue, such as -4000
        unit-cm2        | ``        | 0    | 1     | from 'cm2 s-1' to m2/s
        variants        | decay     | 0    | 0.01  | from 'day-1' to 1/s
        variants        | discharge | 0    | 2     | from 'm3/h' to m3/s
        millimolar      | ``        | 0    | 2     | in 'mM', which is not converted
        variants        | rate      | 0    | 3     | in 'kg/h', which is not converted
        variants        | count     | 0    | 3     | in 'cm-3', which is not converted
        hdf5-fill       | ``        | 0    | 5     | ``
        opaque          | ``        | 0    | 1     | ``
        hdf5-paged      | ``        | 3600 | 611   | have no date
        hdf5-user-block | ``        | 3600 | 611   | have no date
        """)
    void aValueIsRightAndItsNoteSaysWhatWasAssumed(
            String name, String choices, double t, double expected, String note) {
        MeasuredField read = inPlane(name, choices);
        assertEquals(expected, read.components().get(0).at(1, 1, t), 1e-6);
        assertTrue(
                note.isEmpty()
                        ? read.notes().isEmpty()
                        : read.notes().toString().contains(note),
                read.notes()::toString);
    }

    @Test
    void aLongListOfVelocitiesIsCutShort() {
        try (NetcdfFile file = NetcdfFile.open(Samples.file("pairs"))) {
            List<String> lines = file.describe().stream()
                    .filter(line -> line.startsWith("Velocity"))
                    .toList();
            assertEquals(
                    List.of("Velocity:   variables = [\"u_19\", \"v_19\"]", "Velocity:   and 5 more"),
                    lines.subList(19, lines.size()));
        }
    }

    @Test
    void aPageOfChunksThatWasNeverWrittenHasTheFillValue() {
        Field read = Samples.scalar("pages", "", Georeference.NONE, new Bounds(0, 8, 0, 8, 0, 29))
                .components()
                .get(0);
        for (int t = 0; t < 30; t++) {
            assertEquals(t < 2 || t >= 28 ? 81 * t + 9 * 7 + 3 : -7, read.at(3, 7, t));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "placed, unshifted, 0.5, 51.5, its datum is not shifted",
        "placed, figureless, 0.5, 51.5, no figure of the Earth",
        "lone-component, vomecrty, 0, 0, is not turned"
    })
    void aDoubtIsNoted(String name, String choices, double longitude, double latitude, String note) {
        List<String> notes = onEarth(name, choices, longitude, latitude).notes();
        assertTrue(notes.toString().contains(note), notes::toString);
    }

    @Test
    void whatWouldBeMisreadIsRefusedByName() {
        assertRefused("several periods in 'ahead'", () -> inPlane("variants", "runs level=1"));
        assertRefused("month_lengths", () -> inPlane("variants", "martian"));
        assertRefused("it covers 2023-03-02T00:00:00Z to", () -> inPlane("variants", "shifted"));
        assertRefused("prime meridian", () -> onEarth("placed", "french", 5, 2));
        assertRefused("components in two files", () -> onEarth("lone-component", "uoce", 0, 0));
    }

    @Test
    void whatIsRefusedCanStillBeTakenWhereItIsRight() {
        assertEquals(
                12,
                onEarth("wrf-moving", "record=0", 12, 22).components().get(0).at(0, 0, 0),
                0.05);
        assertEquals(
                1,
                onEarth("lone-component", "uoce axes=grid", 0, 0)
                        .components()
                        .get(0)
                        .at(0, 0, 0),
                1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bits", "three", "denied", "options", "legend", "standard"})
    void aMaskSaysWhereTheWaterIs(String name) {
        try (Dataset file = Dataset.open(Samples.file("small/variants"))) {
            Variable mask = file.variable(name).orElseThrow();
            assertEquals(
                    List.of(true, true, false, false, false, false),
                    Arrays.stream(mask.readAll(6))
                            .mapToObj(Mask.water(mask)::test)
                            .toList());
        }
    }

    @Test
    void aMaskWithOtherFlagsIsRefused() {
        try (Dataset file = Dataset.open(Samples.file("small/variants"))) {
            assertRefused(
                    "'good bad'", () -> Mask.water(file.variable("quality").orElseThrow()));
        }
    }

    @Test
    void aGridHasItsWaterAndItsUnit() {
        assertArrayEquals(
                new boolean[] {true, true, false, false, false, false},
                Arrays.copyOf(((Footprint.Grid) footprint("mask-flags")).wet(), 6));
        assertArrayEquals(new double[] {-111e3, 111e3, -111e3, 111e3}, ((Footprint.Grid) footprint("proj-units")).x());
        assertArrayEquals(new double[] {5e5, 6e5, 5e5, 6e5}, ((Footprint.Grid) footprint("unit-100km")).x());
    }

    @Test
    void aMeshHasItsNodesAndItsOpenEdges() {
        assertArrayEquals(new double[] {0, 2, 2, 0}, ((Footprint.Triangles) footprint("fvcom-unused-node")).x());
        assertArrayEquals(new double[] {0, 2, 2}, ((Footprint.Triangles) footprint("ugrid-group")).x());
        assertArrayEquals(new int[] {0, 1}, ((Footprint.Triangles) footprint("ugrid-edges-transposed")).openEdges());
    }

    private static MeasuredField inPlane(String name, String choices) {
        Georeference dated = new Georeference(Optional.of(Instant.parse("2023-03-01T00:00:00Z")), Optional.empty());
        return Samples.scalar("small/" + name, choices, dated, HOUR);
    }

    private static MeasuredField onEarth(String name, String choices, double longitude, double latitude) {
        Georeference place =
                new Georeference(Optional.empty(), Optional.of(MapProjection.centredAt(longitude, latitude)));
        return Samples.scalar("small/" + name, choices, place, HOUR);
    }

    private static Footprint footprint(String name) {
        try (NetcdfFile file = NetcdfFile.open(Samples.file("small/" + name))) {
            return file.footprint(false, null);
        }
    }

    private static void assertRefused(String cause, Executable reading) {
        String message = assertThrows(BadInputException.class, reading).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
