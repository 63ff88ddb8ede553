package org.worldtube.app.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.adapt.Level;
import org.worldtube.mesh.Mesh;

/** A coefficient's jump in space is made of faces of every mesh. */
class InterfacesTest {
    private static final String SQUARE = """
        [problem]
        steady = true
        [domain]
        box = [[0, 1], [0, 1]]
        [boundary.default]
        value = 0
        """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        x < 0.5; 0.5; 1e-12
        x < y; 0.5; 1e-12
        max(x - 0.3, 0) > 0; 0.7; 1e-12
        (x - 0.5)*(y - 0.3) > 0; 0.5; 1e-12
        0.43 < x < 0.430001; 1e-6; 1e-8
        (y - 0.2*x - 0.3)^2 < 1e-8; 2e-4; 1e-8
        0.31 < x < 0.32 && 0.55 < y < 0.57; 2e-4; 1e-10
        mod(floor(5*x) + floor(5*y), 2) == 1; 0.48; 1e-12
        sin(5*pi*x)*sin(5*pi*y) < 0; 0.48; 1e-12
        max(abs(x - 0.4), abs(y - 0.45)) < 0.21; 0.1764; 1e-3
        hypot(x - 0.4, y - 0.45) < 0.3; 0.282743; 0.01
        hypot(x - 0.41, y - 0.45) < 0.001; 3.14159e-6; 0.01
        y < 0.4 + 0.1*sin(2*pi*x); 0.4; 0.002
        """)
    @Tag("accuracy")
    void theCellsInsideAShapeHaveItsArea(String shape, double area, double error) throws IOException {
        Case fitted = read("problem.diffusion=if(" + shape + ", 2, 1)");
        Mesh mesh = fitted.mesh();
        assertEquals(
                1,
                IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).sum(),
                1e-12);
        double inside = IntStream.range(0, mesh.cellCount())
                .filter(cell -> fitted.problem().diffusion().at(centre(mesh, cell, 0), centre(mesh, cell, 1), 0) == 2)
                .mapToDouble(mesh::volume)
                .sum();
        assertEquals(area, inside, error * area);
        assertTrue(mesh.isSingleLayer() && mesh.regions().size() > 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1 + x*y", "1 + (x < 0.3 + 0.1*t)", "1 + (t < 0.3)", "1 + (x > 2)", "1 + (x < 0.3)*(y > 2)"})
    void withoutAFixedJumpTheMeshStays(String diffusion) throws IOException {
        Case plain = read("problem.steady=false", "problem.end_time=1", "problem.diffusion=" + diffusion);
        assertTrue(plain.mesh().bricks().isPresent());
    }

    /** Across a liner the resistances are in series, so φ is piecewise linear, and exact if no cell crosses a side. */
    @Test
    @Tag("accuracy")
    void aLinerAtAnyAngleIsExactOnEveryLevel() throws IOException {
        Random random = new Random(3);
        for (int round = 0; round < 6; round++) {
            double angle = random.nextDouble(Math.PI);
            double thickness = Math.pow(10, random.nextDouble(-4, -1));
            Case liner = read(
                    "define.n=(x - 0.47)*cos(" + angle + ") + (y - 0.52)*sin(" + angle + ")",
                    "define.d=" + thickness,
                    "define.series=n + 999*min(max(n, 0), d)",
                    "problem.diffusion=if(0 < n < d, 1e-3, 1)",
                    "problem.exact=series",
                    "boundary.default.value=series",
                    "adapt.strategy=" + (round % 2 == 0 ? "dorfler" : "anisotropic"),
                    "adapt.tolerance=0",
                    "adapt.levels=1");
            for (Level level : liner.study()) {
                assertEquals(0, level.row().error().orElseThrow(), 1e-7, angle + " " + thickness);
                assertEquals(0, level.solution().unresolved(), 1e-3, angle + " " + thickness);
            }
        }
    }

    /** A cylinder in a uniform gradient has a uniform one inside, and adds a dipole outside. */
    @Test
    void aRoundInclusionMeetsItsToleranceAtOnce() throws IOException {
        Case inclusion = read(
                "define.s=(x - 0.53)^2 + (y - 0.48)^2",
                "define.u=(x - 0.53)*if(s < 0.04, 2/101, 1 - 99/101*0.04/s)",
                "problem.diffusion=if(s < 0.04, 100, 1)",
                "problem.exact=u",
                "boundary.default.value=u",
                "adapt.strategy=anisotropic");
        for (Level level : inclusion.study()) {
            assertTrue(
                    level.dofs() < 10_000 && level.row().error().orElseThrow() < 0.005,
                    level.row().toString());
        }
    }

    private static double centre(Mesh mesh, int cell, int axis) {
        return IntStream.range(0, 4)
                        .mapToDouble(corner -> mesh.coordinate(mesh.vertex(cell, corner), axis))
                        .sum()
                / 4;
    }

    private Case read(String... settings) throws IOException {
        return CaseReader.read(Files.writeString(folder.resolve("square.toml"), SQUARE), List.of(settings));
    }
}
