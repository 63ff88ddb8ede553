package org.worldtube.adapt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.support.Threads;

class AnisotropicTest {
    private static final Mesh BOX = Meshes.box(0, 1, 0, 1, 1, 3, 3, 2);
    /** A front that slants against all three axes. */
    private static final Field FRONT = (x, y, t) -> Math.tanh(15 * (x + 0.4 * y - 0.3 - 0.7 * t));

    private static final Problem PROBLEM = carried(FRONT, 0.5, 0.5);
    private static final Study STUDY = Study.of(PROBLEM, BOX).anisotropic().checking(Checking.NONE);

    @ParameterizedTest
    @CsvSource({"1, 4", "2, 4", "3, 3"})
    @Tag("accuracy")
    void aFrontIsFarSharperThanOnBisectedCells(int degree, int levels) {
        Study study = STUDY.method(Methods.broken(degree));
        Level stretched = last(study.until(Stop.atLevel(levels)));

        Level bisected = last(study.marking(Dorfler.bulk(0.5)).until(Stop.dofsAbove(stretched.dofs())));

        assertTrue(error(stretched) < error(bisected) / 3, stretched.row() + " against " + bisected.row());
    }

    @Test
    void aSteadyLayerIsFarSharperThanOnRefinedTriangles() {
        Field layer = (x, y, t) -> Math.tanh(40 * (y - 0.3 - 0.4 * x));
        Problem problem = Problem.builder()
                .steady()
                .velocity(1, 0.4)
                .defaultBoundary(Condition.value(layer))
                .exact(layer)
                .build();
        Study study = Study.of(problem, Meshes.box(0, 1, 0, 1, 1, 6, 6, 1));
        Level stretched = last(study.anisotropic().until(Stop.atLevel(4)));

        Level refined = last(study.until(Stop.dofsAbove(stretched.dofs())));

        assertTrue(error(stretched) < error(refined) / 3, stretched.row() + " against " + refined.row());
        assertEquals(stretched.mesh().cellCount() / 3, stretched.row().cells());
    }

    @Test
    void aSteadyStudyHasTheRateOfItsDegree() {
        Field wave = (x, y, t) -> Math.sin(3 * x) * Math.exp(-3 * y);
        Problem problem = Problem.builder()
                .steady()
                .diffusion(1)
                .defaultBoundary(Condition.value(wave))
                .exact(wave)
                .build();
        Study study = Study.of(problem, Meshes.box(0, 1, 0, 1, 1, 6, 6, 1)).marking(Marking.UNIFORM);

        assertEquals(3, last(study.until(Stop.atLevel(2))).row().rate().orElseThrow(), 0.3);
    }

    @Test
    void aFineMeshWithASmallPlumeGetsCheaperAndBetter() {
        Field plume = (x, y, t) -> Math.exp(-200 * (Math.pow(x - 0.3 - 0.2 * t, 2) + Math.pow(y - 0.4, 2)));
        Study study = Study.of(carried(plume, 0.2, 0), Meshes.box(0, 1, 0, 1, 1, 12, 12, 6));

        List<Level> levels = run(study.anisotropic().until(Stop.atLevel(1)));

        assertTrue(
                levels.get(1).dofs() < levels.get(0).dofs() / 2,
                levels.get(1).row().toString());
        assertTrue(
                error(levels.get(1)) < error(levels.get(0)), levels.get(1).row().toString());
    }

    @Test
    void neitherThreadsNorAnInterruptionChangeABit() {
        Study study = STUDY.until(Stop.atLevel(3));
        int threads = Threads.count();
        try {
            Threads.limit(1);
            List<Level> unbroken = run(study);
            Threads.limit(3);
            Level resumed = last(study.after(unbroken.get(1)));

            assertArrayEquals(
                    unbroken.get(3).solution().coefficients(),
                    resumed.solution().coefficients());
        } finally {
            Threads.limit(threads);
        }
    }

    @Test
    @Tag("accuracy")
    void aStretchedMeshStartsABisectionStudy() {
        Level stretched = last(STUDY.until(Stop.atLevel(2)));

        Level bisected = last(Study.of(PROBLEM, stretched.mesh()).until(Stop.atLevel(3)));

        assertTrue(error(bisected) < 0.7 * error(stretched), bisected.row() + " after " + stretched.row());
    }

    @Test
    void aSolutionWithNoErrorToGoByStillEndsAtALimit() {
        for (double value : new double[] {0, 1}) {
            Study study = Study.of(carried(Field.of(value), 1, 0), BOX).anisotropic();

            assertEquals(0, error(last(study.until(Stop.dofsAbove(2000)))), 1e-6);
        }
    }

    /** Diffusion crosses these cells many times while they last, and the last case is one to factor. */
    @ParameterizedTest
    @CsvSource({"0.01", "0.3", "100"})
    @Tag("accuracy")
    void stiffCellsLeaveLittleAlgebraicError(double diffusion) {
        Field hill = (x, y, t) -> Math.exp(-(x * x + y * y) / (4 * diffusion * t + 0.3)) / (4 * diffusion * t + 0.3);
        Problem problem = Problem.builder()
                .diffusion(diffusion)
                .initial(hill)
                .defaultBoundary(Condition.value(hill))
                .exact(hill)
                .build();
        Method method = Methods.broken(1);
        Level level = last(Study.of(problem, BOX).method(method).anisotropic().until(Stop.atLevel(3)));
        double tight = method.solve(problem, level.mesh(), level.solution(), Accuracy.TIGHT)
                .errorAgainst(hill);
        assertEquals(tight, error(level), 0.1 * tight);
    }

    /** Pure transport, with the exact solution on the walls. */
    private static Problem carried(Field exact, double windX, double windY) {
        return Problem.builder()
                .velocity(windX, windY)
                .initial(exact)
                .defaultBoundary(Condition.value(exact))
                .exact(exact)
                .build();
    }

    private static double error(Level level) {
        return level.row().error().orElseThrow();
    }

    private static List<Level> run(Study study) {
        List<Level> levels = new ArrayList<>();
        study.forEach(levels::add);
        return levels;
    }

    private static Level last(Study study) {
        List<Level> levels = run(study);
        return levels.get(levels.size() - 1);
    }
}
