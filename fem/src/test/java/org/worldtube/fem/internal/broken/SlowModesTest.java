package org.worldtube.fem.internal.broken;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Cases;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.check.DistanceInTime;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.support.internal.Parallel;

/** Problems on which a small residual hides a large error. */
class SlowModesTest {
    @Test
    void aStripFillsByDiffusion() {
        Problem strip = Problem.builder()
                .diffusion(1)
                .defaultBoundary(Condition.flux(Field.of(0)))
                .boundary("left", Condition.value(Field.of(1)))
                .build();

        Solution solution = solve(strip, Meshes.box(0, 100, 0, 1, 1e5, 40, 1, 8), Accuracy.TIED_TO_ESTIMATE);

        assertEquals(100, solution.massBalance().remaining(), 0.1);
        assertTrue(solution.convergence().iterations() <= 40);
    }

    /** Double glazing: by symmetry, a quarter of the warm wall's value reaches the centre. */
    @Test
    void aClosedEddyWarmsThroughItsStreamlines() {
        Problem glazing = Problem.builder()
                .diffusion(0.005)
                .velocity((x, y, t) -> 2 * y * (1 - x * x), (x, y, t) -> -2 * x * (1 - y * y))
                .boundary("right", Condition.value(Field.of(1)))
                .build();

        Solution solution = solve(glazing, Meshes.box(-1, 1, -1, 1, 600, 10, 10, 4), Accuracy.TIED_TO_ESTIMATE);

        assertEquals(0.25, solution.at(0, 0, 600), 0.005);
        assertTrue(solution.convergence().iterations() <= 60);
    }

    /** The factors reach the floor that rounding sets in one step, and then the residual wanders. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 2", "2, 1", "2, 2", "3, 1", "3, 2"})
    void aWellMixedPondBalancesSourceAndDecay(int degree, int cells) {
        Problem pond = Problem.builder()
                .steady()
                .diffusion(1e4)
                .decay(1)
                .source(Field.of(1))
                .defaultBoundary(Condition.flux(Field.of(0)))
                .build();
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1, cells, cells, 1);

        assertEquals(
                0,
                Methods.broken(degree).solve(pond, mesh, null, Accuracy.TIGHT).errorAgainst(Field.of(1)),
                1e-7);
    }

    @Test
    void threadsChangeNoBitOfAStiffSolve() {
        Problem stiff = Problem.builder()
                .diffusion(100)
                .boundary("left", Condition.value(Field.of(1)))
                .build();
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1, 8, 8, 4);
        int threads = Parallel.threads();
        try {
            Parallel.limitThreads(1);
            Solution alone = solve(stiff, mesh, Accuracy.TIED_TO_ESTIMATE);
            Parallel.limitThreads(3);
            Solution together = solve(stiff, mesh, Accuracy.TIED_TO_ESTIMATE);

            assertArrayEquals(alone.coefficients(), together.coefficients());
        } finally {
            Parallel.limitThreads(threads);
        }
    }

    @Property(tries = 8, seed = "10")
    void theAlgebraicErrorIsATenthOfTheDiscretisationsAtMost(@ForAll long seed) {
        Random random = new Random(seed);
        double length = Math.pow(10, 2 * random.nextDouble());
        double endTime = Math.pow(10, 3 * random.nextDouble() - 1) * length * length;
        Field exact = (x, y, t) -> Math.sin(2.5 * Math.PI * x / length) * t / (t + endTime);
        double rate = Math.pow(2.5 * Math.PI / length, 2);
        Problem problem = Problem.builder()
                .diffusion(1)
                .source(Cases.smooth((x, y, t) ->
                        Math.sin(2.5 * Math.PI * x / length) * (endTime / (t + endTime) + rate * t) / (t + endTime)))
                .defaultBoundary(Condition.flux(Field.of(0)))
                .boundary("left", Condition.value(Field.of(0)))
                .build();
        Mesh box = Meshes.box(0, length, 0, 1, endTime, 8 + random.nextInt(8), 1, 2 + random.nextInt(4));
        Mesh mesh = box.refined(random.ints(10, 0, box.cellCount()).toArray());

        Solution tied = solve(problem, mesh, Accuracy.TIED_TO_ESTIMATE);
        NodalSolution tight = (NodalSolution) solve(problem, mesh, Accuracy.TIGHT);

        assertTrue(DistanceInTime.between(tied, tight, 1)[0].relative() < 0.1 * tight.errorAgainst(exact));
    }

    private static Solution solve(Problem problem, Mesh mesh, Accuracy accuracy) {
        return Methods.broken(2).solve(problem, mesh, null, accuracy);
    }
}
