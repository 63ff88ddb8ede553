package org.worldtube.fem.internal.system;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Cases;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Field;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.method.Discretizations;
import org.worldtube.fem.method.Methods;
import org.worldtube.fem.system.Iterations;
import org.worldtube.fem.system.Solver;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.support.internal.Parallel;

class SchurSolverTest {
    private static final Mesh TINY = Meshes.box(0, 2, 0, 1, 0.5, 2, 1, 1);
    private static final Mesh TINY_FOR_SPLINES = Meshes.box(0, 2, 0, 1, 0.5, 3, 2, 2);

    private record Setting(Scheme auto, Problem problem, Mesh mesh) {
        Solution solvedBy(Solver solver) {
            return new Scheme(auto.discretization(), solver).solve(problem, mesh, null, Accuracy.TIGHT);
        }
    }

    static List<Setting> settings() {
        return List.of(
                new Setting((Scheme) Methods.broken(1), DenseBlocks.GENERAL, TINY),
                new Setting((Scheme) Methods.broken(2), DenseBlocks.GENERAL, Cases.cube(1, 1)),
                new Setting((Scheme) Methods.raviartThomas(1), DenseBlocks.GENERAL, TINY.refined(0)),
                new Setting((Scheme) Methods.raviartThomas(2), DenseBlocks.GENERAL, TINY),
                new Setting((Scheme) Methods.raviartThomasWithFreeInitialFlux(2), DenseBlocks.GENERAL, TINY),
                new Setting((Scheme) Methods.spline(1), steady(1, 1), TINY_FOR_SPLINES),
                new Setting((Scheme) Methods.spline(2), steady(1, 1), TINY_FOR_SPLINES));
    }

    static List<Method> spaces() {
        return List.of(Methods.broken(1), Methods.raviartThomas(1), Methods.spline(2));
    }

    static List<Method> papersSpaces() {
        return List.of(Methods.raviartThomas(2), Methods.spline(2), Methods.unstabilizedSpline(2));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void agreesWithTheFastPathAndWithADenseSolve(Setting setting) {
        Solution dense = setting.solvedBy((system, coefficients, accuracy) -> {
            DenseBlocks.solve(system.blocks(), coefficients);
            return new Iterations(1, 0, 0);
        });

        assertTrue(dense.functional() > 1e-6, "the problem is too easy to tell solvers apart");
        for (Solver solver : List.of(Solver.AUTO, Methods.schurSolver(), Methods.schurSolver(1e-3))) {
            Solution solution = setting.solvedBy(solver);
            assertEquals(dense.functional(), solution.functional(), 1e-6 * dense.functional());
            assertArrayEquals(dense.coefficients(), solution.coefficients(), 1e-5);
        }
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void reportsItsStepsAndMeetsTheTolerance(Method method) {
        Solution solution = Methods.withSchurSolver(method)
                .solve(Cases.SMOOTH, Cases.cube(4, 1), null, Accuracy.residualBelow(1e-7));

        int outer = solution.convergence().iterations();
        assertTrue(outer > 5 && outer < 60, outer + " outer steps");
        assertTrue(solution.convergence().innerIterations() > outer);
        assertTrue(
                solution.convergence().residual() > 0 && solution.convergence().residual() <= 1e-7);
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void theHistoryAccountsForEveryStep(Method method) {
        for (Method solver : List.of(method, Methods.withSchurSolver(method))) {
            Convergence solve = solver.solve(Cases.SMOOTH, Cases.cube(3, 1), null, Accuracy.TIGHT)
                    .convergence();
            List<Convergence.Step> history = solve.history();

            assertArrayEquals(
                    IntStream.rangeClosed(0, solve.iterations()).toArray(),
                    history.stream().mapToInt(Convergence.Step::iteration).toArray());
            assertEquals(1, history.get(0).residual(), 1e-9);
            assertEquals(solve.residual(), history.get(solve.iterations()).residual());
            assertEquals(
                    solve.innerIterations(),
                    history.stream().mapToLong(Convergence.Step::inner).sum());
        }
    }

    @Test
    void theInnerToleranceLoosensAsTheOuterResidualFalls() {
        Convergence tied = raviartThomasBy(Methods.schurSolver());
        Convergence fixed = raviartThomasBy(Methods.schurSolver(1e-12));

        List<Convergence.Step> steps = tied.history();
        assertTrue(2 * steps.get(3 * steps.size() / 4).inner() <= steps.get(1).inner() + 2, steps.toString());
        assertTrue(tied.innerIterations() < 0.8 * fixed.innerIterations());
        assertEquals(fixed.iterations(), tied.iterations(), 2);
    }

    private static Convergence raviartThomasBy(Solver solver) {
        return Methods.of(Discretizations.raviartThomas(2), solver)
                .solve(Cases.SMOOTH, Cases.cube(2, 1), null, Accuracy.TIGHT)
                .convergence();
    }

    /** The boxes have cells up to a hundred times as long as wide. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aStopByTheEstimateIsCheapAndLeavesATenthOfIt(int seed) {
        Random random = new Random(7919L * seed + 5);
        Method method = seed % 2 == 0 ? Methods.broken(1 + seed / 2) : Methods.raviartThomas(1 + seed / 2);
        Method schur = Methods.withSchurSolver(method);
        Mesh coarse = Meshes.box(0, 1, 0, Math.pow(0.01, random.nextDouble()), 1, 3, 2, 3);
        Mesh fine = coarse.refined(random.ints(20, 0, coarse.cellCount()).toArray());
        Solution previous = method.solve(Cases.SMOOTH, coarse, null, Accuracy.TIGHT);

        Solution exact = schur.solve(Cases.SMOOTH, fine, null, Accuracy.TIGHT);
        Solution tied = schur.solve(Cases.SMOOTH, fine, previous, Accuracy.TIED_TO_ESTIMATE);

        assertEquals(exact.functional(), tied.functional(), 0.05 * exact.functional());
        assertTrue(tied.errorAgainst(Cases.smooth(exact::at)) < 0.1 * exact.estimate());
        assertNotEquals(1, tied.convergence().history().get(0).residual(), 1e-3, "it starts from zero");
        assertTrue(tied.convergence().iterations()
                <= Math.ceil(0.7 * exact.convergence().iterations()));
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void givesZeroForZeroData(Method method) {
        for (Method solver : List.of(method, Methods.withSchurSolver(method))) {
            Solution solution = solver.solve(Problem.builder().build(), Cases.cube(2, 1), null, Accuracy.TIGHT);

            assertArrayEquals(new double[solution.dofs()], solution.coefficients(), 1e-300);
            assertEquals(0, solution.estimate());
        }
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void saysSoWhenItCannotConverge(Method method) {
        Method schur = Methods.withSchurSolver(method);

        assertThrows(
                SolverException.class,
                () -> schur.solve(steady(1, 1), Cases.cube(2, 1), null, Accuracy.residualBelow(1e-30)));
    }

    @Test
    void refusesTheThreeBlockSystem() {
        assertThrows(BadInputException.class, () -> Methods.withSchurSolver(Methods.unstabilizedSpline(2)));
    }

    @ParameterizedTest
    @MethodSource("papersSpaces")
    void unitsLeaveNoTrace(Method method) {
        Solution plain = method.solve(steady(1, 1), Meshes.box(0, 2, 0, 1, 1, 4, 3, 3), null, Accuracy.TIGHT);
        Solution mapped = method.solve(
                steady(100, 3600), Meshes.box(5e5, 5e5 + 200, 6e6, 6e6 + 100, 3600, 4, 3, 3), null, Accuracy.TIGHT);

        assertEquals(plain.estimate(), mapped.estimate(), 1e-6 * plain.estimate());
        assertEquals(plain.at(0.7, 0.4, 0.6), mapped.at(5e5 + 70, 6e6 + 40, 2160), 1e-6);
        assertEquals(plain.massBalance().lost(), mapped.massBalance().lost() / 1e4, 1e-6);
    }

    @ParameterizedTest
    @MethodSource("papersSpaces")
    void theCoefficientsRestoreTheSolutionOnAnyNumberOfThreads(Method method) {
        Mesh mesh = Cases.cube(5, 1);
        Solution solved = method.solve(Cases.HEAT, mesh, null, Accuracy.TIGHT);
        int threads = Parallel.threads();
        Parallel.limitThreads(1);
        try {
            Solution restored = ((Scheme) method)
                    .discretization()
                    .discretize(Cases.HEAT, mesh)
                    .solution(solved.coefficients().clone(), solved.convergence());

            assertEquals(solved.functional(), restored.functional());
            assertEquals(solved.massBalance(), restored.massBalance());
            assertArrayEquals(
                    solved.coefficients(),
                    method.solve(Cases.HEAT, mesh, null, Accuracy.TIGHT).coefficients());
        } finally {
            Parallel.limitThreads(threads);
        }
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void threadsChangeNoBit(Method method) {
        Method schur = Methods.withSchurSolver(method);
        Mesh mesh = Cases.cube(5, 1);
        Solution solved = schur.solve(Cases.HEAT, mesh, null, Accuracy.TIED_TO_ESTIMATE);
        int threads = Parallel.threads();
        Parallel.limitThreads(1);
        try {
            assertArrayEquals(
                    solved.coefficients(),
                    schur.solve(Cases.HEAT, mesh, null, Accuracy.TIED_TO_ESTIMATE)
                            .coefficients());
        } finally {
            Parallel.limitThreads(threads);
        }
    }

    /** Constant data in the given units of length and time, with walls and an initial state that disagree. */
    private static Problem steady(double length, double time) {
        return Problem.builder()
                .diffusion(0.05 * length * length / time)
                .velocity(length / time, -0.4 * length / time)
                .decay(0.7 / time)
                .source(Field.of(0.3 / time))
                .initial(Field.of(1))
                .boundary("left", Condition.value(Field.of(2)))
                .build();
    }
}
