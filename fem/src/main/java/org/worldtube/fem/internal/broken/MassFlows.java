package org.worldtube.fem.internal.broken;

import java.util.Optional;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.space.Transfer;
import org.worldtube.support.internal.Parallel;

/**
 * The mass budget of one slab, for each of the intervals that some times divide it into. A steady solution has one, with
 * rates.
 *
 * @param initial one number: what comes in through the slab's start
 * @param grossSources one number: the sources of all cells, each counted as positive
 * @param held the mass at the end of each interval
 * @param inward by patch, then by interval, like {@code outward}
 */
public record MassFlows(
        double[] initial,
        double[] grossSources,
        double[] sources,
        double[] decayed,
        double[] pumped,
        double[] held,
        double[][] inward,
        double[][] outward) {
    /** Few enough parts that their sums take little room, however many walls and intervals there are. */
    private static final int PARTS = 16;

    /**
     * Those of the flux σ, which the broken space conserves. Any other space is read as a φ in the broken one, with λ = 0.
     *
     * @param ends the ascending ends of the intervals, of which the last is the slab's
     */
    public static MassFlows of(Problem problem, Solution slab, double[] ends) {
        Optional<NodalSolution> nodal =
                Optional.of(slab).filter(NodalSolution.class::isInstance).map(NodalSolution.class::cast);
        Optional<BrokenSystem> system = nodal.flatMap(NodalSolution::system).map(BrokenSystem.class::cast);
        CellForm form = system.map(BrokenSystem::newForm)
                .orElseGet(() -> BrokenSpace.richerThan(slab.degree() - 1).formAt(problem, slab));
        ProblemData data = form.data();
        Grid grid = data.equation().grid();
        NodalField phi = nodal.map(NodalSolution::phi)
                .orElseGet(() -> interpolated(slab, grid, form.tables().degree()));
        Optional<NodalField> lambda = system.map(BrokenSystem::lambda)
                .or(() -> phi.offset() > 0
                        ? Optional.of(LagrangeSpace.of(grid, form.tables().testDegree()))
                        : Optional.empty())
                .filter(space -> space.size() == phi.offset())
                .map(space -> new NodalField(space, phi.values(), 0));
        int cells = grid.mesh().cellCount();
        int grain = cells / PARTS + 1;
        MassFlows[] parts = new MassFlows[(cells + grain - 1) / grain];
        Parallel.chunks(
                cells,
                grain,
                (from, to) -> parts[from / grain] =
                        new FlowIntegrals(CellForm.of(form.tables(), data), lambda, phi, ends).over(from, to));
        MassFlows sum = none(slab.mesh().patches().size(), ends.length);
        for (MassFlows part : parts) {
            sum.add(data.equation().massUnit(), part);
        }
        sum.initial[0] -= data.lateMass();
        sum.sources[0] += data.lateMass();
        sum.grossSources[0] += Math.abs(data.lateMass());
        return sum;
    }

    private static NodalField interpolated(Solution slab, Grid grid, int degree) {
        LagrangeSpace space = LagrangeSpace.of(grid, degree);
        NodalField phi = new NodalField(space, new double[space.size()], 0);
        Transfer.interpolate(slab, space, phi.values(), 0);
        return phi;
    }

    static MassFlows none(int patches, int intervals) {
        return new MassFlows(
                new double[1],
                new double[1],
                new double[intervals],
                new double[intervals],
                new double[intervals],
                new double[intervals],
                new double[patches][intervals],
                new double[patches][intervals]);
    }

    private void add(double factor, MassFlows other) {
        Dense.add(factor, other.initial, initial);
        Dense.add(factor, other.grossSources, grossSources);
        Dense.add(factor, other.sources, sources);
        Dense.add(factor, other.decayed, decayed);
        Dense.add(factor, other.pumped, pumped);
        Dense.add(factor, other.held, held);
        for (int patch = 0; patch < inward.length; patch++) {
            Dense.add(factor, other.inward[patch], inward[patch]);
            Dense.add(factor, other.outward[patch], outward[patch]);
        }
    }
}
