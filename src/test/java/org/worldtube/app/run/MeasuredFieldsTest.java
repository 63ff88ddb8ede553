package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NetCDF files in cases. The formulas of the samples are in the script beside them. */
class MeasuredFieldsTest {
    private static final Path SAMPLES = Path.of(System.getProperty("worldtube.root"), "data/src/test/resources/netcdf");
    private static final String PLANE = """
            [define]
            wind = { file = "plane.nc" }
            [problem]
            velocity = "wind"
            end_time = 100
            [domain]
            box = [[0, 2000], [0, 1000]]
            cells = [4, 2, 1]
            [method]
            degree = 1
            [adapt]
            levels = 0
            tolerance = 0
            check = "none"
            [output]
            frames = 0
            report = false
            """;
    private static final String SEA = """
            [define]
            current = { file = "cdf1.nc" }
            wind = { file = "wrf.nc", variables = ["U10", "V10"] }
            drift = "current + 0.03*wind"
            [problem]
            velocity = "drift"
            diffusion = "hypot(drift_x, drift_y)"
            depth = { file = "adcirc.nc", variable = "depth" }
            start = 2024-03-01T01:00:00Z
            end_time = 2024-03-01T05:00:00Z
            [domain]
            coordinates = "lonlat"
            box = [[4.5, 5.6], [59.8, 60.2]]
            cells = [2, 2, 1]
            """;

    @TempDir
    private Path folder;

    @Test
    void aCurrentPlusAShareOfTheWind() throws IOException {
        JsonObject read = at(SEA, "5.6,60.1,2024-03-01T04:00:00Z");
        // 0.6° east and 0.1° north of the samples' centre, 4 hours after their start.
        double east = 1.03 * (1 + 0.3 - 0.02 + 0.4);
        double north = 1.03 * (-0.5 + 0.06 + 0.04 - 0.2);
        assertEquals(east, read.getAsJsonArray("velocity").get(0).getAsDouble(), 1e-4);
        assertEquals(north, read.getAsJsonArray("velocity").get(1).getAsDouble(), 1e-4);
        assertEquals(Math.hypot(east, north), read.get("diffusion").getAsDouble(), 1e-4);
        assertEquals(22, read.get("depth").getAsDouble(), 0.01);
        assertEquals(east / 1.03, read.getAsJsonArray("define.current").get(0).getAsDouble(), 1e-6);
        assertEquals(3 * 3600, read.get("t").getAsDouble());
    }

    @Test
    void wallsRatesAndComponentsTakeFiles() throws IOException {
        JsonObject read = at(
                PLANE,
                "1300,700,25",
                "problem.velocity=[{file='plane.nc', variable='v'}, 'wind_x - 1']",
                "boundary.left.value={file='plane.nc', variable='spike'}",
                "release.pipe={at=[500, 500], rate={file='plane.nc', variable='rate'}}");
        assertEquals(0.3, read.getAsJsonArray("velocity").get(0).getAsDouble(), 1e-12);
        assertEquals(2.4, read.getAsJsonArray("velocity").get(1).getAsDouble(), 1e-12);
        assertEquals(50, read.get("boundary.left.value").getAsDouble(), 1e-9);
        assertEquals(2, read.get("release.pipe.rate").getAsDouble(), 1e-12);
    }

    /** One node of one record is 100: a tent that reaches 100 m and 50 s, inside cells of 500 m and 100 s. */
    @Test
    void aNarrowSourceIsFoundAsItsFormulaIs() throws IOException {
        Path file = write(PLANE);
        double exact =
                massFrom(file, "'100*max(0, 1 - abs(x - 1300)/100)*max(0, 1 - abs(y - 700)/100)*(1 - abs(t - 50)/50)'");
        assertEquals(1, exact / 5e7, 0.5);
        assertEquals(1, massFrom(file, "{file='plane.nc', variable='spike'}") / exact, 0.01);
        assertEquals(2, massFrom(file, "'2*spike'") / exact, 0.02);
    }

    @Test
    void missingValuesInTheDomainAreTold() throws IOException {
        Runs.execute(
                        "check",
                        write(PLANE).toString(),
                        "--set",
                        "problem.depth={file='plane.nc', variable='h'}",
                        "--set",
                        "release.pipe={at=[1900, 500], mass=1}")
                .expect(
                        0,
                        "problem.depth: 'h' is converted from 'cm' to m",
                        " % of the domain and at release.pipe; the field has the nearest");
    }

    @Test
    void aChangedFileIsNoticedOnResuming() throws IOException {
        Path file = write(PLANE);
        Path out = folder.resolve("out");
        String initial = "problem.initial={file='plane.nc', variable='spike', record=1}";
        Runs.run(file, out, initial).expect(0);
        Path data = folder.resolve("plane.nc");
        byte[] bytes = Files.readAllBytes(data);
        // The last bytes are those of the rate, which this case does not read.
        bytes[bytes.length - 1]++;
        Files.write(data, bytes);
        Runs.run(file, out, initial, "--resume", "adapt.levels=1").expect(0);
        bytes[bytes.length - 3 * Double.BYTES - 11 * 21 * Float.BYTES - Float.BYTES] = 0x40;
        Files.write(data, bytes);
        Runs.run(file, out, initial, "--resume", "adapt.levels=2").expect(2, "problem.initial.data_checksum was");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            problem.decay=wind                                        | is a vector, but must be a scalar
            problem.velocity='wind + 1'                               | a vector can be added to another
            problem.velocity='abs(wind)*wind'                         | a vector can be added to another
            problem.velocity='wind_x'                                 | two components
            problem.velocity={file='plane.nc', variable='u'}          | a wind needs variables
            problem.decay={file='plane.nc', variables=['u', 'v']}     | one field is needed here
            problem.diffusion={file='plane.nc', variable='v'}         | but must be at least 0
            problem.decay={file='plane.nc', levle=0}                  | the nearest is 'level'
            problem.decay={file='absent.nc'}                          | absent.nc
            problem.end_time=wind_x                                   | must be one number
            problem.velocity={file='cdf1.nc', record=0}               | set domain.coordinates = "lonlat"
            release.a={at=[9, 9], rate={file='plane.nc', variable='h'}} | not on x or y
            release.a={at=[9, 9], rate='wind_x'}                      | not on x or y
            domain.box=[[0, 2100], [0, 1000]]                         | covers x from 0 to 2000, y from 0 to 1000, but not the domain's point (2100,
            """)
    void mistakesAreNamed(String setting, String cause) throws IOException {
        Runs.execute("check", write(PLANE).toString(), "--set", setting).expect(2, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,2            | must be X,Y,T
            1,x,3          | 'x' is not a number
            3000,2,3       | outside the domain
            1,2,101        | outside the run
            1,2,2024-03-01 | a date needs problem.start
            """)
    void aBadPointIsRefused(String point, String cause) throws IOException {
        Runs.execute("check", write(PLANE).toString(), "--at", point).expect(2, "--at: ", cause);
    }

    private double massFrom(Path file, String source) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        Runs.run(file, out, "define.spike={file='plane.nc', variable='spike'}", "problem.source=" + source)
                .expect(0);
        JsonObject summary = JsonParser.parseString(Files.readString(out.resolve("summary.json")))
                .getAsJsonObject();
        return summary.getAsJsonObject("budget").get("sources").getAsDouble();
    }

    private JsonObject at(String text, String point, String... settings) throws IOException {
        List<String> words = new ArrayList<>(List.of("check", write(text).toString(), "--at", point, "--json"));
        Arrays.stream(settings).forEach(setting -> words.addAll(List.of("--set", setting)));
        return JsonParser.parseString(
                        Runs.execute(words.toArray(String[]::new)).expect(0).out())
                .getAsJsonObject();
    }

    private Path write(String text) throws IOException {
        for (String name : List.of("plane.nc", "cdf1.nc", "wrf.nc", "adcirc.nc")) {
            Files.copy(SAMPLES.resolve(name), folder.resolve(name));
        }
        return Runs.write(folder, text);
    }
}
