package org.worldtube.fem.internal.solver;

import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.estimate.ResidualEstimator;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.system.IterateNorms;
import org.worldtube.support.internal.Parallel;

/** The norms of an iterate of the reduced system, or of a square one, which has no λ. */
record ReducedNorms(ReducedSystem system) implements IterateNorms {
    private static final int GRAIN = 1024;

    @Override
    public double ofPhi(double[] iterate) {
        return Math.sqrt(new NodalField(
                                system.phi(),
                                iterate,
                                iterate.length - system.phi().size())
                        .squaredNorm()
                / Scales.of(system.phi().mesh()).volume());
    }

    /** √(λᵀSλ), from Sλ = load − Zφ − r₁ and Zᵀλ = −r₂. */
    @Override
    public double energy(double[] iterate, double[] residual, double[] load) {
        int lambdas = iterate.length - system.phi().size();
        return Math.sqrt(Math.max(0, Parallel.sum(iterate.length, GRAIN, (from, to) -> {
            double sum = 0;
            for (int row = from; row < to; row++) {
                sum += iterate[row] * (row < lambdas ? load[row] - residual[row] : residual[row]);
            }
            return sum;
        })));
    }

    @Override
    public double l2PerEnergy(double[] iterate) {
        return system.adjointLoad().isPresent() || system.tables().isSquare()
                ? 1
                : ResidualEstimator.l2PerEnergy(system, iterate);
    }
}
