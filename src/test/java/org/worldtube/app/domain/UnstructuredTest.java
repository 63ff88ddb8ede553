package org.worldtube.app.domain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.worldtube.adapt.Level;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;
import org.worldtube.mesh.Mesh;

/** Rates, mass and shapes on an extruded unstructured mesh, a mesh from TetGen and a moving domain. */
class UnstructuredTest {
    /** Each has a case with an exact solution, and a known area at the start and volume. */
    enum Domain {
        EXTRUDED(
                1.75,
                1.75,
                "smooth",
                "domain.box=",
                "domain.cells=",
                "domain.layers=2",
                "domain.file='" + Domains.SAMPLES.resolve("ring-41.msh") + "'"),
        TETGEN(1, 1, "smooth", "domain.mesher=tetgen", "domain.cells=[2, 2, 2]"),
        MOVING(1, 0.75, "piston");

        private final double area;
        private final double volume;
        private final String example;
        private final List<String> settings;

        Domain(double area, double volume, String example, String... settings) {
            this.area = area;
            this.volume = volume;
            this.example = example;
            this.settings = List.of(settings);
        }

        Case read(String... more) {
            if (this == TETGEN) {
                Domains.needTetGen();
            }
            return CaseReader.read(
                    Domains.EXAMPLES.resolve(example + ".toml"),
                    Stream.concat(settings.stream(), Stream.of(more)).toList());
        }
    }

    /** At these sizes degree 2 is still approaching 3: a box has 2.74. */
    @ParameterizedTest
    @CsvSource({"EXTRUDED,1,3", "EXTRUDED,2,2", "TETGEN,1,3", "TETGEN,2,2", "MOVING,1,3", "MOVING,2,2"})
    @Tag("accuracy")
    void halvingTheCellsGainsDegreePlusOneBits(Domain domain, int degree, int last) {
        List<Double> errors = new ArrayList<>();
        String walls = domain == Domain.MOVING ? "flux=0" : "value='shape * cos(2*t)'";
        for (Level level : domain.read("method.degree=" + degree, "adapt.levels=" + last, "boundary.default." + walls)
                .study()) {
            errors.add(level.row().error().orElseThrow());
        }
        assertEquals(
                degree + 1, Math.log(errors.get(last - 1) / errors.get(last)) / Math.log(2), 0.35, errors::toString);
    }

    @ParameterizedTest
    @EnumSource
    void sealedWallsKeepTheMass(Domain domain) {
        String velocity = domain == Domain.MOVING ? "['-x / (2 - t)', 0]" : "['0.3 * sin(2*pi*x)', 0]";
        Case sealed = domain.read(
                "problem.exact=",
                "problem.initial=2",
                "problem.source=3",
                "problem.velocity=" + velocity,
                "problem.diffusion=0.05",
                "boundary.default.flux=0",
                "adapt.strategy=dorfler",
                "adapt.levels=3");
        double mass = 2 * domain.area + 3 * domain.volume;
        double last = 0;
        for (Level level : sealed.study()) {
            last = level.row().mass();
        }
        assertEquals(mass, last, 1e-3 * mass);
    }

    /** Bisection makes finitely many shapes, so the worst stops falling, and stays near that of the start. */
    @ParameterizedTest
    @EnumSource
    void shapesStayBoundedUnderBisection(Domain domain) {
        Mesh mesh = domain.read().mesh();
        double start = worstShape(mesh);
        double[] worst = new double[12];
        for (int round = 0; round < worst.length; round++) {
            Mesh coarse = mesh;
            mesh = coarse.refined(IntStream.range(0, coarse.cellCount())
                    .filter(cell -> IntStream.range(0, 4).anyMatch(corner -> coarse.vertex(cell, corner) < 12))
                    .toArray());
            worst[round] = worstShape(mesh);
        }
        assertTrue(worst[11] > 0.99 * worst[5] && worst[11] > start / 4, start + " to " + worst[11]);
    }

    /** Volume over the cube of the root-mean-square edge, which is 1 for a regular cell. */
    private static double worstShape(Mesh mesh) {
        double worst = 1;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double squares = 0;
            for (int pair = 0; pair < 16; pair++) {
                for (int axis = 0; axis < 3; axis++) {
                    double step = mesh.coordinate(mesh.vertex(cell, pair / 4), axis)
                            - mesh.coordinate(mesh.vertex(cell, pair % 4), axis);
                    squares += step * step / 12;
                }
            }
            worst = Math.min(worst, 6 * Math.sqrt(2) * mesh.volume(cell) / (squares * Math.sqrt(squares)));
        }
        return worst;
    }
}
