package org.worldtube.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.metric.Sizing;
import org.worldtube.adapt.internal.slab.Chain;
import org.worldtube.adapt.internal.slab.References;
import org.worldtube.adapt.internal.slab.Slab.Figures;
import org.worldtube.adapt.internal.slab.Sweep;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/**
 * The next meshes of a chain of stretched cells. A slab's squared error η falls as its cells n to the power
 * −2(p + 1)/3. For a given sum of the errors, the cells are then fewest if η / n is the same in all slabs.
 */
final class StretchedSlabs implements Sweep.Meshing {
    /** A slab keeps its mesh if its error is to fall by less than this factor; a new one would be no better. */
    private static final double WORTH_REMESHING = 1.1;

    private final Chain chain;
    private final Problem problem;
    private final References references;
    private final Stretching.Step[] steps;

    StretchedSlabs(Chain chain, Problem problem, Stretching.Step whole) {
        this.chain = chain;
        this.problem = problem;
        List<Figures> slabs = chain.figures();
        references = new References(slabs);
        double[] indicators = chain.indicators();
        double[] errors = new double[slabs.size()];
        Arrays.setAll(
                errors,
                slab -> Arrays.stream(indicators, chain.firstCell(slab), chain.firstCell(slab + 1))
                        .sum());
        double power = 1 / (2 + 3.0 / (chain.degree() + 1));
        double[] reductions = new double[errors.length];
        double left = 0;
        for (int slab = 0; slab < errors.length; slab++) {
            reductions[slab] = Math.pow(errors[slab] / slabs.get(slab).cells(), power);
            left += errors[slab] > 0 ? errors[slab] / reductions[slab] / reductions[slab] : 0;
        }
        double scale = Math.sqrt(left / Arrays.stream(errors).sum());
        steps = new Stretching.Step[errors.length];
        Arrays.setAll(steps, slab -> share(whole, scale > 0 ? scale * reductions[slab] : 1));
    }

    /** The step of a slab whose error is to fall so many times as much as the whole. The worst slab's factor is at least 1. */
    private static Stretching.Step share(Stretching.Step whole, double factor) {
        double reduction = Math.max(1, whole.reduction() * factor);
        double progress = Math.min(1, Math.log(reduction) / Math.log(whole.reduction()));
        return new Stretching.Step(reduction, whole.leastGrowth() > 0 ? Math.pow(whole.leastGrowth(), progress) : 0);
    }

    @Override
    public String recipe(int slab) {
        return steps[slab].reduction() + " " + steps[slab].leastGrowth();
    }

    @Override
    public Mesh mesh(int slab, @Nullable Solution previous) {
        Solution solution = Objects.requireNonNull(previous);
        Stretching.Step step = steps[slab];
        boolean mayShrink = step.leastGrowth() == 0 && solution.mesh().cellCount() > Stretching.FEWEST_CELLS;
        boolean stays = !mayShrink && Math.max(step.reduction(), step.leastGrowth()) < WORTH_REMESHING;
        return stays
                ? solution.mesh()
                : new Stretching(
                                solution,
                                new Sizing(
                                        solution,
                                        problem,
                                        slab == 0 ? null : chain.slabs().get(slab - 1),
                                        references.inTime(slab)),
                                step)
                        .nextMesh();
    }
}
