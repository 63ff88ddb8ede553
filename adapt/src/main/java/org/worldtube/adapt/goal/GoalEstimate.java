package org.worldtube.adapt.goal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.worldtube.mesh.internal.Internal;

/** The quantities of a {@link Goal} on one level, and where their errors come from. */
public final class GoalEstimate {
    /** With up to so many probes or functionals, the worst bar is about as large as the estimate. Empirical. */
    private static final double FEW_PARTS = 2;

    private final List<GoalValue> quantities;
    private final GoalResiduals residuals;
    private final double estimate;
    private final double[] indicators;
    private final boolean checked;
    private final double share;

    GoalEstimate(
            List<GoalValue> quantities, GoalResiduals residuals, double[] indicators, boolean checked, double share) {
        this.quantities = quantities;
        this.residuals = residuals;
        this.indicators = indicators;
        this.checked = checked;
        this.share = share;
        estimate = residuals.error();
    }

    /** In the order of the goal. A probe has its peak; in time also its dose, and with a threshold its arrival and time above. */
    public List<GoalValue> quantities() {
        return quantities;
    }

    /**
     * The sum of the quantities' relative errors on the level, by the residuals that one adjoint weighs. It shows how they fall,
     * and can be several times off. It is 0 in the paper's spaces, which have no adjoint.
     */
    public double estimate() {
        return estimate;
    }

    /** For each cell, its residual weighed by the adjoint: about its part of the quantities' relative errors. */
    public double[] indicators() {
        return indicators.clone();
    }

    /** The quantity with the greatest relative error; empty unless the level was checked. */
    public Optional<GoalValue> worst() {
        return quantities.stream().filter(_each -> checked).max(Comparator.comparingDouble(GoalValue::relativeError));
    }

    /** The greatest error bar over the {@link #estimate}, if the errors of the probes and functionals are alike and independent. */
    @Internal
    public double usualEffectivity() {
        long parts = quantities.stream()
                .map(each -> each.probe().isEmpty() ? each.name() : each.probe())
                .distinct()
                .count();
        return Math.min(1, Math.sqrt(FEW_PARTS / parts));
    }

    /** The fraction of a level's indicators that these place; the field's place the rest. */
    @Internal
    public double share() {
        return share;
    }

    @Internal
    public GoalEstimate withShare(double fraction) {
        return new GoalEstimate(quantities, residuals, indicators, checked, fraction);
    }

    /** That of the {@link #worst}. */
    public OptionalDouble error() {
        return worst().stream().mapToDouble(GoalValue::relativeError).findFirst();
    }

    GoalResiduals residuals() {
        return residuals;
    }
}
