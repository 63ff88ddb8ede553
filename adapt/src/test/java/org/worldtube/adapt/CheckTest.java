package org.worldtube.adapt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Field;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.fem.method.Discretizations;
import org.worldtube.fem.method.Methods;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Iterations;
import org.worldtube.fem.system.Solver;
import org.worldtube.mesh.Meshes;
import org.worldtube.support.Heap;

class CheckTest {
    private static final Field PULSE =
            (x, y, t) -> Math.exp(-60 * ((x - 0.5) * (x - 0.5) + (y - 0.35 - 0.3 * t) * (y - 0.35 - 0.3 * t)));
    private static final Study STUDY = Study.of(
            Problem.builder().velocity(0, 0.3).initial(PULSE).exact(PULSE).build(), Meshes.box(0, 1, 0, 1, 1, 4, 4, 2));

    private static final Method CHECKED_BY_SADDLE = new Scheme(Discretizations.broken(2), new Solver() {
        @Override
        public Iterations solve(DiscreteSystem system, double[] coefficients, Accuracy accuracy) {
            return system.solveFast(coefficients, accuracy);
        }

        @Override
        public boolean solvesChecks() {
            return true;
        }
    });

    static Stream<Method> methods() {
        return Stream.of(
                CHECKED_BY_SADDLE,
                Methods.broken(1),
                Methods.broken(2),
                Methods.broken(3),
                Methods.withSchurSolver(Methods.broken(2)),
                Methods.raviartThomas(1),
                Methods.raviartThomasWithFreeInitialFlux(2),
                Methods.spline(2));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theCheckedErrorIsNearTheTrueOne(Method method) {
        Row row = run(STUDY.method(method).checking(Checking.ALL).until(Stop.atLevel(0)))
                .get(0)
                .row();

        assertEquals(0, Math.log(row.checked().orElseThrow() / row.error().orElseThrow()), Math.log(1.5));
    }

    @Test
    void byDefaultAStudyEndsWithItsTrueErrorBelowOnePercent() {
        List<Level> levels = run(STUDY);
        Level last = levels.get(levels.size() - 1);

        assertTrue(last.row().error().orElseThrow() < 0.01);
        assertEquals(last.index(), last.check().orElseThrow().level());
        assertTrue(levels.stream()
                        .filter(level -> level.row().checked().isPresent())
                        .count()
                <= 3);
    }

    @Test
    void onlyAStudyThatWantsJustItsToleranceSolvesEarlyLevelsLoosely() {
        Study hurried = STUDY.until(Stop.checkedBelow(1e-3));
        Level exact = STUDY.until(Stop.atLevel(0)).iterator().next();

        for (Study whole : List.of(
                hurried.marking(Dorfler.bulk(0.5)),
                hurried.checking(Checking.ALL),
                hurried.until(Stop.checkedBelow(1e-3).or(Stop.atLevel(9))))) {
            assertEquals(exact.row().functional(), whole.iterator().next().row().functional());
        }
        Level loose = hurried.iterator().next();
        assertTrue(loose.solution().convergence().iterations()
                < exact.solution().convergence().iterations());
        assertEquals(1, loose.row().error().orElseThrow() / exact.row().error().orElseThrow(), 0.1);
    }

    @Test
    void withoutChecksTheEstimateStandsIn() {
        List<Level> levels = run(STUDY.until(Stop.checkedBelow(0.03)).checking(Checking.NONE));

        assertEquals(run(STUDY.until(Stop.estimateBelow(0.03))).size(), levels.size());
        assertTrue(levels.stream().allMatch(level -> level.check().isEmpty()));
    }

    @Test
    void aStudyThatEndsAtALimitIsCheckedThere() {
        List<Level> levels = run(STUDY.until(Stop.checkedBelow(1e-6).or(Stop.atLevel(1))));

        assertEquals(
                List.of(false, true),
                levels.stream().map(level -> level.row().checked().isPresent()).toList());
    }

    @Test
    void anEarlyForecastHasTheRightSize() {
        List<Level> levels = run(STUDY.until(Stop.checkedBelow(0.004)));
        Level early = levels.stream()
                .filter(level -> level.check().isPresent())
                .findFirst()
                .orElseThrow();
        List<Row> rows =
                levels.stream().limit(early.index() + 1).map(Level::row).toList();

        Forecast forecast = Forecast.of(rows, early, Methods.broken(2), 0.004).orElseThrow();

        assertEquals(0, Math.log(forecast.dofs() / levels.get(levels.size() - 1).dofs()), Math.log(3));
        assertTrue(forecast.dofs() > 3 * early.dofs());
    }

    @Test
    void aStudyKeepsToItsBudgetOfMemory() {
        Study checked = STUDY.checking(Checking.ALL).until(Stop.atLevel(0));
        long needed = (long) Methods.broken(2).bytesFor(6 * 4 * 4 * 2);

        assertThrows(MemoryLimitException.class, () -> run(checked.memory(needed / 2)));
        assertTrue(run(checked.memory(2 * needed)).get(0).check().isPresent());
        Study bySaddle = checked.method(CHECKED_BY_SADDLE);
        assertTrue(run(bySaddle.memory(2 * needed)).get(0).check().isEmpty());
        assertTrue(run(bySaddle.memory(8 * needed)).get(0).check().isPresent());
    }

    @Test
    void aCheckIsLeftOutIfItsMultigridDoesNotFit() {
        Study stiff = Study.of(
                        Problem.builder().diffusion(100).source((x, y, t) -> 1).build(),
                        Meshes.box(0, 1, 0, 1, 1, 6, 6, 6))
                .method(CHECKED_BY_SADDLE)
                .checking(Checking.ALL)
                .until(Stop.atLevel(0));
        long withoutMultigrid = (long) Methods.broken(3).bytesFor(6 * 6 * 6 * 6);
        Heap.takeNotes();

        assertTrue(run(stiff.memory(withoutMultigrid + 1)).get(0).check().isEmpty());
        assertTrue(Heap.takeNotes().stream().anyMatch(note -> note.contains("next degree was left out")));
        assertTrue(run(stiff.memory(3 * withoutMultigrid)).get(0).check().isPresent());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, -1e-3, Double.NaN})
    void aResidualThatAsksForNothingIsRefused(double residual) {
        assertThrows(IllegalArgumentException.class, () -> Accuracy.residualBelow(residual));
    }

    private static List<Level> run(Study study) {
        List<Level> levels = new ArrayList<>();
        study.forEach(levels::add);
        return levels;
    }
}
