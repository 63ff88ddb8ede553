package org.worldtube.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.metric.Sizing;
import org.worldtube.adapt.internal.slab.ReferenceNorms;
import org.worldtube.adapt.internal.slab.SlabErrors;
import org.worldtube.adapt.internal.slab.SlabMarcher;
import org.worldtube.adapt.internal.slab.SpeciesErrors;
import org.worldtube.fem.SlabSummary;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.mesh.Mesh;

/**
 * The next meshes of a level of stretched cells. A slab's squared error η falls as its cells n to the power
 * −2(p + 1)/3. For a given sum of the errors, the cells are then fewest if η / n is the same in all slabs.
 */
final class StretchedMeshes implements SlabMarcher.Meshing {
    /** A slab keeps its mesh if its error is to fall by less than this factor; a new one would be no better. */
    private static final double WORTH_REMESHING = 1.1;

    private final Level level;
    private final Plan plan;
    private final ReferenceNorms references;
    private final Stretching.Step[] steps;
    private final SlabErrors cells;
    private final double[] errors;
    private final double[] ofGoal;

    /** The relative estimate down to which a slab is refined in place; infinite if none is. */
    private final double aim;

    /**
     * @param inPlace whether each slab is refined until the errors of all would add up to the tolerance. Later slabs then follow the
     *     true cloud, and one check may do
     */
    StretchedMeshes(Level level, Plan plan, boolean inPlace) {
        double perSlab = Math.sqrt(2.0 / (level.solution().slabs().size() + 1));
        aim = inPlace ? Stretching.AIM * perSlab * plan.stop().tolerance().orElseThrow() : Double.POSITIVE_INFINITY;
        this.level = level;
        this.plan = plan;
        Stretching.Step whole = Stretching.Step.after(level, plan);
        List<SlabSummary> slabs = level.solution().summaries();
        references = new ReferenceNorms(slabs);
        cells = new SlabErrors(level.solution());
        double[] indicators = level.indicators();
        ofGoal = level.goalIndicators();
        errors = new double[slabs.size()];
        Arrays.setAll(
                errors,
                slab -> Arrays.stream(indicators, cells.firstCell(slab), cells.firstCell(slab + 1))
                        .sum());
        double power = 1 / (2 + 3.0 / (level.solution().degree() + 1));
        double[] reductions = new double[errors.length];
        double left = 0;
        for (int slab = 0; slab < errors.length; slab++) {
            reductions[slab] = Math.pow(errors[slab] / slabs.get(slab).cells(), power);
            left += errors[slab] > 0 ? errors[slab] / reductions[slab] / reductions[slab] : 0;
        }
        double scale = Math.sqrt(left / Arrays.stream(errors).sum());
        steps = new Stretching.Step[errors.length];
        Arrays.setAll(
                steps, slab -> steps.length == 1 ? whole : share(whole, scale > 0 ? scale * reductions[slab] : 1));
    }

    /** The step of a slab whose error is to fall so many times as much as the whole. The worst slab's factor is at least 1. */
    private static Stretching.Step share(Stretching.Step whole, double factor) {
        double reduction = Math.max(1, whole.reduction() * factor);
        double progress = Math.min(1, Math.log(reduction) / Math.log(whole.reduction()));
        return new Stretching.Step(reduction, whole.leastGrowth() > 0 ? Math.pow(whole.leastGrowth(), progress) : 0);
    }

    @Override
    public String recipe(int slab) {
        return steps[slab].reduction() + " " + steps[slab].leastGrowth() + (Double.isFinite(aim) ? " " + aim : "");
    }

    @Override
    public Mesh mesh(int slab, @Nullable Solution previous) {
        Solution solution = Objects.requireNonNull(previous);
        Stretching.Step step = steps[slab];
        boolean mayShrink = step.leastGrowth() == 0 && solution.mesh().cellCount() > Stretching.MIN_CELLS;
        if (steps.length > 1 && !mayShrink && Math.max(step.reduction(), step.leastGrowth()) < WORTH_REMESHING) {
            return solution.mesh();
        }
        Solution before = slab == 0 ? null : level.solution().slabs().get(slab - 1);
        double[] goalShares = Arrays.copyOfRange(ofGoal, cells.firstCell(slab), cells.firstCell(slab + 1));
        Dense.scale(errors[slab] > 0 ? 1 / errors[slab] : 0, goalShares, goalShares);
        return remeshed(slab, solution, before, goalShares, step);
    }

    /** It ends at the growth that any level may have, so that limits on the unknowns and the memory still hold. */
    @Override
    public Optional<Mesh> finer(int slab, Solution solved, @Nullable Solution before) {
        int count = solved.mesh().cellCount();
        double room = Stretching.MAX_GROWTH * (cells.firstCell(slab + 1) - cells.firstCell(slab)) / count;
        if (Double.isInfinite(aim) || room < Stretching.MIN_GROWTH) {
            return Optional.empty();
        }
        double present =
                Math.min(1, level.solution().summaries().get(slab).squaredNorm() / references.squaredNorm(slab));
        double remaining = Math.sqrt(present)
                * new SpeciesErrors(solved).worst(own -> Math.hypot(own.estimate(), own.unresolved()))
                / aim;
        return remaining > WORTH_REMESHING
                ? Optional.of(remeshed(slab, solved, before, new double[count], Stretching.Step.inPlace(remaining)))
                        .filter(mesh -> mesh.cellCount() > count)
                : Optional.empty();
    }

    private Mesh remeshed(
            int slab, Solution solution, @Nullable Solution before, double[] goalShares, Stretching.Step step) {
        Stretching stretching = new Stretching(
                solution,
                new Sizing(
                        solution,
                        plan.problem(),
                        before,
                        references.inTime(slab),
                        goalShares,
                        new SpeciesErrors(level.solution()).weightsIn(slab)),
                step);
        plan.requireRoom(level.index() + 1, stretching.cells());
        return stretching.nextMesh(plan.problem());
    }
}
