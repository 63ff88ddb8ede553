package org.worldtube.fem.internal.element;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.worldtube.fem.DiffusionTensor;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.StateField;

/**
 * The terms that depend on the state, at the point that its {@link Coefficients} are at, in {@link Scales} and per unit of
 * storage. Their derivative by a species is a rate and a drift: a change δ of it adds the source rate · δ, and the flux
 * drift · δ. The dispersion's dependence on the velocity is left out of that.
 */
public final class Linearisation {
    /**
     * A problem with a mean is singular. Its steps get a decay of this fraction of diffusion's rate, on their change alone,
     * which leaves about a hundredth of the error (the proximal point method).
     */
    public static final double PROXIMAL_DECAY = 0.1;

    /** Of the upwind scheme's, in a cell that holds all of a jump. With less, Newton's method takes dozens of steps at a shock. */
    private static final double SHOCK_VISCOSITY = 0.3;

    private final Coefficients at;
    private final Scales scales;
    private final PointState state;
    private final int own;
    private final boolean advective;
    private final boolean floats;
    private final Field reaction;
    private final Field velocityX;
    private final Field velocityY;
    private final Field[] diffusion;
    private final boolean hasNonlinearVelocity;
    private final boolean hasNonlinearDiffusion;
    private final double[] slopes = new double[ShapeTable.JET];
    private double x;
    private double y;
    private double t;
    private double rate;
    private double sensitivity;
    private double viscosity;

    private double driftX;
    private double driftY;
    private double source;
    private double fluxX;
    private double fluxY;

    Linearisation(Coefficients at, Problem problem, Scales scales, PointState state) {
        this.at = at;
        this.scales = scales;
        this.state = state;
        own = problem.indexOf(StateField.OWN);
        advective = problem.form() == Problem.Form.ADVECTIVE;
        floats = problem.mean().isPresent();
        reaction = state.bound(problem, problem.reaction());
        velocityX = state.bound(problem, problem.velocityX());
        velocityY = state.bound(problem, problem.velocityY());
        List<Field> tensor = List.of(problem.diffusionXx(), problem.diffusionXy(), problem.diffusionYy());
        diffusion = tensor.stream().map(entry -> state.bound(problem, entry)).toArray(Field[]::new);
        hasNonlinearVelocity = problem.hasNonlinearVelocity();
        hasNonlinearDiffusion = tensor.stream().anyMatch(StateField.class::isInstance);
    }

    /** Finds the derivatives by the problem's own species, and what is left of the terms besides. */
    void moveTo(CellGeometry cell, double atX, double atY, double atT) {
        x = atX;
        y = atY;
        t = atT;
        differentiate(cell, own);

        viscosity = hasNonlinearVelocity ? SHOCK_VISCOSITY * sensitivity * state.sharpness(own, cell) : 0;
        rate -= floats ? PROXIMAL_DECAY * at.diffusion() : 0;
        source = reaction.at(x, y, t) * scales.duration() / at.retardation() - rate * value();
        fluxX = -driftX * value();
        fluxY = -driftY * value();
    }

    /** Replaces the rate and the drift by those for one of the species. */
    public void differentiate(CellGeometry cell, int species) {
        rate = PointState.derivative(reaction, species, x, y, t) * scales.duration() / at.retardation();
        driftX = 0;
        driftY = 0;
        if (hasNonlinearDiffusion || (hasNonlinearVelocity && advective)) {
            state.findSlopes(own, cell, slopes);
        }
        if (hasNonlinearVelocity) {
            double unit = scales.speed() * at.retardation();
            double alongX = PointState.derivative(velocityX, species, x, y, t) / unit;
            double alongY = PointState.derivative(velocityY, species, x, y, t) / unit;
            sensitivity = Math.sqrt(alongX * alongX + alongY * alongY);
            rate -= advective ? alongX * slopes[1] + alongY * slopes[2] : 0;
            driftX = advective ? 0 : alongX * value();
            driftY = advective ? 0 : alongY * value();
        }
        if (hasNonlinearDiffusion && at.diffusion() > 0) {
            double unit = scales.diffusion() * at.retardation();
            double xy = PointState.derivative(diffusion[1], species, x, y, t);
            driftX -= (PointState.derivative(diffusion[0], species, x, y, t) * slopes[1] + xy * slopes[2]) / unit;
            driftY -= (PointState.derivative(diffusion[2], species, x, y, t) * slopes[2] + xy * slopes[1]) / unit;
        }
    }

    /** The present φ. */
    public double value() {
        return state.values()[own];
    }

    /** The least diffusion with which the cell can hold a shock. Where φ is smooth it is of the order h^(p + 2). */
    double viscosity() {
        return viscosity;
    }

    /** By how much φ varies in the cell. */
    double variation() {
        return state.variation(own);
    }

    public double rate() {
        return rate;
    }

    public double driftX() {
        return driftX;
    }

    public double driftY() {
        return driftY;
    }

    /** The source that the linear equation has beside its own. */
    public double source() {
        return source;
    }

    /** Likewise the flux. */
    public double fluxX() {
        return fluxX;
    }

    public double fluxY() {
        return fluxY;
    }

    public boolean hasNonlinearVelocity() {
        return hasNonlinearVelocity;
    }

    public boolean hasNonlinearDiffusion() {
        return hasNonlinearDiffusion;
    }

    /** By how much the velocity along a vector in space would be greater, if φ had another value. */
    public double excessVelocity(double other, double alongX, double alongY) {
        return excess(other, () -> velocityX.at(x, y, t) * alongX + velocityY.at(x, y, t) * alongY) / scales.speed();
    }

    /** Likewise the diffusion along it. */
    public double excessDiffusion(double other, double alongX, double alongY) {
        DoubleSupplier along = () -> Math.max(
                0,
                new DiffusionTensor(diffusion[0].at(x, y, t), diffusion[1].at(x, y, t), diffusion[2].at(x, y, t))
                        .quadraticForm(alongX, alongY));
        return excess(other, along) / scales.diffusion();
    }

    private double excess(double other, DoubleSupplier term) {
        double present = value();
        double before = term.getAsDouble();
        state.values()[own] = other;
        double after = term.getAsDouble();
        state.values()[own] = present;
        return (after - before) / at.retardation();
    }
}
