package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.output.ConvergenceTable;

/** Reactions, species, periodic walls, means, wells and releases, from case files. */
class NonlinearRunTest extends InScratchFolder {
    private static final String BOX = """
        [problem]
        diffusion = 0.05
        end_time = 1
        [domain]
        box = [[0, 2], [0, 1]]
        cells = [2, 2, 2]
        [boundary.default]
        flux = 0
        [adapt]
        levels = 0
        check = "none"
        [output]
        vtu = "none"
        frames = 0
        report = false
        maps = false
        """;

    private static final String CHAIN = "species.a={decay=1, initial=1, exact='exp(-t)'};"
            + "species.b={reaction='1e-9*a', exact='1e-9*(1-exp(-t))'}";

    private static final String COUPLED = "problem.manufactured=true;problem.velocity=[0.7,-0.4];problem.end_time=0.5;"
            + "boundary.left.periodic=right;boundary.top.periodic=bottom;"
            + "species.u={exact='1+0.5*sin(pi*x-t)*cos(2*pi*y)', reaction='u*(1-1e3*v)'};"
            + "species.v={exact='1e-3*(2+cos(pi*x)*sin(2*pi*y+2*t))', reaction='v*(u-1)-100*v^2', diffusion='0.05*(1+u^2)'}";

    NonlinearRunTest() {
        super(BOX);
    }

    private Runs.Result run(String settings) {
        return Runs.run(file, out, settings.split(";"));
    }

    private double[] column(String title) {
        return ConvergenceTable.read(out.resolve("convergence.csv")).column(title);
    }

    private double summary(String... path) throws IOException {
        JsonElement element = JsonParser.parseString(Files.readString(out.resolve("summary.json")));
        for (String key : path) {
            element = element.isJsonArray()
                    ? element.getAsJsonArray().get(Integer.parseInt(key))
                    : element.getAsJsonObject().get(key);
        }
        return element.getAsDouble();
    }

    @ParameterizedTest
    @ValueSource(strings = {"problem.form=conservative", "problem.form=advective", "solver.kind=schur"})
    void solvesAPolynomialWithEveryTermNonlinear(String setting) {
        run(setting
                        + ";problem.manufactured=true;problem.exact=1+0.2*x-0.3*y+0.4*t;problem.depth=2;problem.retardation=1.5;"
                        + "problem.velocity=['phi/2','0.4-phi/4'];problem.diffusion=phi;problem.reaction=phi-phi^2;"
                        + "problem.decay=-0.2;boundary.default.flux=exact;boundary.left.value=exact;"
                        + "boundary.top={transfer=2, ambient='exact'}")
                .expect(0);
        assertTrue(column("error")[0] < 1e-6, Arrays.toString(column("error")));
        assertTrue(column("newton")[0] <= 8);
    }

    @Test
    void aTinyDaughterHasItsOwnErrorBudgetAndFiles() throws IOException {
        run(CHAIN + ";output.report=true;output.frames=2;output.vtu=last;output.probes=[[1,0.5]]")
                .expect(0);
        assertEquals(1, column("newton")[0]);
        assertTrue(summary("species", "b", "error") < 5e-3);
        assertEquals(
                column("error")[0], Math.max(summary("species", "a", "error"), summary("species", "b", "error")), 1e-9);
        assertEquals(2e-9 * (1 - Math.exp(-1)), summary("species", "b", "budget", "sources"), 1e-12);
        for (String name : List.of("report.html", "budget.csv", "probes.csv", "frames.pvd", "frame-0001.vtu")) {
            assertTrue(Files.exists(out.resolve("species/b." + name)), name);
        }
        run("problem.initial=1").expect(0);
        assertTrue(Files.notExists(out.resolve("species")));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aResumedStudyIsAnUnbrokenOne(int slabs) {
        String settings = COUPLED + ";method.degree=1;domain.slabs=" + slabs;
        run(settings + ";adapt.levels=1").expect(0);
        double[] unbroken = column("estimate");
        run(settings).expect(0);
        String said =
                run(settings + ";adapt.levels=1;--resume").expect(0, "resuming").errors();
        assertTrue(!said.contains("again on its mesh"), said);
        assertArrayEquals(unbroken, column("estimate"));
    }

    @Test
    void aMeanFixesASealedSteadyState() {
        String sealed =
                "problem.steady=true;problem.diffusion=3;problem.mean=5;domain.cells=[6,3];problem.exact=5+cos(pi*x/2);";
        run(sealed + "problem.source=0.75*pi^2*cos(pi*x/2)").expect(0);
        assertTrue(column("error")[0] < 3e-4, Arrays.toString(column("error")));
        run(sealed + "problem.source=0.75*pi^2*cos(pi*x/2)+0.1").expect(2, "problem.mean", "supply 0.2000");
    }

    @Test
    void aWellPumpsWhatAnotherInjects() throws IOException {
        run("problem.steady=true;problem.depth=3;domain.cells=[8,4];boundary.default={inflow=4};"
                        + "well.in={at=[0.6,0.5], radius=0.05, rate=-0.3, concentration=4, flow=true};"
                        + "well.out={at=[1.3,0.4], radius=0.05, rate=0.2, flow=true}")
                .expect(0);
        assertEquals(4, summary("wells", "out", "peak"), 0.04);
        assertEquals(0.2 * summary("wells", "out", "peak"), summary("budget", "pumped"), 1e-3);
        assertEquals(1.2, summary("budget", "sources"), 1e-9);
        assertEquals(0, summary("budget", "relative_imbalance"), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"adapt.levels=0", "domain.slabs=1"})
    void aLateMassDecaysFromItsTime(String setting) throws IOException {
        run(setting + ";domain.cells=[2,2,8];problem.decay=1;release.r={at=[1,0.5], radius=0.3, mass=5, time=0.4}")
                .expect(0);
        assertEquals(0, summary("budget", "initial"), 1e-12);
        assertEquals(5, summary("budget", "sources"), 1e-9);
        assertEquals(5 * Math.exp(-0.6), summary("budget", "remaining"), 0.02);
    }

    @Test
    void aMovingReleaseLeavesItsMassAlongItsPath() throws IOException {
        run("problem.diffusion=0.002;domain.cells=[8,4,4];release.r={at=['0.5+t^2', 0.5], radius=0.02, rate=3}")
                .expect(0);
        assertEquals(3, summary("budget", "sources"), 1e-9);
        assertEquals(0.5 + 1 / 3.0, summary("centre", "0"), 0.01);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        boundary.left.periodic=top | boundary.left.periodic: the periodic walls do not match
        boundary.left.periodic=right;boundary.right.value=1 | boundary.right: the wall [right] must either
        boundary.left.periodic=right;adapt.strategy=anisotropic | adapt.strategy: stretched cells cannot follow
        boundary.left.periodic=right;method.space=raviart-thomas;method.degree=1 | cannot treat periodic walls
        problem.reaction=phi^2;method.space=spline | cannot treat a reaction
        problem.reaction=log(phi) | problem.reaction: is -Infinity for the initial state
        problem.diffusion=phi-1 | problem.diffusion: is -1.00000 for the initial state
        problem.source=phi | problem.source: cannot use phi
        problem.reaction=diff(phi,x) | needs the derivative of phi by x
        species.a.reaction=b | species.a.reaction: at character 1: unknown name 'b'
        species.a={};boundary.left.value={b=1} | boundary.left.value.b: unknown species 'b'
        species.x={} | species.x: x is built in
        problem.mean=1 | problem.mean: is for a steady problem
        problem.steady=true;problem.mean=1;problem.decay=1 | its mean cannot be given
        release.r={at=[1,0.5], mass=1, time=2} | release.r.time: must be within the run
        well.w={at=[3,0.5], rate=1} | well.w.at: [3, 0.5] is outside the domain
        """)
    void refuses(String settings, String message) {
        run(settings).expect(2, message);
    }

    @Test
    @Tag("accuracy")
    void coupledPeriodicSpeciesConvergeAtTheNextOrder() {
        run(COUPLED + ";method.degree=1;domain.cells=[4,4,2];adapt.strategy=uniform;adapt.levels=2")
                .expect(0);
        assertEquals(2, column("rate")[2], 0.25);
    }

    @Test
    @Tag("accuracy")
    void aPeriodicCloudKeepsItsMassOverTenPasses() throws IOException {
        run("problem.velocity=[2,1];problem.diffusion=1e-3;problem.end_time=10;domain.cells=[4,4,40];adapt.levels=1;"
                        + "problem.initial=exp(cos(pi*x)+sin(2*pi*y));boundary.left.periodic=right;boundary.top.periodic=bottom")
                .expect(0);
        // Twice the square of the Bessel function I0(1).
        assertEquals(3.20584561, summary("budget", "initial"), 1e-5);
        assertEquals(1, column("mass")[1] / summary("budget", "initial"), 1e-6);
        assertEquals(1, summary("budget", "remaining") / summary("budget", "initial"), 1e-6);
    }

    @Test
    @Tag("accuracy")
    void aBlowUpFailsWithItsTime() {
        String said =
                run("problem.initial=1;problem.reaction=phi^2;problem.end_time=2;domain.cells=[1,1,4];method.degree=1")
                        .errors();
        assertTrue(said.matches("(?s).*Newton's method did not converge.*, t = (0\\.9|1\\.0).*"), said);
    }

    @Test
    @Tag("accuracy")
    void theBundledWaveMeetsItsTolerance() {
        Runs.run(Path.of(System.getProperty("worldtube.root"), "examples/wave.toml"), out)
                .expect(0);
        int last = column("error").length - 1;
        assertTrue(column("error")[last] < 0.01);
        assertEquals(1.25, column("checked")[last] / column("error")[last], 0.75);
    }
}
