package org.worldtube.adapt.goal;

import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.adjoint.Terms;
import org.worldtube.post.internal.series.ErrorFactors;

/** A user's functional on one level. */
final class FunctionalPart implements GoalPart {
    private final String name;
    private final Functional functional;
    private final Functional.Sums sums;
    private final double scale;
    private final double error;
    private final int species;

    FunctionalPart(
            String name,
            Functional functional,
            double leastScale,
            Problem problem,
            Solution solution,
            Optional<Solution> richer) {
        this.name = name;
        this.functional = functional;
        species = functional.speciesIn(problem);
        sums = functional.sums(problem, richer.orElse(solution));
        scale = Math.max(Math.abs(sums.value()), leastScale);
        error = richer.isPresent() ? sums.value() - functional.valueOf(problem, solution) : Double.NaN;
    }

    @Override
    public int species() {
        return species;
    }

    @Override
    public void addTerms(int index, Solution slab, Terms terms) {
        double factor = 1 / sums.divisor() / (scale > 0 ? scale : 1);
        functional.addTerms(slab, new Terms() {
            @Override
            public void addValue(int cell, double[] barycentric, double weight) {
                terms.addValue(cell, barycentric, factor * weight);
            }

            @Override
            public void addOutflow(int patch, double weight) {
                terms.addOutflow(patch, factor * weight);
            }
        });
    }

    @Override
    public List<GoalValue> quantities(ErrorFactors factors) {
        return List.of(new GoalValue(
                name,
                "",
                sums.value(),
                Math.hypot(factors.factor() * error, factors.shared() * (scale > 0 ? scale : 1)),
                scale));
    }
}
