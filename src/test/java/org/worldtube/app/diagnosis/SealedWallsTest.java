package org.worldtube.app.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.app.casefile.Cases;
import org.worldtube.app.text.Findings;

class SealedWallsTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("worldtube.root"), "examples");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [1, 0] | right
            [1, 0]; boundary.right.open=true | ``
            [1, 0]; boundary.right.flux=1 | ``
            [1, -0.05]; boundary.right.open=true | bottom
            [1, 1e-4]; boundary.right.open=true; problem.end_time=1000 | ``
            [1e-9, 0]; problem.end_time=1e9 | right
            ['sin(2*pi*t)', 0]; problem.end_time=4 | left right
            ['0.5-y', 'x-0.5'] | left right bottom top
            ['sin(pi*x)*cos(pi*y)', '-cos(pi*x)*sin(pi*y)']; problem.end_time=1e6 | ``
            ['0.5-x', '0.5-y'] | ``
            [1, 0]; problem.form=advective | ``
            [1e-9, 0]; problem.steady=true; problem.diffusion=1; boundary.left.value=1 | right
            [1, 0]; problem.depth=1e-9 | right
            ['0.4<y<0.5', 0] | right
            ['x*log(x)', 0] | ``
            """)
    void aBoxWarnsOfTheWallsThatTheWindBlowsInto(String wind, String walls) {
        assertEquals(walls, named(Cases.square(folder, "boundary.default.flux=0; problem.velocity=" + wind)));
    }

    @Test
    void aWallThatMovesWithTheWindIsNoObstacle() {
        Path piston = EXAMPLES.resolve("piston.toml");
        assertEquals("", named(CaseReader.read(piston, List.of())));
        assertEquals("piston", named(CaseReader.read(piston, List.of("problem.velocity=0", "problem.exact="))));
    }

    @Test
    void thePolygonOfAStreamlineIsNoObstacle() {
        Path plume = EXAMPLES.resolve("plume.toml");
        String form = "problem.form=conservative";
        assertEquals("", named(CaseReader.read(plume, List.of(form))));
        assertEquals("2", named(CaseReader.read(plume, List.of(form, "boundary.2="))));
        assertEquals("4", named(CaseReader.read(plume, List.of(form, "problem.velocity=[1, 0]"))));
    }

    @Test
    void theWarningHasThePlaceAndTheCure() {
        Case study = Cases.square(folder, "boundary.right.flux=0; problem.velocity=['exp(-99*(y-0.7)^2)', 0]");
        String warning = Findings.warnings(study.problem(), study.mesh()).get(0);
        assertTrue(warning.matches(".*x = 1, y = 0\\.(69|7).*\\[boundary.right] open = true.*"), warning);
    }

    @Test
    void aFailedSolveIsPutDownToASealedWallOrAConvergingWind() {
        assertTrue(cause("problem.velocity=[1, 0]; boundary.right.flux=0").contains("the sealed wall 'right'"));
        assertTrue(cause("problem.velocity=['-3*x', '-y']; problem.end_time=5").contains("multiply phi by exp(20)"));
        assertEquals("", cause("problem.velocity=['-y', 'x']; problem.end_time=500"));
    }

    private String cause(String settings) {
        Case study = Cases.square(folder, settings);
        return Findings.likelyCause(study.problem(), study.mesh()).orElse("");
    }

    private static String named(Case study) {
        return Findings.warnings(study.problem(), study.mesh()).stream()
                .map(warning -> warning.split("'", -1)[1])
                .collect(Collectors.joining(" "));
    }
}
