package org.worldtube.app.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.app.text.Findings;
import org.worldtube.fem.Field;
import org.worldtube.mesh.BadInputException;
import org.worldtube.post.diagnosis.Diagnosis;

class ManufacturedTest {
    private static final Path ROOT = Path.of(System.getProperty("worldtube.root"));
    private static final String ON = "problem.manufactured=true; ";
    private static final String WALLS = "; boundary.left.flux=exact; boundary.right.flux=' Exact';"
            + " boundary.bottom.transfer=2; boundary.bottom.ambient=exact";

    @TempDir
    Path folder;

    /** The zones are sand for x below 0.5 and clay from there to 2, both also "ground". The piston's wall moves. */
    @BeforeEach
    void copyFiles() throws IOException {
        Files.copy(ROOT.resolve("mesh/src/test/resources/inputs/zones-41.msh"), folder.resolve("zones.msh"));
        Files.copy(ROOT.resolve("examples/piston.msh"), folder.resolve("piston.msh"));
        for (String name : List.of("disc.msh", "ring.msh")) {
            Files.copy(ROOT.resolve("src/test/resources/org/worldtube/app/run/curved/" + name), folder.resolve(name));
        }
        Files.writeString(folder.resolve("tide.csv"), "t,u\n0,1\n1,2\n");
    }

    /** The default space holds a quadratic, and integrates these coefficients exactly. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "problem.diffusion=1+x; problem.decay=y; problem.velocity=['1+y', 'x+t']" + WALLS,
                "problem.diffusion=[1, 3]; problem.depth=2; problem.retardation=3; problem.velocity=[1, 1]" + WALLS,
                "problem.diffusion=[[2, 'x/2'], ['x/2', 3]]; problem.form=advective; problem.velocity=['1+x', 1]"
                        + WALLS,
                "problem.dispersivity=[0.3, 0.1]; problem.velocity=[2, -1]; problem.retardation=2" + WALLS,
                "problem.diffusion=1; problem.velocity=[1, 2]; boundary.left.inflow=exact; boundary.top.value=exact",
                "problem.diffusion=1; problem.velocity=[1, 2]; problem.end_time=3; domain.box=[[0, 2], [0, 1]]" + WALLS,
                "problem.diffusion=1; problem.velocity=[1, 0]; problem.steady=true; problem.exact=x*y+x^2;"
                        + " domain.cells=[2, 2]" + WALLS
            })
    void aQuadraticIsSolvedExactly(String settings) {
        assertSolved(square(ON + "problem.exact=1 + x*y - t*x + y^2 + t^2; domain.cells=[2, 2, 2]; " + settings));
    }

    @Tag("accuracy")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "domain.file=piston.msh; problem.end_time=; boundary.default.flux=exact",
                "domain.file=piston.msh; problem.end_time=; boundary.default.transfer=2; boundary.default.ambient=exact;"
                        + " problem.velocity=[-1, 0]; problem.form=advective",
                "domain.file=disc.msh; domain.layers=1; boundary.default.flux=exact",
                "domain.file=zones.msh; domain.layers=1; problem.exact=t + y + if(x < 0.5, x - 0.5, (x - 0.5)/4);"
                        + " problem.velocity=[0, 1]; region.ground.depth=2; region.Clay.diffusion=4; region.sand.decay=1;"
                        + " boundary.default.flux=exact"
            })
    void wallsMayMoveOrCurveAndRegionsOverlap(String settings) {
        assertSolved(square(ON + "domain.box=; problem.exact=1 + x*y - t*x + y^2; problem.diffusion=1;"
                + " problem.velocity=[1, 2]; " + settings));
    }

    /** The residual is found by differences, from the problem's own coefficients. */
    @ParameterizedTest
    @ValueSource(strings = {"conservative", "advective"})
    void everyTermMayVary(String form) {
        String all = "problem.exact=sin(x + 2*y - t); problem.depth=2 + sin(x*y + t); problem.retardation=1 + x + t^2;"
                + " problem.velocity=['1 + x*y', 'cos(x + t)']; problem.dispersivity=['1 + y', 'x/3'];"
                + " problem.diffusion=[['1 + x^2', 'x*y/2'], ['x*y/2', 'exp(y)']]; problem.decay=2 + x; problem.form=";
        assertEquals("", mismatches(square(ON + all + form + WALLS + "; boundary.bottom.transfer=2+x")));
    }

    @Test
    void theSourceIsTheOneWorkedOutByHand() {
        Path smooth = ROOT.resolve("examples/smooth.toml");
        Field byHand = CaseReader.read(smooth, List.of()).problem().source();
        Field derived = CaseReader.read(
                        smooth, List.of("problem.source=", "problem.initial=", "problem.manufactured=true"))
                .problem()
                .source();
        assertEquals(byHand.at(0.3, 0.8, 0.6), derived.at(0.3, 0.8, 0.6), 1e-14);
    }

    @Test
    void aTableInTimeMayBeAnyCoefficientButTheStorage() {
        Case study = square(ON + "problem.exact=x^2; problem.diffusion={file='tide.csv'}");
        assertEquals(-3, study.problem().source().at(0.1, 0.2, 0.5), 1e-14);
    }

    @Test
    void aDefinitionMayBeCalledExact() {
        Case study = square("define.exact=3; boundary.default.flux=exact");
        assertEquals(3, study.problem().conditionsOn(study.mesh()).get(0).data().at(0, 0, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            problem.exact= | problem.manufactured: needs problem.exact
            problem.source=1 | problem.source: cannot be given
            problem.initial=0 | problem.initial: cannot be given
            domain.box=; domain.file=zones.msh; region.clay.source=1 | region.clay.source: cannot be given
            domain.box=; domain.file=zones.msh; region.clay.depth={file='tide.csv'} | of region.clay.depth by t
            release.leak={at=[0.5, 0.5], rate=1} | release.leak: cannot be given
            problem.exact={file='tide.csv'} | the derivative of problem.exact by t
            define.tide={file='tide.csv'}; problem.depth=1+tide | the derivative of define.tide by t
            boundary.left.flux=2*exact | whole datum of a wall
            boundary.left.transfer=exact | whole datum of a wall
            problem.manufactured=false; boundary.left.flux=exact | problem.manufactured = true
            problem.steady=true | problem.exact: cannot depend on t
            """)
    void badInputIsRefused(String settings, String cause) {
        String message = assertThrows(BadInputException.class, () -> square(ON + "problem.exact=x*t; " + settings))
                .toString();
        assertTrue(message.contains(cause), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            problem.exact=abs(x - 0.5) | JUMP
            problem.exact=sin(3*x + y) + 0.01*abs(x + y/3 - t/4 - 0.4) | JUMP
            problem.exact=max(0, 0.1 - (x - 0.5)^2 - (y - 0.5)^2) | JUMP
            problem.exact=max(0, 0.1 - (x - 0.5)^2 - (y - 0.5)^2)^2 | ``
            problem.exact=t > 0.37 | JUMP
            problem.exact=x > 0.37; problem.steady=true | JUMP
            problem.exact=x - t > 0.1; problem.diffusion=0; problem.velocity=[1, 0] | ``
            problem.exact=x - t > 0.1; problem.diffusion=0; problem.velocity=[2, 0] | JUMP
            problem.exact=x; problem.diffusion=if(x < 0.4, 1, 2) | JUMP
            problem.exact=y; problem.diffusion=if(x < 0.4, 1, 2) | ``
            problem.exact=1; problem.velocity=['if(x < 0.4, 1, 2)', 0] | JUMP
            problem.exact=1; problem.velocity=['if(x < 0.4, 1, 2)', 0]; problem.form=advective | ``
            problem.exact=x; domain.box=; domain.file=zones.msh; region.clay.diffusion=1.1 | JUMP
            problem.exact=x; domain.box=; domain.file=ring.msh; region.10.diffusion=3 | JUMP
            problem.exact=x; boundary.right.open=true | WALL
            problem.exact=x; problem.velocity=[1, 0]; boundary.right.inflow=exact | WALL
            problem.exact=x; boundary.right={transfer=0, ambient='exact'} | WALL
            """)
    void whatNoDerivedDatumCanSupplyIsFound(String settings, String parts) {
        assertEquals(parts, mismatches(square(ON + "problem.diffusion=1; " + settings)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            problem.decay=0 | ``
            problem.decay=0.2 | EQUATION
            problem.diffusion=0.11 | EQUATION
            problem.initial=1.05*u | INITIAL_STATE
            boundary.left.value=0.1 | WALL
            boundary.left.flux=0 | WALL
            boundary.left.flux=0.1*diff(u, x) | ``
            boundary.left={transfer=2, ambient='-0.05*diff(u, x)'} | ``
            boundary.left={transfer=2, ambient='0.05*diff(u, x)'} | WALL
            """)
    void anExactSolutionOfAnotherProblemIsFound(String settings, String parts) {
        Case study = square("define.u=sin(pi*x)*sin(pi*y)*exp(-0.2*pi^2*t); problem.exact=u; problem.initial=u;"
                + " problem.diffusion=0.1; " + settings);
        assertEquals(parts, mismatches(study));
        assertEquals(
                parts.isEmpty() ? 0 : 1,
                Findings.warnings(study.problem(), study.mesh()).size());
    }

    @Tag("accuracy")
    @Test
    void noStoredCaseGetsAFalseAlarm() throws IOException {
        int checked = 0;
        for (String place : List.of("examples", "src/test/resources")) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(place))) {
                for (Path file :
                        files.filter(path -> path.toString().endsWith(".toml")).toList()) {
                    if (Files.readString(file).contains("\nexact")
                            && !file.toString().contains("tetgen")) {
                        assertEquals("", mismatches(CaseReader.read(file, List.of())), file.toString());
                        checked++;
                    }
                }
            }
        }
        assertTrue(checked > 60);
    }

    private static void assertSolved(Case study) {
        assertEquals("", mismatches(study));
        assertEquals(0, errors(study).get(0), 1e-7);
    }

    private static List<Double> errors(Case study) {
        List<Double> errors = new ArrayList<>();
        Field exact = study.problem().exact().orElseThrow();
        study.study().forEach(level -> errors.add(level.solution().errorAgainst(exact)));
        return errors;
    }

    private static String mismatches(Case study) {
        return Diagnosis.of(study.problem(), study.mesh()).mismatchesOfExact().stream()
                .map(mismatch -> mismatch.part().name())
                .distinct()
                .collect(Collectors.joining(" "));
    }

    private Case square(String settings) {
        return Cases.square(folder, "adapt.levels=0; adapt.check=none; solver.tolerance=1e-11; " + settings);
    }
}
