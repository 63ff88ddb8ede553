package org.worldtube.adapt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Release;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

class SlabsTest {
    @Test
    void aShortRunHasOne() {
        assertEquals(1, suited(Problem.builder().velocity(1, 0.3), 3).count());
        assertEquals(1, suited(Problem.builder().diffusion(1), 10).count());
        assertEquals(1, suited(Problem.builder().decay(1), 4).count());
    }

    @Test
    void theirNumberGoesWithTheTurnsOfAnEddyAndTheSwingsOfATide() {
        Problem.Builder eddy = Problem.builder().velocity((x, y, t) -> 0.5 - y, (x, y, t) -> x - 0.5);
        assertEquals(10, (double) suited(eddy, 1000).count() / suited(eddy, 100).count(), 0.5);
        Problem.Builder tide = Problem.builder().velocity((x, y, t) -> 1e-3 * Math.sin(2 * Math.PI * t), Field.of(0));
        // Also where the samples are a whole number of periods apart.
        for (int periods : new int[] {64, 200, 1024}) {
            assertEquals(2.5, (double) periods / suited(tide, periods).count(), 0.7);
        }
    }

    @Test
    void theyGrowOnceTheCloudHasLeftAndAreShortAgainAtALaterRelease() {
        double[] quiet = suited(Problem.builder().velocity(1, 0), 10_000).times();
        assertTrue(quiet.length <= 7 && quiet[1] < 2, Arrays.toString(quiet));
        Release later = Release.ofRate(0.2, 0.5, (x, y, t) -> t > 300 ? 1 : 0);
        double[] times = suited(Problem.builder().velocity(1, 0).release("late", later), 1000)
                .times();
        assertTrue(times.length < 14, Arrays.toString(times));
        assertTrue(Arrays.stream(times).anyMatch(time -> time > 298 && time <= 300), Arrays.toString(times));
        assertTrue(Arrays.stream(times).anyMatch(time -> time > 300 && time < 303), Arrays.toString(times));
    }

    /** A cloud that turns meets every direction of the tensor, so it spreads as with the mean of the eigenvalues. */
    @Test
    void theirTimesDoNotDependOnTheAxesOfDiffusion() {
        double mean = (0.05 + 1e-5) / 2;
        double[] isotropic = suited(rotation().diffusion(mean), 30).times();
        assertTrue(isotropic.length < suited(rotation().diffusion(1e-5), 30).count() / 4);
        for (double[] tensor : new double[][] {{0.05, 0, 1e-5}, {1e-5, 0, 0.05}, {mean, mean - 1e-5, mean}}) {
            Problem.Builder cloud = rotation().diffusion(Field.of(tensor[0]), Field.of(tensor[1]), Field.of(tensor[2]));
            assertArrayEquals(isotropic, suited(cloud, 30).times(), 1e-9);
        }
    }

    /** In a velocity of (0.6, 0.8) / 1000, these dispersivities are this tensor. */
    @Test
    void dispersionCountsAsDiffusion() {
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1e4, 4, 4, 2);
        Problem.Builder problem = Problem.builder().velocity(6e-4, 8e-4).initial((x, y) -> Math.exp(-x * x / 4e-4));
        Problem dispersing = problem.dispersivity(Field.of(30), Field.of(5)).build();
        Problem diffusing = problem.dispersivity(Field.of(0), Field.of(0))
                .diffusion(Field.of(0.014), Field.of(0.012), Field.of(0.021))
                .build();
        assertArrayEquals(
                Slabs.suitedTo(diffusing, mesh, 100)
                        .resolvingTheStart(diffusing, mesh)
                        .times(),
                Slabs.suitedTo(dispersing, mesh, 100)
                        .resolvingTheStart(dispersing, mesh)
                        .times(),
                1e-6);
    }

    @Test
    void decayAloneDividesARun() {
        assertEquals(5, suited(Problem.builder().decay(1), 11.5).count());
        assertEquals(
                1, suited(Problem.builder().decay(1).source(Field.of(1)), 100).count());
    }

    /** Diffusion across the unit square, and decay against a source, both take about one unit of time. */
    @Test
    void theyGrowAfterATransientThatIsOverEarly() {
        for (Problem.Builder problem : List.of(
                Problem.builder().diffusion(1), Problem.builder().decay(1).source(Field.of(1)))) {
            double[] times = suited(problem, 1e5).times();
            assertTrue(times[1] < 30 && times.length < 12, Arrays.toString(times));
            for (int end = 2; end < times.length; end++) {
                assertTrue(times[end] < 20 * times[end - 1], Arrays.toString(times));
            }
        }
    }

    /** exp(−x²/w²) has the Rayleigh quotient K/w², so its time scale is 1. */
    @Test
    void aNarrowInitialStateGetsAShortFirstSlab() {
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1000, 4, 4, 2);
        Problem.Builder problem = Problem.builder().diffusion(4e-4);
        Slabs one = Slabs.equal(mesh.bounds(), 1);
        Problem narrow = problem.initial((x, y) -> Math.exp(-x * x / 4e-4)).build();
        assertArrayEquals(
                new double[] {0, 1000 / 256.0, 1000},
                one.resolvingTheStart(narrow, mesh).times());
        Problem wide = problem.initial((x, y) -> Math.exp(-x * x / 4e-2)).build();
        assertEquals(1, one.resolvingTheStart(wide, mesh).count());
    }

    @Test
    void anyPlanRisesFromStartToEndWithinItsLimitInAnyUnits() {
        Random random = new Random(1);
        for (int round = 0; round < 30; round++) {
            double speed = Math.pow(10, random.nextDouble(-1, 2.5));
            double swing = random.nextBoolean() ? 0 : random.nextDouble(100);
            double start = random.nextDouble();
            int most = 1 + random.nextInt(40);
            double[][] times = new double[2][];
            for (int index = 0; index < 2; index++) {
                double unit = index == 0 ? 1 : 1024;
                Problem problem = Problem.builder()
                        .velocity((x, y, t) -> speed / unit * Math.cos(swing * t / unit), Field.of(0))
                        .release("late", Release.ofRate(0.5, 0.5, (x, y, t) -> t / unit > start ? 1 : 0))
                        .build();
                times[index] = Arrays.stream(Slabs.suitedTo(problem, Meshes.box(0, 1, 0, 1, unit, 2, 2, 2), most)
                                .times())
                        .map(time -> time / unit)
                        .toArray();
            }
            assertArrayEquals(times[0], times[1], 1e-12);
            assertArrayEquals(Arrays.stream(times[0]).sorted().distinct().toArray(), times[0]);
            assertTrue(times[0].length <= most + 1 && times[0][0] == 0 && times[0][times[0].length - 1] == 1);
        }
    }

    private static Problem.Builder rotation() {
        return Problem.builder().velocity((x, y, t) -> 2 * Math.PI * (0.5 - y), (x, y, t) -> 2 * Math.PI * (x - 0.5));
    }

    private static Slabs suited(Problem.Builder problem, double endTime) {
        return Slabs.suitedTo(problem.build(), Meshes.box(0, 1, 0, 1, endTime, 4, 4, 2), Slabs.MOST);
    }
}
