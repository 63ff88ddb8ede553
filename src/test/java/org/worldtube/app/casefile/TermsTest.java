package org.worldtube.app.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.adapt.Level;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;

/** The terms beyond wind, diffusion and decay, from the keys to known solutions. */
class TermsTest {
    private static final Path ROOT = Path.of(System.getProperty("worldtube.root"));
    /** Sand for x below 0.5 and clay from there to 2, both also "ground"; the wall x = 0 is "inlet". */
    private static final String ZONES = "domain.box=; domain.file='"
            + ROOT.resolve("mesh/src/test/resources/inputs/zones-41.msh")
                    .toString()
                    .replace('\\', '/') + "'";

    private static final String ONE_SOLVE = "; domain.cells=[3, 3, 3]; adapt.levels=0";

    @TempDir
    Path folder;

    @Test
    void theCoolingPipeMatchesItsTwoPointProblem() {
        Solution solution = last(example("cooling"));
        assertEquals(1, solution.at(2, 0.5, 1) / 571.25, 0.01);
        assertEquals(1, solution.at(5, 0.5, 1) / 555.73, 0.01);
        assertEquals(1, solution.at(10, 0.5, 1) / 412.94, 0.01);
    }

    @Test
    void smithAndHuttonsProfileComesRound() {
        Case study = example("smith-hutton");
        Solution solution = last(study);
        assertTrue(solution.errorAgainst(study.problem().exact().orElseThrow()) < 0.01);
        assertEquals(1 + Math.tanh(10 * (1 - 2 * 0.4)), solution.at(0.4, 0, 1), 0.04);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            problem.form=advective; problem.velocity=['sin(3*x) - 2*x', '1 - 3*y^2']; boundary.default.inflow=3
            problem.form=advective; problem.velocity=['x*(1-x)', 0]; problem.depth=1+x+t; boundary.default.flux=0
            problem.velocity=['2*t - 1', 0]; boundary.default.inflow=3
            problem.form=advective; problem.velocity=['sin(2*pi*t)', 0]; boundary.default.inflow=3
            problem.depth=1+x; boundary.default.transfer=5; boundary.default.ambient=3
            """)
    void aUniformPhiStaysUniform(String settings) {
        Solution solution = last(square("problem.initial=3; problem.diffusion=0.01; " + settings + ONE_SOLVE));
        assertEquals(3, solution.range().low(), 1e-6);
        assertEquals(3, solution.range().high(), 1e-6);
    }

    /** Each solution is a quadratic, which the default space holds. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x^2 + 5*y^2 + 32*t | problem.diffusion=[1, 3]
            x*y + x^2 + 6*t | problem.diffusion=[[2, 1], [1, 3]]
            (x - t/2)^2 | problem.velocity=[2, 0]; problem.retardation=4
            x + 2*t | problem.depth=3; problem.source=6
            (x - 2*t)^2 + 5*y^2 + 3.2*t | problem.velocity=[2, 0]; problem.dispersivity=[0.3, 0.1]
            """)
    void eachCoefficientIsItsTermOfTheEquation(String exact, String settings) {
        Case study = square("define.u=" + exact + "; problem.initial=u; problem.exact=u; boundary.default.value=u; "
                + settings + ONE_SOLVE);
        assertEquals(0, last(study).errorAgainst(study.problem().exact().orElseThrow()), 1e-6);
    }

    @Test
    void layersAreResistancesInSeries() {
        Solution solution = last(square(ZONES + "; problem.steady=true; problem.diffusion=2; region.Clay.diffusion=0.1;"
                + " region.clay.depth=3; boundary.inlet.value=0; boundary.default.flux=-(x > 2 - 1e-9)"));
        assertEquals(0.5 / 2, solution.at(0.5, 0.3, 1), 1e-5);
        assertEquals(0.5 / 2 + 1.5 / (3 * 0.1), solution.at(2, 0.3, 1), 1e-4);
    }

    @Test
    void allThatIsReleasedEntersEvenInACorner() {
        Solution solution = last(square("problem.diffusion=0.1; boundary.default.flux=0; release.spill.at=[0, 0];"
                + " release.spill.mass=2; release.spill.radius=0.1; release.leak.at=[0.5, 1]; release.leak.rate=6*t"
                + ONE_SOLVE));
        assertEquals(2, solution.massBalance().initial(), 1e-3);
        assertEquals(3, solution.massBalance().source(), 1e-3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            problem.depth=0 | problem.depth: is 0, but must be above 0
            problem.depth=max(0, x - 0.5) | problem.depth: is 0 at x = 0.
            problem.retardation=-1 | problem.retardation: is -1, but must be above 0
            problem.diffusion=[[1, 0.5], [0.4, 1]] | problem.diffusion: is not symmetric: xy is 0.5, and yx is 0.4
            problem.diffusion=[[1, 2], [2, 1]] | problem.diffusion: is negative in one direction, with the eigenvalue -1
            problem.diffusion=[[1, '2*x'], ['x*2', 1]] | problem.diffusion: at x = 0.
            problem.diffusion=[1, -1] | problem.diffusion: is -1, but must be at least 0
            problem.diffusion=[[1, 0], 1] | problem.diffusion: must be a field, [xx, yy] or [[xx, xy], [xy, yy]]
            problem.dispersivity=10 | problem.dispersivity: must be two lengths
            problem.form=advectiv | the nearest is 'advective'
            region.clay.decay=1 | region.clay: the domain has no regions
            release.well.at=[2, 0]; release.well.mass=1 | release.well.at: [2, 0] is outside the domain
            release.well.at=[0, 0] | release.well: needs exactly one of rate and mass
            release.well.mass=1 | release.well.at: is required
            release.well.at=[0, 0]; release.well.rate=x | release.well.rate: may depend on t
            release.well.at=[0, 0]; release.well.rate=1; release.well.radius=0 | release.well.radius: must be above 0
            release.well.at=[0, 0]; release.well.rate=1; release.well.radius=1e9 | release.well.radius: must be at most
            boundary.left.transfer=-1 | boundary.left.transfer: is -1, but must be at least 0
            boundary.left.value=1; boundary.left.ambient=1 | boundary.left.ambient: needs transfer
            problem.steady=true; problem.source=t | problem.source: cannot depend on t in a steady problem
            problem.steady=true; release.a.at=[0, 0]; release.a.mass=1 | release.a.mass: a steady problem has no start
            problem.steady=true; problem.diffusion=1; boundary.default.flux=0 | problem.steady: nothing fixes
            problem.depth=2; method.space=spline | depth
            """)
    void aBadValueIsRefusedByItsKey(String settings, String message) {
        assertRefused(settings, message);
    }

    @Test
    void aRegionMustBeTheMeshsAndHaveOneSetOfCoefficients() {
        assertRefused(ZONES + "; region.cley.decay=1", "region.cley: unknown region 'cley'; the nearest is 'clay'");
        assertRefused(ZONES + "; region.clay.decay=1; region.ground.decay=2", "region.ground: ");
        assertRefused(ZONES + "; region.clay.end_time=1", "region.clay.end_time: unknown key");
        assertRefused(ZONES + "; region.clay.depth=1-x", "region.clay.depth: is -");
        assertEquals("1-x", square(ZONES + "; region.sand.depth=1-x").settings().get("region.sand.depth"));
    }

    @Test
    void aReleaseOnLandIsRefused() {
        String message = assertThrows(
                        BadInputException.class,
                        () -> example("plume", "release.spill.at=[0, 0.1]", "release.spill.rate=1"))
                .getMessage();
        assertTrue(message.contains("release.spill.at: [0, 0.1] is outside the domain"), message);
    }

    @Test
    void aSteadyCaseIsOneLayerOfUnitTime() {
        Case study = square("problem.steady=true; problem.end_time=50; problem.diffusion=1; domain.cells=[4, 3]");
        assertEquals(1, study.mesh().bounds().maxT());
        assertEquals(6 * 4 * 3, study.mesh().cellCount());
        assertTrue(
                study.notes().get(0).contains("problem.end_time"), study.notes().toString());
    }

    private void assertRefused(String settings, String expected) {
        String message =
                assertThrows(BadInputException.class, () -> square(settings)).getMessage();
        assertTrue(message.contains(expected), message);
    }

    private Case square(String settings) {
        return Cases.square(folder, settings);
    }

    private static Case example(String name, String... settings) {
        return CaseReader.read(ROOT.resolve("examples/" + name + ".toml"), List.of(settings));
    }

    private static Solution last(Case study) {
        Solution last = null;
        for (Level level : study.study()) {
            last = level.solution();
        }
        return Objects.requireNonNull(last);
    }
}
