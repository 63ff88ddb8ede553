package org.worldtube.data.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.worldtube.data.table.Tables.ANY;
import static org.worldtube.data.table.Tables.assertRefused;
import static org.worldtube.data.table.Tables.assertWind;
import static org.worldtube.data.table.Tables.dated;
import static org.worldtube.data.table.Tables.plain;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;

class TableFieldsTest {
    @Test
    void aWindComesFromItsDirectionAndTurnsThroughNorth(@TempDir Path folder) {
        Tables tables = new Tables(folder);
        String text = "t,speed,direction~0,10,350~2,10,10~3,4,90~4,2,SW~5,0,VRB~6,3,360~";
        List<Field> wind = tables.of(text).onlyWind(plain(0, 6));
        assertWind(0, -10 * Math.cos(Math.PI / 18), wind, 1);
        assertWind(-4, 0, wind, 3);
        assertWind(Math.sqrt(2), Math.sqrt(2), wind, 4);
        assertWind(0, -1.5, wind, 5.5);
        tables.assertNoted("for a current, give towards = true");
        tables.notes.clear();
        assertWind(2, 0, tables.of("t,Wind Dir (10s deg),Wind Spd~0,27,2~1,0,0").onlyWind(plain(0, 1)), 0);
        tables.options.towards(true);
        assertWind(4, 0, tables.of(text).wind("2", "3", plain(0, 6)), 3);
        assertEquals(List.of(), tables.notes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,Current Speed (m/s),Direction (deg)",
                "t,CurrentSpeed,CurrentDirection",
                "t,sea_water_speed,direction_of_sea_water_velocity",
                "t,SPD01,DIR01~s,cm/s,degT",
                "# ADCP at the pier~t,speed,direction",
                "t,speed,flow direction"
            })
    void aCurrentNeedsTowards(String header, @TempDir Path folder) {
        Tables tables = new Tables(folder);
        String text = header + "~0,0.5,90~1,0.5,90~";
        assertRefused("towards = true", () -> tables.of(text).wind("2", "3", dated(1)));
        tables.options.towards(true).speedUnits("none");
        assertWind(0.5, 0, tables.of(text).wind("2", "3", dated(1)), 0);
    }

    @Test
    void aUnitThatIsNotConvertedIsNoted(@TempDir Path folder) {
        Tables tables = new Tables(folder);
        assertEquals(
                2,
                tables.of("t (weeks),q (kg/h)~0,1~2,3")
                        .onlyColumn(ANY, plain(0, 2))
                        .at(0, 0, 1));
        tables.assertNoted("as they stand, in '(weeks)'");
        tables.assertNoted("'(kg/h)' must be the case's own unit");
    }

    @ParameterizedTest
    @CsvSource({
        "u (kt),0.514444444444",
        "u（ｋｍ／ｈ）,0.277777777778",
        "u [km/h],0.277777777778",
        "u_mph,0.44704",
        "u (cm s-1),0.01",
        "u (m s**-1),1",
        "u (ft/s),0.3048",
        "u (0.1 m/s),0.1",
        "u,1"
    })
    void speedsBecomeMetresPerSecond(String name, double size, @TempDir Path folder) {
        TimeTable table = new Tables(folder).of("t," + name + ",v (m/s)~0,10,1~1,10,1~");
        assertWind(10 * size, 1, table.components(name, "v", plain(0, 1)), 0.5);
    }

    @ParameterizedTest
    @CsvSource({
        "99.0,999",
        "999,270",
        "-9999,270",
        "5,-999",
        "5,990",
        "999.9,270",
        "1e20,270",
        "9.96921e36,270",
        "32767,270"
    })
    void aMarkIsNeverAWind(String speed, String direction, @TempDir Path folder) {
        Tables tables = new Tables(folder);
        assertWind(
                4,
                0,
                tables.of("t,ws,wd~0,3,270~1," + speed + "," + direction + "~2,5,270~")
                        .onlyWind(plain(0, 2)),
                1);
        tables.assertNoted("on line 3, taken as missing");
        tables.assertNoted("between t = 0 and t = 2");
    }

    @Test
    void aSummaryTellsOfTextAmongNumbers(@TempDir Path folder) {
        Tables tables = new Tables(folder);
        assertEquals(
                1,
                tables.of("t,q~0,１２~1,(2.5)~2,14~").summary().columns().get(0).missing());
        tables.assertNoted("no number, as on line 3");
    }

    @Test
    void ninetyNineMayBeAValue(@TempDir Path folder) {
        Tables tables = new Tables(folder);
        assertWind(99, 0, tables.of("t,ws,wd~0,80,270~1,99,270~2,70,270~").onlyWind(plain(0, 2)), 1);
        assertEquals(
                999,
                tables.of("t,q~0,200~1,999~2,1470~")
                        .onlyColumn(ANY, plain(0, 2))
                        .at(0, 0, 1));
        tables.options.missing(List.of("99", "999"));
        double bearing = Math.toRadians(99);
        assertWind(
                -Math.sin(bearing),
                -Math.cos(bearing),
                tables.of("t,ws,wd~0,1,99~1,1,99~").onlyWind(plain(0, 1)),
                1);
        tables.options.missing(List.of());
        assertEquals(
                -9999,
                tables.of("t,q~0,1~1,-9999~").onlyColumn(ANY, plain(0, 1)).at(0, 0, 1));
        assertEquals(List.of(), tables.notes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        t,ws,wd~0,-1,0~1,1,0 | is no speed
        t,ws,wd~0,1,400~1,1,0 | is no direction
        t,ws (m/s),wd~0,888,0~1,1,0 | faster than any wind
        t,ws (Bft),wd~0,8,0~1,1,0 | unit that is not known
        # speeds in knots, hourly~t,ws,wd~0,8,0~1,1,0 | speaks of knots
        t ws wd~kt deg~0 8 0~1 1 0 | speaks of knots
        t,u_mph,v~0,8,0~1,1,0 | speaks of mph
        t,ws (nudos),wd~0,8,0~1,1,0 | unit that is not known
        t,ws,wd (gon)~0,8,0~1,1,0 | '(gon)', which is not known
        t,ws,wd~s,m/s,degM~0,8,0~1,1,0 | 'degM', which is not known
        t,ws,wd (to)~0,8,0~1,1,0 | towards = true
        t,ws,wd,u,v~0,1,0,1,1~1,1,0,1,1 | give speed and direction
        """)
    void refusesWhatIsNoWind(String text, String words, @TempDir Path folder) {
        assertRefused(words, () -> new Tables(folder).of(text).onlyWind(dated(1)));
    }

    @Test
    void aWindIsNotConvertedWhileItsTimesAreNot(@TempDir Path folder) {
        Tables tables = new Tables(folder);
        String text = "t (h),u (km/h),v (km/h)~0,36,0~2,36,72";
        assertRefused("time_units", () -> tables.of(text).onlyWind(plain(0, 2)));
        tables.options.speedUnits("none");
        assertWind(36, 36, tables.of(text).onlyWind(plain(0, 2)), 1);
    }

    @Test
    void aRepeatedTimeIsAJumpInEitherOrder(@TempDir Path folder) {
        for (String rows : List.of("0,0~0,5~1,5~1,2~3,2~3,0", "3,0~3,2~1,2~1,5~0,5~0,0")) {
            Tables tables = new Tables(folder);
            Field rate = tables.of("t,q~" + rows).onlyColumn(ANY, plain(0, 3));
            assertArrayEquals(
                    new double[] {5, 5, 2, 2},
                    DoubleStream.of(0, 0.999, 1, 3).map(t -> rate.at(0, 0, t)).toArray());
            tables.assertNoted("taken as a jump");
        }
    }

    @Test
    void anOutageIsBridgedOnlyOnRequest(@TempDir Path folder) {
        Tables tables = new Tables(folder);
        String text = IntStream.range(0, 100)
                .filter(t -> t < 20 || t > 79)
                .mapToObj(t -> t + "," + 2 * t)
                .collect(Collectors.joining("~"));
        assertRefused(
                "no values between t = 19 and t = 80", () -> tables.of(text).onlyColumn(ANY, plain(30, 40)));
        tables.options.longestGap(61);
        assertEquals(70, tables.of(text).onlyColumn(ANY, plain(30, 40)).at(0, 0, 35), 1e-12);
        tables.assertNoted("a gap");
        tables.options.longestGap(60);
        assertRefused("longer than max_gap", () -> tables.of(text).onlyColumn(ANY, plain(0, 99)));
    }

    /** Against a walk through all rows, on times that crowd and thin out. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void valuesAndRangesAreExact(boolean stepwise, @TempDir Path folder) {
        SplittableRandom random = new SplittableRandom(1);
        for (int count = 2; count < 40; count++) {
            double[] times =
                    random.doubles(count).map(u -> Math.pow(u, 4)).sorted().toArray();
            double[] values = random.doubles(count, -1, 1).toArray();
            Tables tables = new Tables(folder);
            tables.options.stepwise(stepwise);
            Field field = tables.of(IntStream.range(0, count)
                            .mapToObj(at -> times[at] + " " + values[at])
                            .collect(Collectors.joining("~")))
                    .onlyColumn(ANY, plain(times[0], times[count - 1]));
            for (int trial = 0; trial < 30; trial++) {
                int first = random.nextInt(count - 1);
                int last = random.nextInt(first, count - 1);
                double early = trial % 3 * 0.2;
                DoubleSummaryStatistics expected =
                        Arrays.stream(values, first + 1, last + 1).summaryStatistics();
                expected.accept(between(values, first, stepwise ? 0 : early));
                expected.accept(between(values, last, stepwise ? 0 : 0.7));
                double from = between(times, first, early);
                Range range = field.range(new Bounds(0, 1, 0, 1, from, between(times, last, 0.7)))
                        .orElseThrow();
                assertEquals(between(values, first, stepwise ? 0 : early), field.at(0, 0, from), 1e-9);
                assertEquals(expected.getMin(), range.low(), 1e-9);
                assertEquals(expected.getMax(), range.high(), 1e-9);
            }
        }
    }

    private static double between(double[] numbers, int index, double share) {
        return numbers[index] + share * (numbers[index + 1] - numbers[index]);
    }
}
