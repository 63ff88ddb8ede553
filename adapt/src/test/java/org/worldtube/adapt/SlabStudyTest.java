package org.worldtube.adapt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Release;
import org.worldtube.fem.Solution;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.support.Threads;

class SlabStudyTest {
    private static final Mesh BOX = Meshes.box(0, 1, 0, 1, 1, 3, 3, 6);
    private static final Condition SEALED = Condition.flux(Field.of(0));
    private static final Field HILL =
            (x, y, t) -> Math.exp(-20 * (Math.pow(x - 0.3 - 0.4 * t, 2) + Math.pow(y - 0.5, 2)));

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aPolynomialPassesTheSeamsExactlyAndReadsAsOneSolution(int degree) {
        Field exact = (x, y, t) -> Math.pow(x + 2 * y - 0.4 * t, degree);
        Study study = inSlabs(carried(exact), BOX.refined(3, 50, 200), 3).method(Methods.broken(degree));
        Solution solution = last(study.until(Stop.atLevel(0))).solution();
        assertEquals(0, solution.errorAgainst(exact), 1e-7);
        assertArrayEquals(new double[] {0, 1 / 3.0, 2 / 3.0, 1}, solution.slabTimes(), 1e-12);
        Mesh whole = solution.mesh();
        assertEquals(
                1,
                IntStream.range(0, whole.cellCount()).mapToDouble(whole::volume).sum(),
                1e-12);
        Random random = new Random(degree);
        for (int sample = 0; sample < 20; sample++) {
            int cell = random.nextInt(whole.cellCount());
            int vertex = whole.vertex(cell, 0);
            double[] at = {whole.coordinate(vertex, 0), whole.coordinate(vertex, 1), whole.coordinate(vertex, 2)};
            assertEquals(exact.at(at[0], at[1], at[2]), solution.at(at[0], at[1], at[2]), 1e-5);
            assertEquals(exact.at(at[0], at[1], at[2]), solution.inCell(cell, new double[] {1, 0, 0, 0}), 1e-5);
        }
    }

    @Test
    void uniformRefinementKeepsItsRate() {
        Study study = inSlabs(carried((x, y, t) -> Math.sin(3 * (x - 0.4 * t)) * Math.cos(2 * y)), BOX, 3);
        Level level =
                last(study.method(Methods.broken(1)).marking(Marking.UNIFORM).until(Stop.atLevel(2)));
        assertEquals(2, level.row().rate().orElseThrow(), 0.3);
        assertEquals(64 * BOX.cellCount(), level.row().cells());
    }

    /** The mass of the linear φ is summed from its corner values, apart from the solver's own balance. */
    @Test
    void aSealedBasinKeepsItsMassOverAHundredSlabs() {
        Problem basin = Problem.builder()
                .velocity(
                        (x, y, t) -> Math.sin(Math.PI * x) * Math.cos(Math.PI * y) * Math.cos(t),
                        (x, y, t) -> -Math.cos(Math.PI * x) * Math.sin(Math.PI * y) * Math.cos(t))
                .depth(Field.of(3))
                .initial((x, y) -> x * y)
                .release("spill", Release.ofMass(0.3, 0.6, 2).withRadius(0.1))
                .defaultBoundary(SEALED)
                .build();
        Study study = inSlabs(basin, Meshes.box(0, 1, 0, 1, 10, 3, 3, 100), 100).method(Methods.broken(1));
        for (Solution slab : last(study.until(Stop.atLevel(1))).solution().slabs()) {
            assertEquals(1, 3 * integralAtTheEnd(slab) / (0.75 + 2), 1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aUniformStateStaysUniformOverAnUnevenBed(boolean advective) {
        Problem problem = Problem.builder()
                .form(advective ? Problem.Form.ADVECTIVE : Problem.Form.CONSERVATIVE)
                .depth((x, y, t) -> 1 + 20 * x * y)
                .velocity((x, y, t) -> advective ? Math.sin(5 * y + t) : 0, Field.of(0))
                .diffusion(1e-3)
                .initial(Field.of(2))
                .defaultBoundary(SEALED)
                .build();
        Solution solution =
                last(inSlabs(problem, BOX, 4).until(Stop.atLevel(0))).solution();
        assertEquals(2, solution.range().low(), 1e-6);
        assertEquals(2, solution.range().high(), 1e-6);
    }

    @Test
    @Tag("accuracy")
    void theCheckSeesTheErrorThatAccumulates() {
        Problem problem = swinging(30);
        Study study =
                inSlabs(problem, Meshes.box(0, 1, 0, 0.1, 120, 12, 1, 240), 20).method(Methods.broken(1));
        Level level = last(study.checking(Checking.ALL).until(Stop.atLevel(0)));
        double error = level.row().error().orElseThrow();
        assertTrue(error > 3 * level.estimate(), level.row().toString());
        assertEquals(1.1, level.row().checked().orElseThrow() / error, 0.25);
        List<ErrorSpan> spans = level.check().orElseThrow().inTime();
        assertEquals(20, spans.size());
        assertTrue(spans.get(19).error() > 3 * spans.get(0).error(), spans.toString());
    }

    @Test
    @Tag("accuracy")
    void theSlabsOfALongPathAreRefinedInPlaceUnlessEveryLevelIsWanted() {
        Problem problem = swinging(120);
        Study study =
                inSlabs(problem, Meshes.box(0, 1, 0, 0.1, 42, 10, 1, 84), 4).anisotropic();
        Stop stop = Stop.checkedBelow(0.002);
        List<Row> rows = Stream.of(stop, stop.or(Stop.atLevel(20)))
                .map(rule -> StreamSupport.stream(study.until(rule).spliterator(), false)
                        .skip(1)
                        .findFirst()
                        .orElseThrow()
                        .row())
                .toList();
        assertTrue(2 * rows.get(0).error().orElseThrow() < rows.get(1).error().orElseThrow(), rows.toString());
    }

    /** Nothing acts across the wind, so the equation does not know the unit of y. */
    @Test
    void squeezingTheDomainAcrossTheWindChangesNeitherErrorNorEstimate() {
        List<Row> rows = DoubleStream.of(1, 0.01)
                .mapToObj(width -> last(inSlabs(
                                        carried(Field.smooth((x, y, t) -> HILL.at(x, y / width, t))),
                                        Meshes.box(0, 1, 0, width, 1, 3, 3, 4),
                                        2)
                                .until(Stop.atLevel(0)))
                        .row())
                .toList();
        assertEquals(1, rows.get(1).estimate() / rows.get(0).estimate(), 1e-3);
        assertEquals(1, rows.get(1).error().orElseThrow() / rows.get(0).error().orElseThrow(), 1e-3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void neitherThreadsNorAnInterruptionChangeABit(boolean stretched) {
        Study bisected =
                inSlabs(carried(HILL), BOX, 3).method(Methods.broken(1)).until(Stop.atLevel(2));
        Study study = stretched ? bisected.anisotropic() : bisected;
        int threads = Threads.count();
        try {
            Threads.limit(1);
            List<Level> unbroken = new ArrayList<>();
            study.forEach(unbroken::add);
            Threads.limit(3);
            assertArrayEquals(
                    unbroken.get(2).solution().coefficients(),
                    last(study.after(unbroken.get(0))).solution().coefficients());
            assertTrue(unbroken.get(2).row().error().orElseThrow()
                    < unbroken.get(0).row().error().orElseThrow());
        } finally {
            Threads.limit(threads);
        }
    }

    @Test
    void dataMayFadeToNothingButNotBeTooSmallThroughout() {
        Problem fading = Problem.builder()
                .source((x, y, t) -> Math.exp(-2000 * (1 - t)))
                .defaultBoundary(SEALED)
                .build();
        Level level = last(inSlabs(fading, BOX, 6).until(Stop.atLevel(0)));
        assertEquals(0, level.solution().slabs().get(4).range().high());
        assertTrue(level.solution().range().high() > 0);
        Study tiny = inSlabs(Problem.builder().initial(Field.of(1e-150)).build(), BOX, 2);
        assertThrows(BadInputException.class, () -> last(tiny));
    }

    @Test
    void whatCannotBeSolvedInSlabsIsRefused() {
        assertThrows(
                BadInputException.class,
                () -> last(inSlabs(carried(HILL), BOX, 2).method(Methods.raviartThomas(1))));
        assertThrows(
                BadInputException.class,
                () -> inSlabs(Problem.builder().steady().build(), BOX, 2));
        Study longer = Study.of(carried(HILL), Meshes.box(0, 1, 0, 1, 2, 1, 1, 2));
        assertThrows(BadInputException.class, () -> last(longer.slabs(Slabs.equal(BOX.bounds(), 2))));
    }

    private static double integralAtTheEnd(Solution linear) {
        Mesh mesh = linear.mesh();
        double sum = 0;
        for (int face = 0; face < 4 * mesh.cellCount(); face++) {
            int cell = face / 4;
            if (mesh.faceTag(cell, face % 4) == Mesh.END) {
                double[] centre = {1 / 3.0, 1 / 3.0, 1 / 3.0, 1 / 3.0};
                centre[face % 4] = 0;
                double height = mesh.bounds().maxT() - mesh.coordinate(mesh.vertex(cell, face % 4), 2);
                sum += 3 * mesh.volume(cell) / height * linear.inCell(cell, centre);
            }
        }
        return sum;
    }

    private static Problem swinging(double sharpness) {
        Field exact = (x, y, t) -> Math.exp(-sharpness * Math.pow(x - 0.5 - 0.2 * Math.sin(t), 2));
        return Problem.builder()
                .velocity((x, y, t) -> 0.2 * Math.cos(t), Field.of(0))
                .initial(exact)
                .exact(exact)
                .defaultBoundary(Condition.value(exact))
                .build();
    }

    private static Problem carried(Field exact) {
        return Problem.builder()
                .velocity(0.4, 0)
                .initial(exact)
                .exact(exact)
                .defaultBoundary(Condition.value(exact))
                .build();
    }

    private static Study inSlabs(Problem problem, Mesh mesh, int count) {
        return Study.of(problem, mesh).slabs(Slabs.equal(mesh.bounds(), count));
    }

    private static Level last(Study study) {
        Level last = null;
        for (Level level : study) {
            last = level;
        }
        return last;
    }
}
