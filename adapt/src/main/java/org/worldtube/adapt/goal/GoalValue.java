package org.worldtube.adapt.goal;

/**
 * A quantity of interest on one level.
 *
 * @param name {@code peak}, {@code dose}, {@code arrival} or {@code time_above}, or the name of a {@link Functional}
 * @param probe the name of its probe; empty for a functional
 * @param value that of the enriched solution if the level was checked, and else the level's own; NaN if there is none
 * @param error the likely size of its absolute error; NaN unless the level was checked
 * @param scale what the error is measured against; infinite if no tolerance binds it
 */
public record GoalValue(String name, String probe, double value, double error, double scale) {
    /** What {@code Stop.goalBelow} looks at; 0 for a quantity that does not exist, or that has no error. */
    public double relativeError() {
        return Double.isNaN(value) || error == 0 ? 0 : error / scale;
    }
}
