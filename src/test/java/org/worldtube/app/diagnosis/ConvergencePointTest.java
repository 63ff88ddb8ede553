package org.worldtube.app.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Cases;
import org.worldtube.app.text.Findings;

class ConvergencePointTest {
    private static final String WELL = "define.s=(x-0.62)^2+(y-0.41)^2; problem.steady=true; problem.end_time=;"
            + " problem.diffusion=1e-4; problem.velocity=";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        ['1-0.1*(x-0.62)/s', '-0.1*(y-0.41)/s'] | x = 0.62, y = 0.41
        ['1-0.005*(x-0.62)/s', '-0.005*(y-0.41)/s'] | x = 0.62, y = 0.41
        ['0.3-x', '0.7-y'] | x = 0.3, y = 0.7
        ['0.3-x-(y-0.7)', '0.7-y+(x-0.3)'] | x = 0.3, y = 0.7
        ['0.3-x', '0.7-y']; problem.steady=false; problem.end_time=20 | x = 0.3, y = 0.7
        ['0.3-x', '0.7-y']; problem.steady=false; problem.end_time=1 | ``
        ['0.3-x', '0.7-y']; problem.diffusion=1 | ``
        ['0.3-x', '0.7-y']; problem.decay=2 | ``
        ['0.3-x', '0.7-y']; problem.form=advective | ``
        ['1+0.1*(x-0.62)/s', '0.1*(y-0.41)/s'] | ``
        ['0.3-x', 'y-0.7'] | ``
        ['0.7-y', 'x-0.3'] | ``
        ['2-x', '0.5-y'] | ``
        ['1/(1+x)', 0]; problem.depth=1+x | ``
        """)
    void namesWhereTheWindEndsWithoutASink(String settings, String place) {
        Case study = Cases.square(folder, WELL + settings);
        assertEquals(
                place,
                Findings.warnings(study.problem(), study.mesh()).stream()
                        .findFirst()
                        .map(warning -> warning.replaceAll("the wind converges on (.*), and nothing.*", "$1"))
                        .orElse(""));
    }
}
