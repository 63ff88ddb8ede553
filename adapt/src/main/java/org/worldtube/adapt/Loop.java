package org.worldtube.adapt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.goal.GoalEstimator;
import org.worldtube.adapt.internal.slab.SlabErrors;
import org.worldtube.adapt.internal.slab.SlabMarcher;
import org.worldtube.adapt.internal.slab.SpeciesErrors;
import org.worldtube.fem.ErrorNorms;
import org.worldtube.fem.Field;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Lazy;

/**
 * The adaptive loop: {@link #solve}, {@link #estimate}, {@link #mark}, {@link #refine}. On stretched cells, {@link #remesh}
 * takes the place of the last two. A level is handed out after its estimate, and marked when its marks or the next level are asked for.
 */
final class Loop implements Iterator<Level> {
    /**
     * A new mesh that raises the estimate by more than this is discarded, and the old one bisected. Cells that span a thin
     * strip lock unless the triangles on its two sides match, which bisection keeps and remeshing does not. A mesh that is mostly a goal's may lose on the field.
     */
    private static final double MAX_SETBACK = 2;
    /** The adjoint is no better than the mesh, so the field always places some cells. */
    private static final double MAX_GOAL_SHARE = 0.9;

    private final Plan plan;
    private final Checker checker;
    private final Stop stop;
    private final long startNanos = System.nanoTime();
    private final double earlierSeconds;
    private @Nullable Level last;

    /** The meshes of the next level, chosen when first asked for; empty if there is none. */
    private Optional<SlabMarcher.Meshing> meshes = Optional.empty();

    private boolean isChosen;

    Loop(Plan plan, @Nullable Level finished) {
        if (plan.stop().goalTolerance().isPresent() && plan.adaptivity().goal().isEmpty()) {
            throw new BadInputException("the study stops by a goal, but has none; give it one with Study.goal");
        }
        plan.requireApplicable();
        this.plan = plan;
        checker = new Checker(plan);
        stop = plan.checking() == Checking.NONE
                ? plan.stop().or(Stop.estimateBelow(plan.stop().tolerance().orElse(0)))
                : plan.stop();
        last = finished == null ? null : restored(finished);
        earlierSeconds = finished == null ? 0 : finished.row().elapsedSeconds();
    }

    @Override
    public boolean hasNext() {
        return meshes().isPresent();
    }

    @Override
    public Level next() {
        SlabMarcher.Meshing next = meshes().orElseThrow(() -> new NoSuchElementException("the study has ended"));
        Optional<GoalEstimator> goals = plan.goalEstimator();
        last = estimate(
                solve(
                        next,
                        new LevelSolver(plan, goals.map(GoalEstimator::method).orElse(plan.budgetedMethod()))),
                goals);
        goals.ifPresent(GoalEstimator::close);
        isChosen = false;
        return last;
    }

    /** A checkpoint keeps no adjoint and no enriched solution, so those of a goal are solved again. */
    Level restored(Level stored) {
        Optional<GoalEstimator> goals =
                plan.goalEstimator().filter(_goals -> stored.goal().isEmpty());
        Level level = new LevelSolver(plan)
                .restored(stored)
                .with(stored.goal().or(() -> goals.map(own -> own.estimate(stored.solution()))));
        if (goals.isPresent() && stored.row().checked().isPresent() && plan.checking() != Checking.NONE) {
            Level again = checker.checked(level, goals);
            level = new Level(
                    level.solution(),
                    level.row(),
                    again.check(),
                    again.richer(),
                    level.errors(),
                    Optional.empty(),
                    again.goal());
        }
        goals.ifPresent(GoalEstimator::close);
        return withMarks(balanced(level));
    }

    private Optional<SlabMarcher.Meshing> meshes() {
        if (!isChosen) {
            meshes = last == null
                    ? Optional.of(FirstMeshes.of(plan.mesh(), plan.slabbing().slabs()))
                    : after(last);
            isChosen = true;
        }
        return meshes;
    }

    private Optional<SlabMarcher.Meshing> after(Level level) {
        if (stop.isMetBy(level)) {
            return Optional.empty();
        }
        return level.marks().isPresent() ? refine(level, level.marks().get().get()) : Optional.of(remesh(level));
    }

    private Solution solve(SlabMarcher.Meshing next, LevelSolver solver) {
        Solution solution = solver.solve(next, last);
        if (plan.marking().isEmpty()
                && last != null
                && 2 * last.goalShare() < 1
                && new SpeciesErrors(solution).worst(Solution::estimate)
                        > MAX_SETBACK * Math.max(last.estimate(), last.expectedError())) {
            return refine(last, mark(last, Marking.DEFAULT))
                    .map(bisected -> solver.solve(bisected, last))
                    .orElse(solution);
        }
        return solution;
    }

    private Level estimate(Solution solution, Optional<GoalEstimator> goals) {
        Optional<Field> exact = plan.problem().exact();
        Optional<ErrorNorms> errors = ErrorNorms.of(plan.problem(), solution);
        OptionalDouble error = errors.isPresent()
                ? OptionalDouble.of(errors.get().relative())
                : exact.stream().mapToDouble(solution::errorAgainst).findFirst();
        error = solution.ownMeasures()
                .map(Solution.OwnMeasures::error)
                .filter(OptionalDouble::isPresent)
                .orElse(error);
        Row row = Row.of(solution, error, last == null ? null : last.row(), last != null && isAllMarked(last));
        Level level = checker.checkIfDue(
                new Level(solution, row, last == null ? Optional.empty() : last.check())
                        .with(goals.map(own -> own.estimate(solution))),
                goals);
        double seconds = earlierSeconds + (System.nanoTime() - startNanos) * 1e-9;
        return withMarks(balanced(new Level(
                solution,
                level.row().withElapsed(seconds),
                level.check(),
                level.richer(),
                errors,
                Optional.empty(),
                level.goal())));
    }

    /** The goal and the field share the indicators as their squared errors, each over its tolerance, would. */
    private Level balanced(Level level) {
        Plan.Excess excess = plan.excessOf(level);
        double share = stop.goalTolerance().isPresent() ? 1 / (1 + Math.pow(excess.field() / excess.goal(), 2)) : 1;
        return level.with(level.goal().map(goal -> goal.withShare(share < MAX_GOAL_SHARE ? share : MAX_GOAL_SHARE)));
    }

    /** The marking sees the level without marks, so it cannot call itself. Each caller gets a copy of its choice. */
    private Level withMarks(Level given) {
        Function<Optional<Supplier<BitSet>>, Level> with = marks -> new Level(
                given.solution(), given.row(), given.check(), given.richer(), given.errors(), marks, given.goal());
        return with.apply(plan.marking().map(marking -> {
            Lazy<BitSet> marked = new Lazy<>(() -> mark(with.apply(Optional.empty()), marking));
            return () -> (BitSet) marked.get().clone();
        }));
    }

    private static boolean isAllMarked(Level level) {
        return level.marks()
                .filter(marks -> marks.get().cardinality() == new SlabErrors(level.solution()).cellCount())
                .isPresent();
    }

    private static BitSet mark(Level level, Marking marking) {
        BitSet marked = new BitSet();
        Arrays.stream(marking.mark(level)).forEach(marked::set);
        if (marked.isEmpty()
                && Double.isNaN(level.estimate())
                && level.solution().ownMeasures().isPresent()) {
            throw new BadInputException(
                    "the solution has no indicators to mark by: give it some, or use Marking.UNIFORM");
        }
        return marked;
    }

    private Optional<SlabMarcher.Meshing> refine(Level level, BitSet marked) {
        return marked.isEmpty() ? Optional.empty() : Optional.of(new RefinedMeshes(level, marked, plan));
    }

    private SlabMarcher.Meshing remesh(Level level) {
        return new StretchedMeshes(
                level,
                plan,
                plan.wantsLastLevelOnly()
                        && level.solution().slabs().size() > 1
                        && level.goal().isEmpty()
                        && level.check().isEmpty()
                        && checker.isPathLong());
    }
}
