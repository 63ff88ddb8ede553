package org.worldtube.adapt;

import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.goal.Goal;
import org.worldtube.adapt.goal.GoalEstimate;
import org.worldtube.adapt.goal.GoalEstimator;
import org.worldtube.adapt.internal.slab.SlabStore;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.method.Methods;
import org.worldtube.fem.toolkit.FeMethod;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Internal;
import org.worldtube.support.Heap;

/**
 * A refinement study: solve, estimate, mark and refine until a rule says stop. Each level is computed when the
 * iteration asks for it. A study never changes; each setting returns a new one.
 *
 * <p>Iterating throws {@link BadInputException} for data that cannot be used, {@link SolverException} for a solve
 * that fails, and {@link MemoryLimitException} before a level that would not fit.
 */
public final class Study implements Iterable<Level> {
    private final Plan plan;
    private final @Nullable Level finished;

    private Study(Plan plan, @Nullable Level finished) {
        this.plan = plan;
        this.finished = finished;
    }

    /** Degree 2 in the broken space, Dörfler marking with θ = 0.5, until the checked error is below 0.01. */
    public static Study of(Problem problem, Mesh mesh) {
        return new Study(
                new Plan(
                        problem,
                        mesh,
                        Methods.broken(2),
                        new Plan.Adaptivity(
                                ErrorEstimator.RESIDUAL,
                                Optional.of(Marking.DEFAULT),
                                MeshAdapter.BISECTION,
                                Optional.empty()),
                        Stop.checkedBelow(0.01),
                        Optional.empty(),
                        Checking.STOP,
                        new Plan.Slabbing(Slabs.equal(mesh.bounds(), 1), null, (_work, _slab, _count) -> {}),
                        (double) Heap.bytes()),
                null);
    }

    /**
     * A weak form of your own, with Dörfler marking at θ = 0.5. The check, goals, stretched cells, time slabs and an
     * {@link #estimator} rest on the transport equation, so iterating refuses them; the {@link #accuracy} is your solver's.
     */
    public static Study of(FeMethod method, Mesh mesh, Stop stop) {
        return of(Problem.builder().build(), mesh).method(method).until(stop);
    }

    /** The check solves the study's problem again, so that is what the method must solve. */
    public Study method(Method method) {
        return with(method, plan.adaptivity(), plan.stop(), plan.accuracy());
    }

    /** Replaces {@link ErrorEstimator#RESIDUAL}, in any space but splines. The checked error does not rest on it. */
    public Study estimator(ErrorEstimator estimator) {
        return with(estimator, plan.marking(), plan.adapter());
    }

    /** Replaces {@link MeshAdapter#BISECTION}, which makes each level from the cells that the {@link #marking} picks. */
    public Study adapter(MeshAdapter adapter) {
        return with(plan.estimator(), plan.marking(), adapter);
    }

    /** Makes each level by cutting the cells that this rule marks. */
    public Study marking(Marking marking) {
        return with(plan.estimator(), Optional.of(marking), plan.adapter());
    }

    /**
     * Makes each level a new mesh of cells that are stretched along the solution, in place of a {@link #marking}. Plumes,
     * fronts and layers then need far fewer unknowns. The meshes are not nested, and the first levels may have fewer
     * cells than the starting mesh. With {@link Stop#checkedBelow}, the last level aims just below the tolerance.
     */
    public Study anisotropic() {
        return with(plan.estimator(), Optional.empty(), plan.adapter());
    }

    /**
     * Estimates these quantities of interest on each level, as its {@link Level#goal}, and lets them steer the marking or the
     * stretched cells beside the field. {@link Stop#goalBelow} waits for them.
     */
    public Study goal(Goal goal) {
        return with(
                plan.method(),
                new Plan.Adaptivity(plan.estimator(), plan.marking(), plan.adapter(), Optional.of(goal)),
                plan.stop(),
                plan.accuracy());
    }

    public Study until(Stop stop) {
        return with(plan.method(), plan.adaptivity(), stop, plan.accuracy());
    }

    /** Unless this is set, a single level and {@link Marking#UNIFORM} are solved tightly, and others as far as the estimate. */
    public Study accuracy(Accuracy accuracy) {
        return with(plan.method(), plan.adaptivity(), plan.stop(), Optional.of(accuracy));
    }

    /** When the error is checked against a solve of the next degree; {@link Checking#STOP} unless this is set. */
    public Study checking(Checking checking) {
        return with(checking, plan.slabbing(), plan.memory());
    }

    /**
     * The bytes of heap that the study may use; all of it unless this is set. They decide which levels are solved and
     * checked, and by which preconditioner, so the same budget gives the same meshes on any machine.
     */
    public Study memory(long bytes) {
        return with(plan.checking(), plan.slabbing(), (double) bytes);
    }

    /**
     * Solves these time slabs one after another, each on its own mesh, in place of one system for the whole time. A level
     * is then one pass over all of them, and its solution has them as its {@link Solution#slabs}. Those for which the heap
     * has no room are kept in temporary files. A study that goes on {@link #after} a level keeps that level's slabs.
     *
     * @throws BadInputException if there are several and the problem is steady
     */
    public Study slabs(Slabs slabs) {
        if (slabs.count() > 1 && plan.problem().isSteady()) {
            throw new BadInputException("a steady problem has no time to divide into slabs");
        }
        return with(slabs, plan.slabbing().store(), plan.slabbing().watcher());
    }

    public Study watching(SlabWatcher watcher) {
        return with(plan.slabbing().slabs(), plan.slabbing().store(), watcher);
    }

    @Internal
    public Study keepingSlabsIn(SlabStore store) {
        return with(plan.slabbing().slabs(), store, plan.slabbing().watcher());
    }

    /** Goes on from a finished level of the same problem and method. The levels are those of an unbroken study. */
    public Study after(Level level) {
        return new Study(plan, level);
    }

    /**
     * The solution of the next degree on the mesh of one of this study's levels, with the same slabs. It is solved now
     * unless the level's check kept it.
     *
     * @return empty if the study never checks, or if it does not fit in memory
     */
    public Optional<Solution> richerThan(Level level) {
        return plan.checking() == Checking.NONE
                ? Optional.empty()
                : level.richer().or(() -> new Checker(plan).richerThan(level.solution()));
    }

    /**
     * The quantities of any goal on one of this study's levels, with their error bars. It solves their adjoints.
     *
     * @param richer see {@link #richerThan}
     */
    public GoalEstimate estimate(Goal goal, Level level, Solution richer) {
        try (GoalEstimator estimator =
                new GoalEstimator(goal, plan.problem(), plan.mesh(), plan.budgetedMethod(), plan.memory())) {
            return estimator
                    .checking(level.solution(), estimator.estimate(level.solution()))
                    .apply(richer);
        }
    }

    /** A checkpoint's level as this study would have handed it out: with its own estimates, its marks and its goal. */
    public Level restored(Level stored) {
        return new Loop(plan, null).restored(stored);
    }

    @Override
    public Iterator<Level> iterator() {
        return new Loop(plan, finished);
    }

    private Study with(ErrorEstimator estimator, Optional<Marking> marking, MeshAdapter adapter) {
        return with(
                plan.method(),
                new Plan.Adaptivity(
                        estimator, marking, adapter, plan.adaptivity().goal()),
                plan.stop(),
                plan.accuracy());
    }

    private Study with(Method method, Plan.Adaptivity adaptivity, Stop stop, Optional<Accuracy> accuracy) {
        return new Study(
                new Plan(
                        plan.problem(),
                        plan.mesh(),
                        method,
                        adaptivity,
                        stop,
                        accuracy,
                        plan.checking(),
                        plan.slabbing(),
                        plan.memory()),
                finished);
    }

    private Study with(Slabs slabs, @Nullable SlabStore store, SlabWatcher watcher) {
        return with(plan.checking(), new Plan.Slabbing(slabs, store, watcher), plan.memory());
    }

    private Study with(Checking checking, Plan.Slabbing slabbing, double memory) {
        return new Study(
                new Plan(
                        plan.problem(),
                        plan.mesh(),
                        plan.method(),
                        plan.adaptivity(),
                        plan.stop(),
                        plan.accuracy(),
                        checking,
                        slabbing,
                        memory),
                finished);
    }
}
