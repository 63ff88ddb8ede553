package org.worldtube.fem;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.worldtube.mesh.internal.Internal;

/**
 * A problem's coefficients at one point, in the user's units: see {@link Problem#at}. With the storage m = R H, the
 * equation reads ∂t(m φ) + div(m (u φ − K ∇φ)) + m c φ = f, for the velocity u, diffusion K and decay c given here. In a
 * steady problem R is 1. Each method reads only the fields that it needs.
 */
public final class PointCoefficients {
    /** Of a difference quotient that needs few digits. */
    private static final double STEP = 1e-4;

    private final Problem problem;
    private final double x;
    private final double y;
    private final double t;
    private final boolean refuses;

    PointCoefficients(Problem problem, double x, double y, double t, boolean refuses) {
        this.problem = problem;
        this.x = x;
        this.y = y;
        this.t = t;
        this.refuses = refuses;
    }

    /** The same, with NaN for what the fields refuse. */
    @Internal
    public PointCoefficients orNaN() {
        return new PointCoefficients(problem, x, y, t, false);
    }

    /** The mass per area where φ is 1. */
    public double storage() {
        return retardation() * value(problem.depth());
    }

    /** The x of the effective velocity u = β / R. */
    public double velocityX() {
        return (value(problem.velocityX()) + Well.velocity(problem, 0, x, y, t)) / retardation();
    }

    /** The y of the effective velocity. */
    public double velocityY() {
        return (value(problem.velocityY()) + Well.velocity(problem, 1, x, y, t)) / retardation();
    }

    /** Diffusion plus dispersion, over R. */
    public DiffusionTensor diffusion() {
        double retardation = retardation();
        DiffusionTensor given = new DiffusionTensor(
                Math.max(0, value(problem.diffusionXx())) / retardation,
                value(problem.diffusionXy()) / retardation,
                Math.max(0, value(problem.diffusionYy())) / retardation);
        double along = value(problem.dispersivityAlong());
        double across = value(problem.dispersivityAcross());
        if (along == 0 && across == 0) {
            return given;
        }
        double alongX = velocityX();
        double alongY = velocityY();
        double speed = Math.hypot(alongX, alongY);
        return speed == 0 ? given : given.plusDispersion(along / speed, across / speed, alongX, alongY);
    }

    /** The rate at which decay lowers φ: the given one over R. */
    public double decay() {
        return value(problem.decay()) / retardation();
    }

    /** Any field at this point. A {@link StateField} is read at the initial state, and is 0 if it is not finite there. */
    public double value(Field field) {
        if (field instanceof StateField dependent) {
            double value = dependent.formula().at(x, y, t, stateFor(field));
            return refuses ? StateField.finite(value) : value;
        }
        return refuses ? field.at(x, y, t) : field.atOrNaN(x, y, t);
    }

    /** The derivative of the reaction by a species, over R, where all species are at a fraction of their initial state. */
    @Internal
    public double reactionSlope(int species, double fraction) {
        if (!(problem.reaction() instanceof StateField field)) {
            return 0;
        }
        double value = fraction
                * problem.mixture.standIn(
                        problem, problem.species().get(species).name(), x, y, t);
        double step = STEP * (Math.abs(value) + STEP);
        return StateField.finite(
                        (valueWith(field, fraction, species, value + step) - valueWith(field, fraction, species, value))
                                / step)
                / retardation();
    }

    /** By how much the velocity where φ has this value differs from that where it is 0. */
    @Internal
    public double speedChange(double phi) {
        int own = problem.mixture.index();
        ToDoubleFunction<Field> change = part ->
                part instanceof StateField field ? valueWith(field, 1, own, phi) - valueWith(field, 1, own, 0) : 0;
        return Math.hypot(change.applyAsDouble(problem.velocityX()), change.applyAsDouble(problem.velocityY()))
                / retardation();
    }

    /** With one species at a value, and a fraction of the others. */
    private double valueWith(StateField field, double fraction, int species, double value) {
        double[] state = stateFor(field);
        List<String> names = StateField.arguments(field);
        Arrays.setAll(state, index -> problem.indexOf(names.get(index)) == species ? value : fraction * state[index]);
        return field.formula().at(x, y, t, state);
    }

    private double[] stateFor(Field field) {
        return StateField.arguments(field).stream()
                .mapToDouble(name -> problem.mixture.standIn(problem, name, x, y, t))
                .toArray();
    }

    private double retardation() {
        return problem.isSteady() ? 1 : value(problem.retardation());
    }
}
