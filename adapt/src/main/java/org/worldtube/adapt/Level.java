package org.worldtube.adapt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.worldtube.adapt.goal.GoalEstimate;
import org.worldtube.adapt.internal.slab.SlabErrors;
import org.worldtube.adapt.internal.slab.SpeciesErrors;
import org.worldtube.fem.ErrorNorms;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.StateField;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.mesh.Mesh;

/**
 * One finished level of a study: its solution, and its line of the convergence table.
 *
 * @param check the study's latest check. If the row has a checked error and this is of an earlier level, the check did
 *     not fit in memory, and the error was carried forward
 * @param richer the solution of the next degree that this level was checked against; see {@link Study#richerThan}
 * @param errors if the exact solution is known
 * @param marks gives the cells that the study's {@link Marking} picks, also on the last level; it asks that only once. Empty
 *     on stretched cells, and for a level that no study has handed out
 * @param goal if the study has a {@link Study#goal}
 */
public record Level(
        Solution solution,
        Row row,
        Optional<Check> check,
        Optional<Solution> richer,
        Optional<ErrorNorms> errors,
        Optional<Supplier<BitSet>> marks,
        Optional<GoalEstimate> goal) {
    /** An error that grows steadily ends at √3 times its mean. */
    private static final double WORST_SLAB = 2;

    /** A level without further norms or marks. */
    public Level(Solution solution, Row row, Optional<Check> check, Optional<Solution> richer) {
        this(solution, row, check, richer, Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** A level whose enriched solution is not at hand. */
    public Level(Solution solution, Row row, Optional<Check> check) {
        this(solution, row, check, Optional.empty());
    }

    /** A level of a study that has made no check so far. */
    public Level(Solution solution, Row row) {
        this(solution, row, Optional.empty());
    }

    /** The level's number; the starting mesh has 0. */
    public int index() {
        return row.level();
    }

    public Mesh mesh() {
        return solution.mesh();
    }

    public int dofs() {
        return row.dofs();
    }

    public double estimate() {
        return row.estimate();
    }

    /** The estimate, together with the error that time slabs hand on to each other. Without slabs it is the estimate. */
    public double accumulatedEstimate() {
        return solution.slabs().size() == 1
                ? estimate()
                : new SpeciesErrors(solution).worst(own -> new SlabErrors(own).accumulatedEstimate());
    }

    /** The greatest {@link Solution#unresolved} of any species. */
    public double unresolved() {
        return new SpeciesErrors(solution).worst(Solution::unresolved);
    }

    /** The same level with the solutions and the errors of one of its problem's {@link Problem#species}. */
    public Level of(Problem species) {
        if (solution.species().size() == 1) {
            return this;
        }
        int index = species.indexOf(StateField.OWN);
        Solution own = solution.of(species);
        Optional<ErrorNorms> norms = species.exact().flatMap(own::errorNorms);
        Optional<Check> ownCheck = check.map(latest -> latest.ofSpecies(index));
        double fraction = check.filter(latest -> latest.error() > 0)
                .map(latest -> latest.ofSpecies(index).error() / latest.error())
                .orElse(1.0);
        return new Level(
                own,
                row.of(
                        own,
                        norms.stream().mapToDouble(ErrorNorms::relative).findFirst(),
                        row.checked().stream().map(error -> fraction * error).findFirst()),
                ownCheck,
                richer.map(all -> all.of(species)),
                norms,
                marks,
                goal);
    }

    /**
     * The best guess at the relative error: the estimate as the latest check corrects it, the accumulated one before any
     * check, or what is unresolved.
     */
    public double expectedError() {
        return Math.max(optimisticError(), check.isPresent() ? 0 : accumulatedEstimate());
    }

    /**
     * The same, as if slabs handed on no error until a check shows it. Diffusion can wipe that error out, and a check that
     * comes too early costs less than a level too many.
     */
    double optimisticError() {
        return Math.max(
                slabExcess() * check.map(latest -> latest.carriedTo(estimate())).orElse(estimate()), unresolved());
    }

    /**
     * The factor by which the worst time slab's checked error exceeds twice that of the whole; 1 if it does not. The whole
     * says little of a cloud that has thinned out, so {@link Stop#checkedBelow} waits for the checked error times this.
     */
    public double slabExcess() {
        return check.filter(latest -> solution.slabs().size() > 1 && latest.error() > 0)
                .map(latest -> latest.inTime().stream()
                        .mapToDouble(span -> span.error() / latest.error() / WORST_SLAB)
                        .reduce(1, Math::max))
                .orElse(1.0);
    }

    /**
     * For each cell, its {@link Solution#localEstimate} plus the data that it leaves unresolved: what a marking rule should rank. Time slabs
     * are weighed so that each counts relative to its own φ. With a goal, the sum is the same, but the goal's indicators place a part of it.
     */
    public double[] indicators() {
        double[] indicators = new SpeciesErrors(solution).indicators();
        double[] ofGoal = goalIndicators();
        double left = 1 - goalShare();
        Arrays.setAll(indicators, cell -> left * indicators[cell] + ofGoal[cell]);
        return indicators;
    }

    /** The goal's part of each of the {@link #indicators}. */
    double[] goalIndicators() {
        SlabErrors cells = new SlabErrors(solution);
        double[] ofGoal = goal.map(GoalEstimate::indicators).orElseGet(() -> new double[cells.cellCount()]);
        if (goalShare() > 0) {
            Dense.scale(
                    goalShare()
                            * Arrays.stream(new SpeciesErrors(solution).indicators())
                                    .sum()
                            / Arrays.stream(ofGoal).sum(),
                    ofGoal,
                    ofGoal);
        }
        return ofGoal;
    }

    double goalShare() {
        return goal.filter(own -> own.estimate() > 0).map(GoalEstimate::share).orElse(0.0);
    }

    /** The best guess at the greatest relative error bar of the goal: its estimate as the latest check corrects it. 0 without one. */
    double expectedGoalError() {
        Optional<Double> ratio = check.filter(latest -> latest.goalEstimate() > 0)
                .map(latest -> latest.goalError() / latest.goalEstimate());
        return goal.map(own -> own.error().orElse(ratio.orElse(own.usualEffectivity()) * own.estimate()))
                .orElse(0.0);
    }

    Level with(Optional<GoalEstimate> other) {
        return new Level(solution, row, check, richer, errors, marks, other);
    }
}
