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

    /** The factors on their squared errors: 1 for the largest species. One that is 0 so far counts against the data that it misses. */
    public double[] weights() {
        double[] norms = solution.species().stream()
                .mapToDouble(own -> own.summaries().stream()
                        .mapToDouble(slab -> Math.max(own instanceof NodalSolution nodal ? nodal.squaredNorm() : slab.squaredNorm(), slab.unresolved()))
                        .sum())
                .toArray();
        double greatest = Arrays.stream(norms).max().orElseThrow();
        return Arrays.stream(norms).map(norm -> norm > 0 ? Math.min(Double.MAX_VALUE, greatest / norm) : 1).toArray();
    }
}
