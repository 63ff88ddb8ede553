package org.worldtube.output;

import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Marking;
import org.worldtube.adapt.Slabs;
import org.worldtube.adapt.Stop;
import org.worldtube.adapt.Study;
import org.worldtube.fem.Condition;
import org.worldtube.fem.ErrorNorms;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** The norms against closed forms. Every space holds φ = x exactly, so the error is whatever "exact" adds to that. */
class ErrorColumnsTest {
    private static final Field X = (x, _y, _t) -> x;
    private static final Field WAVE = (x, y, t) -> x + (1 + t) * Math.sin(PI * x) * Math.cos(2 * PI * (y - 0.137));
    private static final Mesh BOX = Meshes.box(0, 2, 0, 1, 3, 4, 4, 2);
    private static final Mesh LAYER = Meshes.box(0, 2, 0, 1, 3, 6, 6, 1);

    @TempDir
    Path scratch;

    @Test
    void everyNormHasItsClosedFormInEverySpace() {
        List<UnaryOperator<Study>> ways = List.of(
                study -> study.method(Methods.broken(1)),
                study -> study.method(Methods.broken(1)).slabs(Slabs.equal(BOX.bounds(), 2)),
                study -> study.method(Methods.raviartThomas(2)),
                study -> study.method(Methods.spline(2)));
        for (UnaryOperator<Study> way : ways) {
            Level level = first(way.apply(Study.of(line().initial(X).exact(WAVE).build(), BOX)));
            // The mean of the wave's square is (1 + t)² / 4, and ∫ (1 + t)² dt = 21.
            expectWave(level, 21, 3, 4);
        }
    }

    @Test
    void aSteadyErrorIsOneOverTheDomain() {
        Problem problem = line().steady().exact((x, y, _t) -> WAVE.at(x, y, 0)).build();
        expectWave(first(Study.of(problem, LAYER).method(Methods.broken(3))), 1, 1, 1);
    }

    @Test
    void theGradientIsRightBesideAKinkAndInALayerAndNeverSampledOutside() {
        Solution line = first(Study.of(line().steady().build(), LAYER)).solution();
        // The added slope is ±1e-7, and changes on the faces at x = 1.
        assertEquals(1e-7, gradient(line, (x, y, _t) -> x + 1e-7 * Math.abs(x - 1) + 0 * Math.sqrt(y)), 1e-9);
        assertEquals(Math.sqrt(0.5), gradient(line, (x, _y, _t) -> x + Math.abs(x - 1)), 1e-9);
        for (double width : new double[] {1e-2, 1e-4, 1e-6}) {
            double square = 1 / width;
            Field layer = (x, y, _t) -> x + 1e-3 * Math.exp(-Math.pow(Math.sqrt(y), 2) / width);
            double expected = Math.sqrt(1e-6 * square / (2 + 1e-6 * square));
            assertEquals(expected, gradient(line, layer), 0.02 * expected);
        }
    }

    @Test
    void theGradientIsRightAtACornerSingularity() {
        Solution line = first(Study.of(line().steady().build(), Meshes.box(0, 1, 0, 1, 1, 4, 4, 1)))
                .solution();
        // |∇√r|² = 1 / 4r, whose integral over the unit square is asinh(1) / 2.
        double expected = 1e-4 * Math.sqrt(Math.log(1 + Math.sqrt(2)) / 2);
        assertEquals(expected, gradient(line, (x, y, _t) -> x + 1e-4 * Math.sqrt(Math.hypot(x, y))), 0.01 * expected);
    }

    @Test
    void anExactSolutionThatEndsAtZeroGetsTheAbsoluteFinalError() {
        Solution line = first(Study.of(line().initial(X).build(), BOX).method(Methods.broken(1)))
                .solution();
        ErrorNorms norms = line.errorNorms((x, _y, t) -> x * Math.sin(PI * t)).orElseThrow();
        assertEquals(Math.sqrt(8 / 3.0), norms.atEnd(), 1e-6);
    }

    @Test
    @Tag("accuracy")
    void cubicsShowOrderThreeInTheGradientBelowAnErrorOfTenToTheMinusSeven() {
        Field exact = (x, y, _t) -> Math.exp(x) * Math.cos(y);
        Problem problem = Problem.builder()
                .steady()
                .diffusion(1)
                .defaultBoundary(Condition.value(exact))
                .exact(exact)
                .build();
        ConvergenceTable table =
                uniform(Study.of(problem, Meshes.box(0, 1, 0, 1, 1, 4, 4, 1)).method(Methods.broken(3)), 4);
        assertTrue(table.column("error_gradient")[4] < 1e-7);
        assertEquals(3, table.column("rate_error_gradient")[4], 0.05);
        assertEquals(3, table.fittedRate("error_gradient"), 0.05);
    }

    @Test
    void uniformRatesAreLogarithmsToTheBaseTwoAlsoWhenReadBack() throws IOException {
        Field exact = (x, y, t) -> Math.exp(x - t) * Math.cos(y);
        for (boolean steady : new boolean[] {false, true}) {
            Problem.Builder problem = line().exact(exact);
            problem = steady ? problem.steady() : problem.initial(X);
            ConvergenceTable table = uniform(
                    Study.of(
                                    problem.defaultBoundary(Condition.value(exact))
                                            .build(),
                                    Meshes.box(0, 1, 0, 1, 1, 2, 2, 1))
                            .method(Methods.broken(1)),
                    2);
            ConvergenceTable read = read(table.stored().csv());
            for (String name : List.of("error", "estimate", "error_gradient", "error_max", "error_final")) {
                double[] errors = table.column(name);
                double rate = Math.log(errors[1] / errors[2]) / Math.log(2);
                assertEquals(rate, table.column("rate_" + name)[2], 1e-9);
                assertEquals(rate, read.column("rate_" + name)[2], 1e-6);
            }
            assertArrayEquals(table.column("rate_error"), table.column("rate"), 1e-12);
        }
    }

    @Test
    void theFittedRateIsThatOfAPowerLawAfterAnyStart() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            double order = 1 + 3 * random.nextDouble();
            StringBuilder csv =
                    new StringBuilder("level,cells,dofs,J,estimate,rate,iterations,min,max,mass,solve_s,elapsed_s");
            int dofs = 1000;
            double before = Double.NaN;
            for (int level = 0; level < 9; level++) {
                double growth = level % 3 == 0 ? 1.05 : 1.5 + random.nextDouble();
                int more = (int) (dofs * growth);
                double error = Math.pow(more, -order / 3) * (level < 4 ? 1 + random.nextDouble() : 1);
                String rate = level % 3 == 0 ? "" : "" + 3 * Math.log(before / error) / Math.log((double) more / dofs);
                csv.append("\n" + level + ",1," + more + ",1," + error + "," + rate + ",1,0,1,1,1,1");
                dofs = more;
                before = error;
            }
            assertEquals(order, read(csv.toString()).fittedRate(), 1e-9);
            assertEquals(Double.NaN, read(csv.toString()).last(1).fittedRate());
        }
    }

    @Test
    void aMarkingIsAskedOnceALevelThoughItsMarksAreWritten() {
        List<Integer> asked = new ArrayList<>();
        Study study = Study.of(line().steady().build(), LAYER)
                .until(Stop.atLevel(2))
                .marking(level -> {
                    asked.add(level.index());
                    return new int[] {0};
                });
        try (OutputFolder folder = OutputFolder.open(scratch)) {
            StudyFiles.builder().in(folder).run(study, _table -> {});
        }
        assertEquals(List.of(0, 1, 2), asked);
        assertThrows(BadInputException.class, () -> ConvergenceTable.EMPTY.column("rate_mass"));
    }

    /** The wave's squared amplitude has this integral over the span of time, and ends at its greatest. */
    private static void expectWave(Level level, double overTime, double span, double amplitude) {
        ConvergenceTable table = ConvergenceTable.EMPTY.with(level);
        double square = overTime / 2;
        double slopes = 5 * PI * PI * square;
        double atEnd = amplitude * amplitude / 2;
        double beyondCrest = Math.asin(1 / (amplitude * PI));
        double greatest = 1.5 + beyondCrest / PI + amplitude * Math.cos(beyondCrest);
        double relative = Math.sqrt(square / (square + span * 8 / 3));
        assertEquals(relative, table.column("error")[0], 1e-6);
        assertEquals(Math.sqrt(square), table.column("error_absolute")[0], 1e-6);
        assertEquals(Math.sqrt(atEnd / (atEnd + 8 / 3.0)), table.column("error_final")[0], 1e-6);
        assertEquals(Math.sqrt(slopes / (slopes + span * 2)), table.column("error_gradient")[0], 1e-6);
        assertEquals(amplitude / greatest, table.column("error_max")[0], 1e-6);
        assertEquals(level.estimate() / relative, table.column("effectivity")[0], 1e-5 * level.estimate());
    }

    private static Problem.Builder line() {
        return Problem.builder().diffusion(0.1).defaultBoundary(Condition.value(X));
    }

    private static double gradient(Solution solution, Field exact) {
        return solution.errorNorms(exact).orElseThrow().gradient();
    }

    private static Level first(Study study) {
        return study.until(Stop.atLevel(0)).iterator().next();
    }

    private static ConvergenceTable uniform(Study study, int levels) {
        ConvergenceTable table = ConvergenceTable.EMPTY;
        for (Level level : study.marking(Marking.UNIFORM).until(Stop.atLevel(levels))) {
            table = table.with(level);
        }
        return table;
    }

    private ConvergenceTable read(String csv) throws IOException {
        return ConvergenceTable.read(Files.writeString(scratch.resolve("table.csv"), csv));
    }
}
