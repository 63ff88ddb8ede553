package org.worldtube.app.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Cases;
import org.worldtube.app.text.Findings;
import org.worldtube.fem.Range;
import org.worldtube.post.diagnosis.Diagnosis;

class DataBoundsTest {
    @TempDir
    Path folder;

    /** The initial state lies from 1 to 2, and the walls are sealed. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            problem.diffusion=1 | 1 | 2
            boundary.left.value=3*sin(7*t) | -3 | 3
            problem.initial=1+9*exp(-1e8*((x-0.123)^2+(y-0.456)^2)) | 1 | 10
            problem.decay=1 | 0 | 2
            problem.source=exp(-1e8*(x-0.123)^2) | 1 | Infinity
            problem.source=-1 | -Infinity | 2
            problem.source=6; problem.decay=2 | 1 | 3
            problem.source=1; problem.decay=2 | 0.5 | 2
            boundary.left.flux=-1 | 1 | Infinity
            boundary.left.flux=1 | -Infinity | 2
            problem.velocity=[1, 0] | 0 | Infinity
            problem.velocity=[1, 0]; boundary.right.open=true | 0 | 2
            problem.velocity=[1, 0]; boundary.right.open=true; boundary.left.open=true | 0 | 2
            problem.velocity=[1, 0]; boundary.right.open=true; boundary.left.value=1 | 1 | 2
            problem.velocity=[1, 0]; boundary.right.open=true; boundary.left.flux=-5 | 1 | 5
            problem.velocity=['sin(pi*x)*cos(pi*y)', '-cos(pi*x)*sin(pi*y)'] | 1 | 2
            problem.velocity=['x', 0]; boundary.right.open=true | 0 | 2
            problem.velocity=['1-x', 0]; boundary.left.value=1 | 1 | Infinity
            problem.velocity=['1-x', 0]; boundary.left.value=1; problem.decay=2 | 0 | 2
            problem.velocity=['x<0.5', 0]; boundary.left.value=1 | 1 | Infinity
            problem.velocity=['1-x', 1]; problem.form=advective | 1 | 2
            problem.velocity=[1, 0]; boundary.default={inflow=0.5} | 0.5 | 2
            problem.velocity=['1/(1+x)', 0]; problem.depth=1+x; boundary.default={inflow=1} | 1 | 2
            problem.velocity=[1, 0]; problem.depth=2-x; boundary.default={inflow=1} | 1 | Infinity
            problem.depth=1+t | 0 | 2
            problem.source=24; problem.decay=2; problem.depth=3 | 1 | 4
            boundary.left={transfer=1, ambient=7} | 1 | 7
            release.a.at=[0.5, 0.5]; release.a.rate=t | 1 | Infinity
            release.a.at=[0.5, 0.5]; release.a.mass=1 | 1 | Infinity
            problem.steady=true; problem.diffusion=1; boundary.left.value=5; boundary.right.value=6 | 5 | 6
            """)
    void theBoundsAreThoseOfTheMaximumPrinciple(String settings, double low, double high) {
        Case study = Cases.square(folder, "problem.initial=1+x; boundary.default.flux=0; " + settings);
        Range bounds = Diagnosis.of(study.problem(), study.mesh()).bounds();
        assertEquals(low, bounds.low(), 1e-9);
        assertEquals(high, bounds.high(), 1e-9);
    }

    @Test
    void theRipplesBesideAJumpAreToldWithTheirPlace() {
        String told = excursion("problem.initial=1e-80 + (x>0.45)").orElseThrow();
        assertTrue(
                told.matches("phi is 0\\.\\d+ below the least value that its data allow, 0, at x = 0\\.[234].*"), told);
    }

    @Test
    void aResolvedSolutionAndOneThatMayGrowAreLeftAlone() {
        assertEquals(Optional.empty(), excursion("problem.initial=x^2"));
        assertEquals(Optional.empty(), excursion("problem.initial=7"));
        assertEquals(Optional.empty(), excursion("problem.initial=0"));
        assertEquals(
                Optional.empty(),
                excursion("problem.initial=1; problem.velocity=['x*(1-x)', 0]; problem.diffusion=0.1"));
    }

    private Optional<String> excursion(String settings) {
        Case study =
                Cases.square(folder, "boundary.default.flux=0; domain.cells=[4, 2, 2]; adapt.levels=0; " + settings);
        return Findings.violatedBounds(
                study.problem(), study.mesh(), study.study().iterator().next().solution());
    }
}
