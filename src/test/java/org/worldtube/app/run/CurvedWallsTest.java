package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies on Gmsh meshes with curved edges or overlapping groups, against exact solutions. */
class CurvedWallsTest {
    private static final Path CASES = Runs.resources().resolve("curved");

    @TempDir
    Path out;

    @ParameterizedTest
    @ValueSource(strings = {"dorfler", "uniform", "anisotropic"})
    void theDiscMeetsItsToleranceAndEachCheckSeesThePolygon(String strategy) throws IOException {
        assertHonest("disc", 0.01, "adapt.strategy=" + strategy);
    }

    @Tag("accuracy")
    @ParameterizedTest
    @CsvSource({
        "interface, 0.01, adapt.strategy=dorfler",
        "annulus, 0.04, adapt.strategy=dorfler",
        "annulus, 0.04, adapt.strategy=anisotropic",
        "sealed, 0.03, domain.slabs=3",
        "sealed, 0.03, domain.slabs=3 adapt.strategy=anisotropic"
    })
    void soDoHolesInterfacesAndSealedWalls(String name, double tolerance, String settings) throws IOException {
        assertHonest(name, tolerance, settings);
    }

    @ParameterizedTest
    @CsvSource({
        "disc, adapt.strategy=dorfler",
        "disc, adapt.strategy=anisotropic",
        "sealed, domain.slabs=2 method.degree=1 domain.layers=2"
    })
    void aResumedStudyEqualsAnUnbrokenOne(String name, String settings) throws IOException {
        String common = settings + " adapt.tolerance=0 adapt.check=none adapt.levels=";
        run(name, out.resolve("unbroken"), common + 2);
        run(name, out.resolve("resumed"), common + 1);
        run(name, out.resolve("resumed"), common + "2 --resume").expect(0, "resuming after level 1");
        assertEquals(Runs.table(out.resolve("unbroken")), Runs.table(out.resolve("resumed")));
    }

    @Test
    void probesAreReadFromTheCheckThatFollowedTheCurve() throws IOException {
        String said = run("disc", out, "output.probes={near=[1.9,0.2]} adapt.tolerance=0.02")
                .errors();
        Matcher answer = Pattern.compile("near +(\\S+) \\+- (\\S+)").matcher(said);
        assertTrue(answer.find(), said);
        double bar = Double.parseDouble(answer.group(2));
        assertEquals(1.5 * (4 - 1.9 * 1.9 - 0.2 * 0.2), Double.parseDouble(answer.group(1)), 2 * bar);
        assertTrue(bar < 0.05, said);
    }

    /** Its level 0 has the polygon's error of 4.7 %. */
    @Test
    void aStudyOfAReleaseThatKeptThePolygonGoesOnToTheCurve() throws IOException {
        Files.copy(CASES.resolve("checkpoint-of-polygon"), out.resolve("checkpoint"));
        run("disc", out, "--resume").expect(0, "resuming after level 0");
        List<Double> errors = column("error");
        assertTrue(errors.get(errors.size() - 1) < 0.014, errors::toString);
    }

    @Test
    void regionsMayOverlapUnlessTheySetTheSameKey() throws IOException {
        run("tags", out, "adapt.levels=0");
        assertEquals(0, column("error").get(0), 1e-10);
        Runs.run(CASES.resolve("tags.toml"), out.resolve("twice"), "region.spill.diffusion=2")
                .expect(2, "clay", "spill", "both set diffusion");
    }

    private void assertHonest(String name, double tolerance, String settings) throws IOException {
        run(name, out, settings + " adapt.check=all adapt.tolerance=" + tolerance);
        List<Double> errors = column("error");
        List<Double> checked = column("checked");
        for (int level = 0; level < errors.size(); level++) {
            double ratio = checked.get(level) / errors.get(level);
            assertTrue(ratio > 0.5 && ratio < 2, checked + " for " + errors);
        }
        assertTrue(errors.get(0) > 2 * tolerance, "the polygon would do");
        assertTrue(errors.get(errors.size() - 1) < 1.4 * tolerance, errors::toString);
    }

    private static Runs.Result run(String name, Path folder, String settings) {
        String[] words = (settings + " output.report=false output.maps=false output.frames=0").split(" ", -1);
        return Runs.run(CASES.resolve(name + ".toml"), folder, words).expect(0);
    }

    private List<Double> column(String name) throws IOException {
        List<String> lines = Files.readAllLines(out.resolve("convergence.csv"));
        int index = List.of(lines.get(0).split(",", -1)).indexOf(name);
        return lines.stream()
                .skip(1)
                .map(line -> Double.valueOf(line.split(",", -1)[index]))
                .toList();
    }
}
