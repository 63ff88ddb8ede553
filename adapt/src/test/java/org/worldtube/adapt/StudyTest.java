package org.worldtube.adapt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.support.internal.Parallel;

class StudyTest {
    private static final Mesh BOX = Meshes.box(0, 1, 0, 1, 1, 4, 4, 2);
    private static final Field PULSE =
            (x, y, t) -> Math.exp(-60 * ((x - 0.5) * (x - 0.5) + (y - 0.35 - 0.3 * t) * (y - 0.35 - 0.3 * t)));
    private static final Study STUDY = Study.of(
            Problem.builder().velocity(0, 0.3).initial(PULSE).exact(PULSE).build(), BOX);

    @AfterEach
    void useAllCoresAgain() {
        Parallel.limitThreads(Runtime.getRuntime().availableProcessors());
    }

    @Test
    void eachRuleEndsAtTheFirstLevelThatMeetsIt() {
        List<Level> byEstimate = run(STUDY.until(Stop.estimateBelow(0.02)));
        int last = byEstimate.size() - 1;
        int dofsBefore = byEstimate.get(last - 1).dofs();

        assertTrue(byEstimate.get(last).estimate() < 0.02
                && byEstimate.get(last - 1).estimate() >= 0.02);
        assertEquals(last + 1, run(STUDY.until(Stop.dofsAbove(dofsBefore))).size());
        assertEquals(
                1,
                run(STUDY.until(Stop.estimateBelow(1e-9).or(Stop.atLevel(0)))).size());
        assertEquals(1, run(STUDY.marking(level -> new int[0])).size());
    }

    @Test
    void threadsChangeNoBit() {
        Study study = STUDY.until(Stop.atLevel(4));
        Parallel.limitThreads(1);
        Level alone = run(study).get(4);
        Parallel.limitThreads(3);
        Level together = run(study).get(4);

        assertArrayEquals(
                alone.mesh().arrays().cells(), together.mesh().arrays().cells());
        assertArrayEquals(alone.solution().coefficients(), together.solution().coefficients());
        assertEquals(alone.row().error(), together.row().error());
    }

    @Test
    void goingOnFromALevelGivesTheUnbrokenStudy() {
        Study study = STUDY.until(Stop.atLevel(3));
        List<Level> unbroken = run(study);

        List<Level> rest = run(study.after(unbroken.get(1)));

        assertEquals(List.of(2, 3), rest.stream().map(Level::index).toList());
        assertEquals(unbroken.get(3).row().functional(), rest.get(1).row().functional());
    }

    @Test
    void aSolveTiedToTheEstimateIsNearlyAsGoodAsATightOne() {
        Problem problem = Problem.builder().velocity(0, 0.3).initial(PULSE).build();
        Level tied = run(STUDY.until(Stop.atLevel(4))).get(4);

        Solution tight = Methods.broken(2).solve(problem, tied.mesh(), null, Accuracy.TIGHT);

        assertEquals(1, tied.row().error().orElseThrow() / tight.errorAgainst(PULSE), 0.05);
        assertEquals(1, tied.estimate() / tight.estimate(), 0.05);
        assertTrue(3 * tied.row().iterations() < tight.convergence().iterations());
    }

    @Test
    void aLooseToleranceStillGivesTheEstimate() {
        Study study = STUDY.until(Stop.atLevel(3));

        Level loose = run(study.accuracy(Accuracy.residualBelow(0.5))).get(3);

        assertEquals(1, loose.estimate() / run(study).get(3).estimate(), 0.1);
    }

    /** Diffusion mixes the sealed box a million times over, so rounding keeps the residual above the tight one. */
    @Test
    void aTightSolveThatNobodyAskedForMayFallShort() {
        Problem pond = Problem.builder()
                .diffusion(1e6)
                .initial((x, y) -> 1 + Math.cos(Math.PI * x))
                .defaultBoundary(Condition.flux(Field.of(0)))
                .build();
        Study study = Study.of(pond, Meshes.box(0, 1, 0, 1, 1, 4, 4, 4)).until(Stop.atLevel(0));

        assertEquals(1, run(study).get(0).solution().at(0.1, 0.5, 1), 1e-5);
        assertThrows(SolverException.class, () -> run(study.accuracy(Accuracy.TIGHT)));
    }

    @Test
    void zeroDataGivesZeroAndEndsThoughNoRuleIsMet() {
        List<Level> levels =
                run(Study.of(Problem.builder().velocity(1, 0).build(), BOX).until(level -> false));

        assertEquals(1, levels.size());
        Row row = levels.get(0).row();
        assertArrayEquals(
                new double[5], new double[] {row.functional(), row.estimate(), row.min(), row.max(), row.mass()});
    }

    @Test
    void aLevelTooLargeForTheHeapIsNotBegun() {
        Method hungry = new Method() {
            @Override
            public Solution solve(Problem problem, Mesh mesh, Solution previous, Accuracy accuracy) {
                return Methods.broken(1).solve(problem, mesh, previous, accuracy);
            }

            @Override
            public double bytesFor(double cells) {
                return cells / (BOX.cellCount() + 1) * Runtime.getRuntime().maxMemory();
            }
        };
        List<Level> finished = new ArrayList<>();

        assertThrows(MemoryLimitException.class, () -> STUDY.method(hungry).forEach(finished::add));
        assertEquals(1, finished.size());
    }

    private static List<Level> run(Study study) {
        List<Level> levels = new ArrayList<>();
        study.forEach(levels::add);
        return levels;
    }
}
