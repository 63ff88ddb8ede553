package org.worldtube.app.domain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.fem.Condition;
import org.worldtube.mesh.Meshes;
import org.worldtube.mesh.io.Waters;

/** Cases on the output of models: patterns of files, open edges and balanced velocities. */
class ModelCasesTest {
    private static final Path SAMPLES = Domains.ROOT.resolve("data/src/test/resources/netcdf/models");

    /** A uniform flow plus the gradient of sin(π x) y² / 4, which is 0 on the open walls. */
    private static final String CHANNEL = """
            define.s = "0.0064 + 2e-3*t"
            boundary = { top.flux = 0, bottom.flux = 0, default.open = true }
            domain.box = [[0, 1], [0, 1]]
            [problem]
            velocity = ["0.4 + pi*cos(pi*x)*y^2/4", "sin(pi*x)*y/2"]
            diffusion = 1e-3
            exact = "0.0064/s * exp(-((x - 0.3 - 0.4*t)^2 + (y - 0.5)^2) / (2*s))"
            initial = "exp(-((x - 0.3)^2 + (y - 0.5)^2) / 0.0128)"
            end_time = 1
            """;

    @TempDir
    private Path folder;

    /** The bay's flow is x / 20 km at the surface, and leaves at x = 20 km. In 2,000 s it stretches a parcel by exp(0.09). */
    @Test
    void aPatternGivesTheFlowAndItsOpenEdge() throws IOException {
        Files.copy(
                SAMPLES.resolve("bay.nc"),
                Files.createDirectory(folder.resolve("run [1]")).resolve("out.nc"));
        Files.writeString(folder.resolve("run [1]/._out.nc"), "a resource fork");
        Domains.Outcome outcome = check("""
                problem.start = 2024-03-01T00:00:00Z
                problem.end_time = 2000
                problem.velocity = { file = "run [?]/*.nc", level = "Surface" }
                """);
        assertEquals(0, outcome.status(), outcome::errors);
        assertTrue(
                outcome.out().contains("boundary.sea.open") && outcome.out().contains("problem.balance = true"),
                outcome::out);
        assertEquals(9, Double.parseDouble(outcome.out().replaceFirst("(?s).*gains or loses (\\S+) %.*", "$1")), 0.6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        problem.velocity = { file = "none*.nc" } | no file matches 'none*.nc'
        problem.velocity = { file = [] } | lists no file
        problem.velocity = { file = 'FILE', level = "top" } | "surface", "bottom" or "mean", not top
        define.q = { file = 'FILE', record = 0, level = 1, balance = true } | give problem.balance = true
        """)
    void whatCannotBeDoneIsNamed(String line, String cause) throws IOException {
        Domains.Outcome outcome = check("problem.end_time = 1\n"
                + line.replace("FILE", SAMPLES.resolve("bay.nc").toString()));
        assertEquals(2, outcome.status());
        assertTrue(outcome.errors().contains(cause), outcome::errors);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "problem.velocity = ['phi', 0]",
                "well.w = { at = [0.5, 0.5], radius = 0.1, rate = 1 }",
                "boundary.left.periodic = 'right'"
            })
    void balancingRefusesWhatItWouldUndo(String line) throws IOException {
        Domains.Outcome outcome = check(
                "problem.end_time = 1\nproblem.initial = 1\nproblem.balance = true\ndomain.box = [[0, 1], [0, 1]]\n"
                        + line);
        assertEquals(2, outcome.status());
        assertTrue(outcome.errors().contains("cannot be balanced with wells"), outcome::errors);
    }

    /** Checkpoints hold meshes from before open edges were found by their flow. */
    @Test
    void theDefaultsOfACoastHoldOnAMeshWithoutItsSea() throws IOException {
        Path file = Files.writeString(
                folder.resolve("case.toml"),
                "problem.start = 2024-03-01T00:00:00Z\nproblem.end_time = 2000\nproblem.velocity = { level = 'surface', file = '"
                        + SAMPLES.resolve("bay.nc") + "' }");
        Case bay = CaseReader.read(file, List.of());
        assertTrue(
                bay.problem().conditionsOn(bay.mesh()).stream().anyMatch(wall -> wall.kind() != Condition.Kind.FLUX));
        assertTrue(bay.problem().conditionsOn(Meshes.box(0, 1, 0, 1, 1, 1, 1, 1)).stream()
                .allMatch(wall -> wall.kind() == Condition.Kind.FLUX));
    }

    /** Two squares on a long one, whose shared corner and edge were rounded apart. */
    @Test
    void polygonsThatTouchAreOneWater() throws IOException {
        Path file = Files.writeString(folder.resolve("cells.geojson"), """
                {"type": "MultiPolygon", "coordinates": [
                  [[[0, 0], [0.3, 0], [0.3, 0.1], [0, 0.2], [0, 0]]],
                  [[[0, 0.2], [0.1, 0.166667], [0.1, 0.3], [0, 0.3], [0, 0.2]]],
                  [[[0.10000000000001, 0.166667], [0.3, 0.1], [0.3, 0.3], [0.10000000000001, 0.3], [0.10000000000001, 0.166667]]]]}
                """);
        Waters waters = Waters.ofPolygons(file, List.of(), Waters.View.WHOLE);
        assertEquals(0, waters.islandCount());
        assertTrue(waters.vertices().stream()
                .allMatch(vertex -> Math.max(Math.abs(vertex[0]), Math.abs(vertex[1])) > 16_000));
    }

    @Tag("accuracy")
    @ParameterizedTest
    @ValueSource(strings = {"conservative", "advective"})
    void aBalancedChannelCarriesItsCloudAsTheUniformFlowDoes(String form) throws IOException {
        Path file = Files.writeString(folder.resolve("case.toml"), CHANNEL);
        Level last = null;
        for (Level level : CaseReader.read(
                        file, List.of("problem.balance=true", "problem.form=" + form, "adapt.strategy=anisotropic"))
                .study()) {
            last = level;
        }
        assertEquals(0, last.row().error().orElseThrow(), 0.012);
    }

    /** Of 1.08e9, decay leaves 4.16e8, and next to nothing reaches the mouth. The advective form keeps mass only if the flow keeps water. */
    @Test
    @Tag("accuracy")
    void theBayKeepsItsMass() {
        Path bay = Domains.ROOT.resolve("../shared/cases/planned/bay.toml");
        Domains.need(Files.exists(bay), bay.toString());
        Level last = null;
        for (Level level : CaseReader.read(bay, List.of("problem.form=advective", "adapt.levels=4", "adapt.check=none"))
                .study()) {
            last = level;
        }
        assertEquals(1, last.row().mass() / 4.163e8, 0.02);
    }

    private Domains.Outcome check(String text) throws IOException {
        return Domains.command("check", Files.writeString(folder.resolve("case.toml"), text));
    }
}
