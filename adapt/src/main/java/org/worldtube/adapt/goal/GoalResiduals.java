package org.worldtube.adapt.goal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.adjoint.WeightedResiduals;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.mesh.internal.Extrusion;

/** The {@link WeightedResiduals} of all slabs of a level, for one adjoint. */
final class GoalResiduals {
    /** The error over the root of the sum of the squared bounds; a fit to exact solutions. */
    private static final double EFFECTIVITY = 0.5;

    /** It lets a plume be some thirty times as high as the mesh shows. */
    private static final double MAX_SATURATION = 0.97;

    private final double[] discretisation;
    private final double[] saturations;
    private final double[] bias;
    /** The three cells above a triangle count as one. */
    private final int cellsPerSimplex;

    GoalResiduals(int cells, boolean steady) {
        discretisation = new double[cells];
        saturations = new double[cells];
        bias = new double[cells];
        cellsPerSimplex = steady ? Extrusion.CELLS_PER_PRISM : 1;
    }

    /** Those of one species in a slab. A cell's saturation is that of the species that has most there. */
    void add(int firstCell, WeightedResiduals slab) {
        for (int own = 0, cell = firstCell; own < slab.bias().length; own++, cell++) {
            saturations[cell] =
                    slab.discretisation()[own] >= discretisation[cell] ? slab.saturations()[own] : saturations[cell];
            discretisation[cell] += slab.discretisation()[own];
            bias[cell] += slab.bias()[own];
        }
    }

    /** Each cell's part of the level's error, which is their sum. */
    double[] indicators() {
        double[] indicators = bias.clone();
        double sum = Arrays.stream(discretisation).sum();
        Dense.add(sum > 0 ? likelySum(_cell -> 1) / sum : 0, discretisation, indicators);
        return indicators;
    }

    double error() {
        return likelySum(_cell -> 1) + Arrays.stream(bias).sum();
    }

    /**
     * The error of the enriched solution, which has these fractions of the cells' residuals. If each degree leaves q of a
     * weighted residual, all further ones have q / (1 − q) of it: far more where both φ and the adjoint are unresolved.
     */
    double enrichedError(double[] fractions) {
        return likelySum(cell -> {
                    double left = Math.min(MAX_SATURATION, fractions[cell] * saturations[cell]);
                    return left / (1 - left);
                })
                + Arrays.stream(bias).sum();
    }

    private double likelySum(IntToDoubleFunction fractions) {
        return EFFECTIVITY
                * Math.sqrt(cellsPerSimplex
                        * IntStream.range(0, bias.length)
                                .mapToDouble(cell -> Math.pow(fractions.applyAsDouble(cell) * discretisation[cell], 2))
                                .sum());
    }
}
