package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases of the kinds that users report, against the values of right.json. Each case file says where those come from. */
@Tag("accuracy")
class ReferenceAnswersTest {
    private static final Path CASES = Runs.resources().resolveSibling("answers");

    @TempDir
    Path out;

    static Stream<String> cases() {
        return Stream.of(
                "flash", "pump", "penalty", "mixed-layer", "deposit", "deposit-transfer", "desorb", "canister", "thin");
    }

    @ParameterizedTest
    @MethodSource("cases")
    @ValueSource(strings = {"storage", "ship", "slug", "bed", "tidal-outfall", "pile", "fissure"})
    void refiningForTheAnswersGivesThem(String name) throws IOException {
        run(name, "adapt.goal=answers").expect(0);
        expectRight(name, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "river",
                "twin",
                "outlayer",
                "discharge",
                "wexler",
                "prairie",
                "shut-off",
                "heated-face",
                "first-layer",
                "near-wall"
            })
    void soDoTheDefaults(String name) throws IOException {
        run(name).expect(0);
        expectRight(name, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pump", "penalty", "deposit", "deposit-transfer", "desorb"})
    void theFieldAloneGivesThemWithinTheBars(String name) throws IOException {
        run(name, "adapt.goal=field", "adapt.strategy=anisotropic").expect(0);
        expectRight(name, 3);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void bisectionGivesThemOrFallsShort(String name) throws IOException {
        Runs.Result result = run(name, "adapt.strategy=dorfler", "adapt.tolerance=0.01", "adapt.max_dofs=60000");
        if (result.status() != 3) {
            result.expect(0);
            expectRight(name, 3);
        }
    }

    /** That arrival weighs next to nothing in the norm by which the check's solve stops. */
    @Test
    void theBarOfAnEarlyArrivalInAStiffConduitHolds() throws IOException {
        run("fracture", "adapt.goal=answers").expect(0);
        expectRight("fracture", 0);
        JsonObject near =
                read(out.resolve("summary.json")).getAsJsonObject("probes").getAsJsonObject("near");
        assertEquals(
                0.07702,
                near.get("arrival").getAsDouble(),
                3 * near.get("arrival_error").getAsDouble());
    }

    private Runs.Result run(String name, String... settings) {
        Stream<String> quiet =
                Stream.of("output.vtu=none", "output.report=false", "output.maps=false", "output.frames=0");
        return Runs.run(
                CASES.resolve(name + ".toml"),
                out,
                Stream.concat(quiet, Stream.of(settings)).toArray(String[]::new));
    }

    private void expectRight(String name, int bars) throws IOException {
        List<Executable> checks = new ArrayList<>();
        compare(
                name,
                read(CASES.resolve("right.json")).getAsJsonObject(name),
                read(out.resolve("summary.json")),
                bars,
                checks);
        assertFalse(checks.isEmpty());
        assertAll(checks);
    }

    /** Each number must be within 3 % or so many error bars; 0 is met by 3e-5. A key with dots is a path. */
    private static void compare(String path, JsonObject right, JsonObject found, int bars, List<Executable> checks) {
        for (String key : right.keySet()) {
            List<String> steps = List.of(key.split("\\."));
            JsonObject parent = found;
            for (String step : steps.subList(0, steps.size() - 1)) {
                parent = parent.getAsJsonObject(step);
            }
            String last = steps.get(steps.size() - 1);
            String place = path + "." + key;
            JsonElement expected = right.get(key);
            JsonElement actual = parent.get(last);
            if (expected.isJsonObject()) {
                compare(place, expected.getAsJsonObject(), actual.getAsJsonObject(), bars, checks);
            } else if (expected.isJsonNull() || actual.isJsonNull()) {
                checks.add(() -> assertEquals(expected, actual, place));
            } else {
                JsonElement bar = parent.get(last + "_error");
                double allowed = Math.max(
                        0.03 * (expected.getAsDouble() == 0 ? 1e-3 : Math.abs(expected.getAsDouble())),
                        bar == null || bar.isJsonNull() ? 0 : bars * bar.getAsDouble());
                checks.add(() -> assertEquals(expected.getAsDouble(), actual.getAsDouble(), allowed, place));
            }
        }
    }

    private static JsonObject read(Path file) throws IOException {
        return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    }
}
