package org.worldtube.app.domain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Cases;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

/** Tables in time as the fields of a case. */
class TablesTest {
    private static final Path PUBLIC_FILES = Domains.ROOT.resolve("../shared/data");

    @TempDir
    Path folder;

    /** The pulse is far shorter than a layer, and holds three quarters of the mass. */
    @Tag("accuracy")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            release.pipe.at = [0.5, 0.5]; release.pipe.radius = 0.2; release.pipe.rate = { file = "q.csv" } | 2
            release.pipe.at = [0.5, 0.5]; release.pipe.radius = 0.2; release.pipe.rate = { file = "q.csv", interpolation = "step" } | 2.1
            define.q = { file = "tide.csv", column = "flow" }; problem.source = 4*x*q | 3
            boundary.left.flux = { file = "q.csv", column = 2 } | -2
            """)
    void theMassThatEntersIsTheTablesIntegral(String settings, double mass) throws IOException {
        Files.writeString(
                folder.resolve("q.csv"), "t;flow\n0;1\n0,3;0\n0,4;0\n0,401;1500\n0,402;0\n0,7;0\n0,7;1\n1;1,333333\n");
        Files.writeString(folder.resolve("tide.csv"), "t,flow\n0,0\n0.4,3\n1,0\n");
        Case study = Cases.square(
                folder,
                settings
                        + "; problem.diffusion = 0.1; boundary.default.flux = 0; domain.cells = [3, 3, 3]; adapt.levels = 0");
        assertEquals(mass, firstLevel(study).row().mass(), 5e-3 * Math.abs(mass));
    }

    /** The wind turns from west to south, so the cloud's centre follows a parabola. */
    @Test
    void aCloudMovesByTheWindsIntegral() throws IOException {
        Files.writeString(
                folder.resolve("mast.csv"),
                "time,speed (km/h),direction\n2024-03-01 01:00+01:00,1.44,270\n2024-03-01 00:00:01Z,1.44,180\n");
        Case study = Cases.square(folder, """
                problem.start = 2024-03-01T00:00:00Z; problem.velocity = { file = "mast.csv" };
                define.cloud = exp(-40*((x - 0.4 - 0.4*t + 0.2*t^2)^2 + (y - 0.4 - 0.2*t^2)^2));
                problem.initial = cloud; problem.exact = cloud; boundary.default.value = cloud;
                domain.cells = [8, 8, 3]; adapt.levels = 0""");
        double error = firstLevel(study).row().error().orElseThrow();
        assertTrue(error < 0.03, "error " + error);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            problem.decay = { file = "q.csv", colum = "q" } | the nearest is 'column'
            problem.decay = { file = "q.csv", speed = "q" } | problem.decay.speed: is for a wind
            problem.velocity = { file = "q.csv", column = "q" } | a wind needs speed and direction
            problem.velocity = { file = "q.csv", speed = "q" } | problem.velocity.direction: is required
            problem.decay = { file = "q.csv", time_zone = "Mars" } | problem.decay.time_zone: 'Mars' is no time zone
            problem.depth = { file = "q.csv" } | q.csv:2: '0' in column 'q' must be above 0
            problem.decay = { file = "q.csv" }; problem.steady = true | steady
            problem.decay = { file = "q.csv" }; problem.end_time = 2 | values from t = 0 to t = 1, but the run needs them from t = 0 to t = 2
            """)
    void refusalsNameTheKey(String settings, String words) throws IOException {
        Files.writeString(folder.resolve("q.csv"), "t,q\n0,0\n1,1\n");
        String message = String.valueOf(assertThrows(BadInputException.class, () -> Cases.square(folder, settings))
                .getMessage());
        assertTrue(message.contains(words), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"columns", "variables"})
    void aWindFromComponentsJoinsAnExpression(String key) throws IOException {
        Files.writeString(folder.resolve("wind.txt"), "t a b\n0 1 2\n1 3 6\n");
        Problem problem = Cases.square(
                        folder,
                        "define.wind = { file = 'wind.txt', " + key + " = ['b', 'a'] }; problem.velocity = 0.5*wind")
                .problem();
        assertEquals(2, problem.velocityX().at(0, 0, 0.5));
        assertEquals(1, problem.velocityY().at(0, 0, 0.5));
    }

    @Test
    void aBuoysWind() {
        Path file = described("ndbc_41008_cwind.txt", 6432, "2018-06-17T00:00:00Z", "2018-08-01T14:50:00Z");
        Case study = Cases.square(
                folder,
                "problem.start = 2018-06-17T00:00:00Z; problem.end_time = 2018-08-01T14:50:00Z; domain.cells = [1, 1, 1];"
                        + "problem.velocity = { file = '" + file + "', speed = 'WSPD', direction = 'WDIR' }");
        Problem problem = study.problem();
        Bounds all = study.mesh().bounds();
        // The file's first row of data: 6.0 m/s from 158 degrees.
        assertEquals(-2.24764, problem.velocityX().at(0, 0, all.maxT()), 1e-5);
        assertEquals(5.56310, problem.velocityY().at(0, 0, all.maxT()), 1e-5);
        Range north = problem.velocityY().range(all).orElseThrow();
        assertTrue(north.low() >= -14.1 && north.high() <= 14.1, north::toString);
        assertTrue(study.notes().toString().contains("'WSPD' has 99 on line 2186"), study.notes()::toString);
    }

    @Test
    void aRiversDischarge() {
        Path file = described("usgs_02177000_discharge.rdb", 31, "2012-09-01T00:00:00Z", "2012-10-01T00:00:00Z");
        Case study = Cases.square(
                folder,
                "problem.start = 2012-09-18T00:00:00Z; problem.end_time = 86400;" + "problem.source = { file = '" + file
                        + "', column = '01_00060_00003' }");
        assertEquals((1470 + 1220) / 2.0, study.problem().source().at(0, 0, 43200), 1e-9);
    }

    private static Path described(String name, int rows, String first, String last) {
        Path file = PUBLIC_FILES.resolve(name);
        Domains.need(Files.exists(file), file.toString());
        JsonObject table = JsonParser.parseString(
                        Domains.command("mesh", file, "--json").out())
                .getAsJsonObject();
        assertEquals(rows, table.get("rows").getAsInt());
        assertEquals(first, table.get("first").getAsString());
        assertTrue(Domains.command("mesh", file).out().contains("from " + first + " to " + last));
        return file;
    }

    private static Level firstLevel(Case study) {
        return study.study().iterator().next();
    }
}
