package org.worldtube.adapt.internal.slab;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.space.NodalSolution;

/** The errors of a solution's species together, of which there may be one. Each counts against its own norm. */
public record SpeciesErrors(Solution solution) {
    public double worst(ToDoubleFunction<Solution> figure) {
        return solution.species().stream().mapToDouble(figure).max().orElseThrow();
    }

    /** The sum of their {@link SlabErrors#indicators}, each times its weight. */
    public double[] indicators() {
        List<Solution> species = solution.species();
        if (species.size() == 1) {
            return new SlabErrors(solution).indicators();
        }
        double[] weights = weights();
        double[] sum = new double[new SlabErrors(solution).cellCount()];
        for (int index = 0; index < weights.length; index++) {
            Dense.add(weights[index], new SlabErrors(species.get(index)).indicators(), sum);
        }
        return sum;
    }

    /** The same within one slab, where each counts against its {@link ReferenceNorms}. */
    public double[] weightsIn(int slab) {
        double[] weights = weights();
        Arrays.setAll(
                weights,
                index -> weights[index]
                        * new ReferenceNorms(solution.species().get(index).summaries()).weight(slab));
        Dense.scale(1 / Arrays.stream(weights).max().orElseThrow(), weights, weights);
        return weights;
    }

    /** The factors on their squared errors: 1 for the largest species. One that is 0 so far counts against the data that it misses. */
    public double[] weights() {
        double[] norms = solution.species().stream()
                .mapToDouble(own -> own.summaries().stream()
                        .mapToDouble(slab -> Math.max(
                                own instanceof NodalSolution nodal ? nodal.squaredNorm() : slab.squaredNorm(),
                                slab.unresolved()))
                        .sum())
                .toArray();
        double greatest = Arrays.stream(norms).max().orElseThrow();
        return Arrays.stream(norms)
                .map(norm -> norm > 0 ? Math.min(Double.MAX_VALUE, greatest / norm) : 1)
                .toArray();
    }
}
