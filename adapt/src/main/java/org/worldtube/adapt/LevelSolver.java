package org.worldtube.adapt;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.slab.SlabCache;
import org.worldtube.adapt.internal.slab.SlabMarcher;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.check.EnrichedSolve;
import org.worldtube.fem.internal.slab.SolvedSlab;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** Solves a level, one time slab after another. A single slab hands on no state, so that any method can solve it. */
record LevelSolver(Plan plan, Method method) {
    /** Up to so many cells a tight first solve costs next to nothing, and equals that of a single-level study. */
    private static final int SMALL_MESH = 2000;

    /** Each doubles the slabs; a steady problem's finer mesh counts as two. */
    private static final int RETRIES = 4;

    LevelSolver(Plan plan) {
        this(plan, plan.budgetedMethod());
    }

    Solution solve(SlabMarcher.Meshing meshes, @Nullable Level last) {
        Solution previous = last == null ? null : last.solution();
        int count = previous == null
                ? plan.slabbing().slabs().count()
                : previous.slabs().size();
        try {
            return solve(meshes, last, previous, count);
        } catch (SolverException failure) {
            return solveAnew(
                    failure,
                    last,
                    count,
                    previous == null ? plan.mesh() : previous.slabs().get(0).mesh(),
                    RETRIES);
        }
    }

    /**
     * Where Newton's method has failed with so many slabs, it starts again from the starting mesh with twice as many. A steady
     * problem gets a finer mesh than it had.
     */
    private Solution solveAnew(SolverException failure, @Nullable Level last, int count, Mesh mesh, int retries) {
        Slabs slabs = plan.slabbing().slabs();
        if (!failure.isNonConvergence()
                || plan.problem().stateFields().isEmpty()
                || !(method instanceof Scheme)
                || retries == 0
                || 2 * count > Math.min(Slabs.MOST, slabs.count() << RETRIES)) {
            throw failure;
        }
        boolean steady = plan.problem().isSteady();
        Mesh finer = steady
                ? mesh.refinedInPlane(IntStream.range(0, mesh.cellCount()).toArray())
                : mesh;
        int more = steady ? 1 : 2 * count;
        try {
            return solve(
                    steady
                            ? (_slab, _previous) -> finer
                            : FirstMeshes.of(plan.mesh(), slabs.shortenedTo(more, plan.mesh())),
                    last,
                    null,
                    more);
        } catch (SolverException again) {
            return solveAnew(again, last, more, finer, retries - (steady ? 2 : 1));
        }
    }

    private Solution solve(SlabMarcher.Meshing meshes, @Nullable Level last, @Nullable Solution previous, int count) {
        if (count == 1) {
            Mesh mesh = meshes.mesh(0, previous);
            return estimated(solve(last, 1, mesh, accuracy -> method.solve(plan.problem(), mesh, previous, accuracy)));
        }
        Scheme scheme = SolvedSlab.schemeOf(method);
        Solution solution = marcher(scheme, count, previous)
                .run(
                        meshes,
                        (problem, mesh, earlier) -> {
                            SolvedSlab slab = solve(
                                    last,
                                    count,
                                    mesh,
                                    accuracy -> SolvedSlab.of(scheme, problem, mesh, earlier, accuracy));
                            return new SolvedSlab((NodalSolution) estimated(slab.solution()), slab.end());
                        },
                        slab -> plan.slabbing().watcher().begins(SlabWatcher.Work.SOLVING, slab, count));
        if (solution.summaries().stream().allMatch(slab -> slab.squaredNorm() == 0)) {
            // A slab takes data that is too small to be squared for zero. The whole problem refuses it.
            scheme.discretization().discretize(plan.problem(), plan.mesh());
        }
        return solution;
    }

    /** The solution of the next degree on the same meshes. It hands on its own state, so it sees what error accumulates. */
    Solution richerThan(Solution solution, boolean isSquare) {
        int count = solution.slabs().size();
        if (count == 1) {
            return EnrichedSolve.of(
                    solution, plan.problem(), plan.method(), plan.checkAccuracy(isSquare), plan.memory(), isSquare);
        }
        Scheme richer = EnrichedSolve.forSlabs(solution.degree(), SolvedSlab.schemeOf(plan.method()), plan.memory());
        return marcher(richer, count, solution)
                .run(
                        SlabMarcher.SAME_MESHES,
                        (problem, _mesh, poorer) -> EnrichedSolve.ofSlab(
                                richer,
                                problem,
                                Objects.requireNonNull(poorer),
                                plan.checkAccuracy(isSquare),
                                plan.memory(),
                                isSquare),
                        slab -> plan.slabbing().watcher().begins(SlabWatcher.Work.CHECKING, slab, count));
    }

    /** A finished level with the study's own estimates, which a checkpoint keeps only for several slabs. */
    Level restored(Level level) {
        return level.solution().slabs().size() == 1
                ? new Level(
                        estimated(level.solution()),
                        level.row(),
                        level.check(),
                        level.richer(),
                        level.errors(),
                        Optional.empty(),
                        Optional.empty())
                : level;
    }

    private Solution estimated(Solution slab) {
        if (plan.estimator().equals(ErrorEstimator.RESIDUAL)) {
            return slab;
        }
        if (!(slab instanceof NodalSolution nodal)) {
            throw new BadInputException("an error estimator of your own needs one of the spaces on tetrahedra");
        }
        return nodal.withEachSpecies(index -> estimated(plan.problem().species().get(index), nodal.species(index)));
    }

    private NodalSolution estimated(Problem problem, NodalSolution slab) {
        double[] errors = plan.estimator().squaredErrors(problem, slab);
        if (errors.length != slab.mesh().cellCount()
                || !Arrays.stream(errors).allMatch(error -> error >= 0 && Double.isFinite(error))) {
            throw new BadInputException("the error estimator must give each of the "
                    + slab.mesh().cellCount() + " cells a finite squared error that is not negative");
        }
        return slab.withSquaredErrors(errors);
    }

    private <S> S solve(@Nullable Level last, int slabs, Mesh mesh, Function<Accuracy, S> solver) {
        int level = last == null ? 0 : last.index() + 1;
        plan.requireRoom(level, mesh.cellCount());
        if (plan.accuracy().isEmpty()
                && !plan.wantsLastLevelOnly()
                && isTight(level, (double) slabs * mesh.cellCount())) {
            try {
                return solver.apply(Accuracy.TIGHT);
            } catch (SolverException failure) {
                // Nobody asked for that residual, and rounding can keep a stiff system above it.
                if (!failure.isNonConvergence()) {
                    throw failure;
                }
            }
        }
        return solver.apply(plan.accuracyAfter(last));
    }

    private boolean isTight(int level, double cells) {
        boolean single = plan.stop().lastLevel().orElse(1) == 0;
        return plan.marking().equals(Optional.of(Marking.UNIFORM)) || (level == 0 && (single || cells <= SMALL_MESH));
    }

    private SlabMarcher marcher(Scheme scheme, int count, @Nullable Solution previous) {
        // A resumed study may number its walls and regions otherwise than today's starting mesh does.
        Mesh named = previous == null
                ? FirstMeshes.named(plan.mesh(), plan.slabbing().slabs())
                : previous.slabs().get(0).mesh();
        SlabCache cache = SlabCache.of(plan.slabbing().store(), named, plan.memory());
        return new SlabMarcher(plan.problem(), scheme, cache, count, previous);
    }
}
