package org.worldtube.adapt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.adapt.goal.Functional;
import org.worldtube.adapt.goal.Goal;
import org.worldtube.adapt.goal.GoalValue;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Release;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** Functionals and probes as a study's goal, against closed forms. */
class GoalTest {
    private static final Range NO_BOUNDS = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final Mesh STRIP = Meshes.box(0, 1, 0, 0.25, 1, 4, 1, 1);

    /** φ = sinh(5 (1 − x)) / sinh 5 between two walls with values; the depth is 2, and both walls' flows are exact. */
    private static final Problem DECAYING = Problem.builder()
            .steady()
            .diffusion(0.04)
            .decay(1)
            .depth(Field.of(2))
            .defaultBoundary(Condition.flux(Field.of(0)))
            .boundary("left", Condition.value(Field.of(1)))
            .boundary("right", Condition.value(Field.of(0)))
            .build();

    @Test
    void theFlowThroughAWallAndAMeanMeetTheirTolerance() {
        Goal goal = Goal.of("far wall", Functional.outflow("right"))
                .and(Goal.of("mean", Functional.mean((x, y, t) -> x > 0.7 ? 1 : 0)));
        List<GoalValue> found = last(Study.of(DECAYING, STRIP).goal(goal).until(Stop.goalBelow(1e-3)));
        expect(2 * 0.04 * 0.25 * 5 / Math.sinh(5), found.get(0), 1e-3);
        expect((Math.cosh(1.5) - 1) / (5 * 0.3 * Math.sinh(5)), found.get(1), 1e-3);
    }

    @Test
    void aSumOfPointValuesIsAFunctionalToo() {
        Functional atCentres = Functional.of((slab, points) -> IntStream.range(
                        0, slab.mesh().cellCount())
                .forEach(cell -> points.add(
                        cell, new double[] {0.25, 0.25, 0.25, 0.25}, slab.mesh().volume(cell))));
        Problem linear = Problem.builder()
                .diffusion(1)
                .initial((x, y) -> x)
                .defaultBoundary(Condition.value((x, y, t) -> x))
                .build();
        Level level = Study.of(linear, STRIP).until(Stop.atLevel(0)).iterator().next();
        assertEquals(0.125, atCentres.valueOf(linear, level.solution()), 1e-8);
        assertEquals(0.125, Functional.integral(Field.of(1)).valueOf(linear, level.solution()), 1e-8);
    }

    /** A column fed by a constant inflow; by the end the front has passed, and 0.25 × 1 of the mass is left inside. */
    @ParameterizedTest
    @CsvSource({"CONSERVATIVE, 1, false", "CONSERVATIVE, 3, true", "ADVECTIVE, 3, false"})
    void theMassThatLeavesIsRightInBothFormsInSlabsAndWithEitherSolver(Problem.Form form, int slabs, boolean schur) {
        Problem column = Problem.builder()
                .form(form)
                .velocity(1, 0)
                .diffusion(0.02)
                .defaultBoundary(Condition.flux(Field.of(0)))
                .boundary("left", Condition.inflow(Field.of(1)))
                .boundary("right", Condition.open())
                .build();
        Mesh mesh = Meshes.box(0, 1, 0, 0.25, 3, 4, 1, 6);
        List<GoalValue> found = last(Study.of(column, mesh)
                .method(schur ? Methods.withSchurSolver(Methods.broken(2)) : Methods.broken(2))
                .slabs(Slabs.equal(mesh.bounds(), slabs))
                .goal(Goal.of("out", Functional.outflow("right")))
                .until(Stop.goalBelow(5e-3)));
        expect(0.25 * (3 - 1), found.get(0), 5e-3);
    }

    /** Of two equal puffs side by side, only one passes the region, and only in the last slab. */
    @Test
    void theIndicatorsFollowTheAdjointBackThroughTheSlabs() {
        Problem puffs = Problem.builder()
                .velocity(0.5, 0)
                .diffusion(1e-3)
                .initial((x, y) -> Math.exp(-60 * ((x - 0.25) * (x - 0.25) + Math.pow(Math.abs(y - 0.5) - 0.3, 2))))
                .defaultBoundary(Condition.open())
                .build();
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1, 6, 6, 3);
        Field late = (x, y, t) -> t > 0.7 ? Math.exp(-100 * ((x - 0.7) * (x - 0.7) + (y - 0.2) * (y - 0.2))) : 0;
        double[] inSlabs = firstThird(Study.of(puffs, mesh).slabs(Slabs.equal(mesh.bounds(), 3)), late);
        assertTrue(inSlabs[0] > 10 * inSlabs[1], Arrays.toString(inSlabs));
    }

    /** The sums of the indicators before t = ⅓, below and above y = ½. */
    private static double[] firstThird(Study study, Field weight) {
        Level level = study.goal(Goal.of("late", Functional.integral(weight)))
                .until(Stop.atLevel(0))
                .iterator()
                .next();
        double[] indicators = level.goal().orElseThrow().indicators();
        double[] sums = new double[2];
        for (int cell = 0; cell < indicators.length; cell++) {
            sums[centre(level.mesh(), cell, 1) < 0.5 ? 0 : 1] +=
                    centre(level.mesh(), cell, 2) < 1 / 3.0 ? indicators[cell] : 0;
        }
        return sums;
    }

    /** A plume far narrower than the first cells, and low beside its background: both degrees miss it alike. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aNarrowPlumeOnABackgroundIsFound(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double diffusion = Math.pow(10, random.nextDouble(-2.3, -1));
        double distance = Math.pow(10, random.nextDouble(2.3, 3.5));
        double excess = random.nextDouble(0.05, 0.3);
        double[] source = {random.nextDouble(300, 800), random.nextDouble(350, 650)};
        // The slender plume, whose variance is the radius squared plus 2 K x / U.
        double rate = excess * Math.sqrt(2 * Math.PI * (1 + 2 * diffusion * distance));
        Problem river = Problem.builder()
                .steady()
                .velocity(1, 0)
                .diffusion(diffusion)
                .release(
                        "pipe",
                        Release.ofRate(source[0], source[1], Field.of(rate)).withRadius(1))
                .defaultBoundary(Condition.inflow(Field.of(1)))
                .build();
        Study study = Study.of(river, Meshes.box(0, 5000, 0, 1000, 1, 14, 3, 1))
                .goal(probe(source[0] + distance, source[1]))
                .until(Stop.goalBelow(0.02));
        assertEquals(1 + excess, last(study.anisotropic()).get(0).value(), 0.03 * (1 + excess));
    }

    /** The layer is passed over, and has no weight in the L2 error. */
    @Test
    void aProbeInAnOutflowLayerResolvesIt() {
        Problem flow = Problem.builder()
                .steady()
                .velocity(1, 0)
                .diffusion(1e-5)
                .defaultBoundary(Condition.flux(Field.of(0)))
                .boundary("left", Condition.value(Field.of(1)))
                .boundary("right", Condition.value(Field.of(0)))
                .build();
        Study study = Study.of(flow, STRIP).anisotropic().goal(probe(1 - 2e-5, 0.1));
        expect(
                1 - Math.exp(-2),
                last(study.until(Stop.checkedBelow(0.01).and(Stop.goalBelow(0.02))))
                        .get(0),
                0.02);
    }

    /** φ = a sinh(5 (1 − x)) + b cosh(5 (1 − x)), for a wall that passes mass to the right in each way. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void aProbeOnASealedOrATransferWallIsRightByBisection(double transfer) {
        Problem wall = Problem.builder()
                .steady()
                .diffusion(0.04)
                .decay(1)
                .defaultBoundary(Condition.flux(Field.of(0)))
                .boundary("left", Condition.value(Field.of(1)))
                .boundary(
                        "right",
                        transfer > 0
                                ? Condition.transfer(Field.of(transfer), Field.of(0))
                                : Condition.flux(Field.of(0)))
                .build();
        GoalValue found = last(Study.of(wall, STRIP).goal(probe(1, 0.1)).until(Stop.goalBelow(2e-3)))
                .get(0);
        expect(1 / (Math.cosh(5) + transfer / 0.2 * Math.sinh(5)), found, 2e-3);
    }

    @Test
    void mistakesAreNamed() {
        Study study = Study.of(DECAYING, STRIP);
        assertTrue(failure(study.goal(Goal.of("q", Functional.outflow("weir")))).contains("no boundary 'weir'"));
        assertTrue(failure(study.goal(Goal.of("q", Functional.meanIn("clay")))).contains("no region 'clay'"));
        assertTrue(
                failure(study.goal(Goal.of("q", Functional.mean(Field.of(0))))).contains("integral 0"));
        assertTrue(failure(study.goal(Goal.of("q", Functional.integral((x, y, t) -> Double.NaN))))
                .contains("finite"));
        assertTrue(failure(study.until(Stop.goalBelow(0.1))).contains("has none"));
    }

    private static String failure(Study study) {
        return assertThrows(BadInputException.class, () -> last(study)).getMessage();
    }

    private static Goal probe(double x, double y) {
        return Goal.ofProbes(List.of("probe"), List.of(new double[] {x, y}), NO_BOUNDS, Double.POSITIVE_INFINITY);
    }

    private static List<GoalValue> last(Study study) {
        Level last = null;
        for (Level level : study) {
            assertTrue(level.dofs() < 100_000, "the goal is not met");
            last = level;
        }
        return last.goal().orElseThrow().quantities();
    }

    private static void expect(double exact, GoalValue found, double tolerance) {
        assertTrue(found.relativeError() < tolerance, found.toString());
        assertEquals(exact, found.value(), Math.min(3 * found.error(), tolerance * exact), found.toString());
    }

    private static double centre(Mesh mesh, int cell, int axis) {
        return IntStream.range(0, 4)
                .mapToDouble(corner -> mesh.coordinate(mesh.vertex(cell, corner), axis))
                .average()
                .orElseThrow();
    }
}
