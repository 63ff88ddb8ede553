package org.worldtube.adapt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.metric.Sizing;
import org.worldtube.adapt.internal.slab.Chain;
import org.worldtube.adapt.internal.slab.Sweep;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.slab.SolvedSlab;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.mesh.Mesh;

/** One pass through a study. */
final class Loop implements Iterator<Level> {
    private static final double UNIFORM_GROWTH = 8;
    private static final int CELLS_PER_BRICK = 6;
    private static final int CELLS_PER_PRISM = 3;
    /** Up to so many cells a tight first solve costs next to nothing, and equals that of a single-level study. */
    private static final int SMALL_MESH = 2000;

    /** Between levels whose unknowns differ by a smaller factor, a rate says nothing. */
    private static final double LEAST_GROWTH_FOR_RATE = 1.1;

    /**
     * A new mesh that raises the estimate by more than this is discarded, and the old one bisected. Cells that span a thin
     * strip lock unless the triangles on its two sides match, which bisection keeps and remeshing does not.
     */
    private static final double MOST_SETBACK = 2;

    private final Plan plan;
    private final Checker checker;
    private final Stop stop;
    private final long startNanos = System.nanoTime();
    private final double earlierSeconds;
    private @Nullable Level last;
    private @Nullable BitSet marked;

    Loop(Plan plan, @Nullable Level finished) {
        this.plan = plan;
        checker = new Checker(plan);
        stop = plan.checking() == Checking.NONE
                ? plan.stop().or(Stop.estimateBelow(plan.stop().tolerance().orElse(0)))
                : plan.stop();
        last = finished;
        earlierSeconds = finished == null ? 0 : finished.row().elapsedSeconds();
    }

    @Override
    public boolean hasNext() {
        if (last == null) {
            return true;
        }
        return plan.marking().isPresent() ? !mark(last).isEmpty() : !stop.isMetBy(last);
    }

    @Override
    public Level next() {
        if (!hasNext()) {
            throw new NoSuchElementException("the study has ended");
        }
        Solution solution = solveNext();
        Level level = checker.checkIfDue(
                new Level(solution, estimate(solution), last == null ? Optional.empty() : last.check()));
        last = new Level(solution, level.row().withElapsed(elapsedSeconds()), level.check(), level.richer());
        marked = null;
        return last;
    }

    private Solution solveNext() {
        if (last == null) {
            Slabs slabs = plan.slabbing().slabs();
            return slabs.count() > 1
                    ? sweep(slabs.count(), null, new FirstMeshes(plan.mesh(), slabs))
                    : solve(FirstMeshes.undivided(plan.mesh(), slabs), null);
        }
        if (plan.marking().isPresent()) {
            return solveRefined(last, mark(last));
        }
        Solution remeshed = solveRemeshed(last);
        if (!(remeshed.estimate() > MOST_SETBACK * Math.max(last.estimate(), last.expectedError()))) {
            return remeshed;
        }
        BitSet cells = new BitSet();
        Arrays.stream(Dorfler.bulk(0.5).mark(last)).forEach(cells::set);
        return solveRefined(last, cells);
    }

    private Solution solveRefined(Level level, BitSet cells) {
        return level.solution() instanceof Chain chain
                ? sweep(chain.figures().size(), chain, new MarkedSlabs(chain, cells))
                : solve(refine(level.mesh(), cells), level.solution());
    }

    private Solution solveRemeshed(Level level) {
        Stretching.Step step = Stretching.Step.after(level, plan);
        if (level.solution() instanceof Chain chain) {
            return sweep(chain.figures().size(), chain, new StretchedSlabs(chain, plan.problem(), step));
        }
        Stretching stretching = new Stretching(level.solution(), new Sizing(level.solution(), plan.problem()), step);
        requireRoom(stretching.cells());
        return solve(stretching.nextMesh(), level.solution());
    }

    private Solution solve(Mesh mesh, @Nullable Solution previous) {
        return solve(
                mesh,
                isTight(mesh.cellCount()),
                accuracy -> plan.method().solve(plan.problem(), mesh, previous, accuracy));
    }

    private Chain sweep(int count, @Nullable Chain previous, Sweep.Meshing meshing) {
        Scheme scheme = SolvedSlab.schemeOf(plan.method());
        Chain chain = new Sweeps(plan)
                .solve(
                        count,
                        previous,
                        meshing,
                        (problem, mesh, earlier) -> solve(
                                mesh,
                                isTight((double) count * mesh.cellCount()),
                                accuracy -> SolvedSlab.of(scheme, problem, mesh, earlier, accuracy)));
        if (chain.figures().stream().allMatch(slab -> slab.squaredNorm() == 0)) {
            // A slab takes data that is too small to be squared for zero. The whole problem refuses it.
            scheme.discretization().discretize(plan.problem(), plan.mesh());
        }
        return chain;
    }

    private <S> S solve(Mesh mesh, boolean tight, Function<Accuracy, S> solver) {
        requireRoom(mesh.cellCount());
        if (plan.accuracy().isEmpty() && tight) {
            try {
                return solver.apply(Accuracy.TIGHT);
            } catch (SolverException failure) {
                // Nobody asked for that residual, and rounding can keep a stiff system above it.
                if (!failure.isNonConvergence()) {
                    throw failure;
                }
            }
        }
        return solver.apply(plan.accuracy().orElse(Accuracy.TIED_TO_ESTIMATE));
    }

    private boolean isTight(double cells) {
        boolean single = plan.stop().lastLevel().orElse(1) == 0;

        return plan.marking().equals(Optional.of(Marking.UNIFORM)) || (last == null && (single || cells <= SMALL_MESH));
    }

    private Row estimate(Solution solution) {
        OptionalDouble error = plan.problem().exact().stream()
                .mapToDouble(solution::errorAgainst)
                .findFirst();
        Range range = solution.range();
        return new Row(
                nextIndex(),
                cellsOf(solution),
                solution.dofs(),
                solution.functional(),
                solution.estimate(),
                error,
                last == null ? OptionalDouble.empty() : rate(last.row(), solution, error),
                solution.convergence().iterations(),
                range.low(),
                range.high(),
                solution.massBalance().remaining(),
                solution.convergence().seconds(),
                elapsedSeconds());
    }

    private static int cellsOf(Solution solution) {
        int perShape = solution.isTensorProduct() ? CELLS_PER_BRICK : solution.isSteady() ? CELLS_PER_PRISM : 1;
        return Math.toIntExact(Chain.cellCount(solution) / perShape);
    }

    private double elapsedSeconds() {
        return earlierSeconds + (System.nanoTime() - startNanos) * 1e-9;
    }

    private BitSet mark(Level level) {
        if (marked == null) {
            marked = new BitSet();
            if (!stop.isMetBy(level)) {
                for (int cell : plan.marking().orElseThrow().mark(level)) {
                    marked.set(cell);
                }
            }
        }
        return marked;
    }

    private Mesh refine(Mesh mesh, BitSet cells) {
        boolean all = cells.cardinality() == mesh.cellCount() && cells.length() == mesh.cellCount();
        if (plan.problem().isSteady()) {
            return mesh.refinedInPlane(cells.stream().toArray());
        }
        if (!all) {
            return mesh.refined(cells.stream().toArray());
        }
        requireRoom(UNIFORM_GROWTH * mesh.cellCount());
        return mesh.refinedUniformly();
    }

    private void requireRoom(double cells) {
        double needed = plan.method().bytesFor(cells);
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new MemoryLimitException(nextIndex(), needed, (double) heap);
        }
    }

    private int nextIndex() {
        return last == null ? 0 : last.index() + 1;
    }

    /** In d dimensions h goes as dofs^(-1/d). */
    private static OptionalDouble rate(Row before, Solution solution, OptionalDouble error) {
        double drop = error.orElse(solution.estimate()) / before.error().orElse(before.estimate());
        double logGrowth = Math.log((double) solution.dofs() / before.dofs());
        double rate = -(solution.isSteady() ? 2 : 3) * Math.log(drop) / logGrowth;
        return Double.isFinite(rate) && logGrowth >= Math.log(LEAST_GROWTH_FOR_RATE)
                ? OptionalDouble.of(rate)
                : OptionalDouble.empty();
    }
}
