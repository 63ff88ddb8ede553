package org.worldtube.fem;

import org.worldtube.mesh.internal.Internal;

/**
 * A problem's coefficients at one point, in the user's units: see {@link Problem#at}. With the storage m = R H, the
 * equation reads ∂t(m φ) + div(m (u φ − K ∇φ)) + m c φ = f, for the velocity u, diffusion K and decay c given here. In a
 * steady problem R is 1. Each method reads only the fields that it needs.
 */
public final class PointCoefficients {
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
            double[] state = StateField.arguments(field).stream()
                    .mapToDouble(name -> problem.mixture().standIn(problem, name, x, y, t))
                    .toArray();
            double value = dependent.formula().at(x, y, t, state);
            return refuses ? StateField.finite(value) : value;
        }
        return refuses ? field.at(x, y, t) : field.atOrNaN(x, y, t);
    }

    private double retardation() {
        return problem.isSteady() ? 1 : value(problem.retardation());
    }
}
