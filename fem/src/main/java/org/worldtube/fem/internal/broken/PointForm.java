package org.worldtube.fem.internal.broken;

import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;

/**
 * The equation at one point of a cell. Everything else that the space knows of it derives from here.
 *
 * <p>J is half the sum of three squares: the misfit of σ along the wind, and along each principal axis of diffusion. Each
 * is a {@link Product} of an operator T on μ and an operator U on φ. At the minimum the misfit is −Tλ, so the square adds Tλ · Tμ
 * to S, Uφ · Tμ to Z, and Uφ · Uω to K. With the storage m, and an axis e on which diffusion is k:
 *
 * <pre>
 * along the wind   T = m (∂t + u·∇ − c)   U = −1
 * along an axis    T = m √δ e·∇           U = (k / √δ) e·∇
 * </pre>
 *
 * One instance to a thread.
 */
final class PointForm {
    static final int TERMS = 3;
    /** The term along the wind. The others are those of the axes. */
    static final int WIND = 0;
    /** The part of δ that keeps S definite where there is no diffusion. */
    private static final double LEAST_CROSSWIND_WEIGHT = 1e-3;
    /** A steady eddy keeps what that part smears for ever, where diffusion alone should count. */
    private static final double LEAST_STEADY_CROSSWIND_WEIGHT = 1e-6;

    private final CellGeometry geometry;
    private final Coefficients at;
    private final boolean advective;
    private final Product[] squares = {new Product(), new Product(), new Product()};
    private final Product advection = new Product();
    private final double[] rootsOfDelta = new double[TERMS];
    private double diameter;

    PointForm(CellGeometry geometry, Coefficients at, boolean advective) {
        this.geometry = geometry;
        this.at = at;
        this.advective = advective;
        squares[WIND].trial()[0] = -1;
    }

    /** The weight δ, at the present point, of the misfit along an axis with this diffusion. */
    double delta(double diffusion) {
        double least = at.isSteady() ? LEAST_STEADY_CROSSWIND_WEIGHT : LEAST_CROSSWIND_WEIGHT;
        double slowestRate = at.slowestRate();
        double cellRate = 2 * diffusion / diameter;
        return slowestRate * (diffusion + least * slowestRate) + cellRate * cellRate;
    }

    /** Sets the terms that are constant in the cell that the geometry is at. */
    void enterCell() {
        at.enter(geometry);
        diameter = geometry.spatialDiameter();
        if (at.hasConstantTransport()) {
            findTransport();
        }
        if (at.hasConstantDiffusion()) {
            findDiffusion();
        }
    }

    /** Sets the other terms, at a point of that cell. */
    void moveTo(double[] barycentric) {
        at.moveTo(geometry, barycentric);
        if (!at.hasConstantTransport()) {
            findTransport();
        }
        if (!at.hasConstantDiffusion()) {
            findDiffusion();
        }
    }

    boolean isConstant(int term) {
        return term == WIND ? at.hasConstantTransport() : at.hasConstantDiffusion();
    }

    Product square(int term) {
        return squares[term];
    }

    /** What a term adds to Z: its square, but for the advective form, which has m μ (∂t + u·∇ + c) φ unintegrated. */
    Product inZ(int term) {
        return isIntegratedByParts(term) ? squares[term] : advection;
    }

    boolean isIntegratedByParts(int term) {
        return term != WIND || !advective;
    }

    /** The factor on φ in the mass. */
    double storage() {
        return at.storage();
    }

    /** The factor on φ in the mass that decays. */
    double decay() {
        return at.storage() * at.decay();
    }

    /** Writes the (σ*, σx, σy) that a misfit of 1 in a term stands for. σ is their sum, each times −(Uφ + Tλ). */
    void fluxOf(int term, double[] flux) {
        if (term == WIND) {
            flux[0] = at.storage();
            flux[1] = at.storage() * at.velocityX();
            flux[2] = at.storage() * at.velocityY();
        } else {
            flux[0] = 0;
            flux[1] = reach(term) * at.axisX(term - 1);
            flux[2] = reach(term) * at.axisY(term - 1);
        }
    }

    /** Writes the factors on (σ*, σx, σy) in a term's misfit: a row of the inverse of {@link #fluxOf}. */
    void misfitOf(int term, double[] factors) {
        if (term == WIND) {
            factors[0] = 1 / at.storage();
            factors[1] = 0;
            factors[2] = 0;
        } else {
            factors[1] = at.axisX(term - 1) / reach(term);
            factors[2] = at.axisY(term - 1) / reach(term);
            factors[0] = -factors[1] * at.velocityX() - factors[2] * at.velocityY();
        }
    }

    /** Where a steady problem has decay alone, δ is 0 and so is the misfit; any unit will do for it. */
    private double reach(int term) {
        return at.storage() * (rootsOfDelta[term] > 0 ? rootsOfDelta[term] : 1);
    }

    private void findTransport() {
        double m = at.storage();
        double[] test = squares[WIND].test();
        geometry.operator(-decay(), m * at.velocityX(), m * at.velocityY(), m * at.velocityT(), test);
        if (advective) {
            advection.test()[0] = 1;
            System.arraycopy(test, 0, advection.trial(), 0, test.length);
            advection.trial()[0] = decay();
        }
    }

    private void findDiffusion() {
        for (int axis = 0; axis < 2; axis++) {
            double root = Math.sqrt(delta(at.diffusion(axis)));
            double test = at.storage() * root;
            double trial = root > 0 ? at.diffusion(axis) / root : 0;
            rootsOfDelta[1 + axis] = root;
            geometry.operator(0, test * at.axisX(axis), test * at.axisY(axis), 0, squares[1 + axis].test());
            geometry.operator(0, trial * at.axisX(axis), trial * at.axisY(axis), 0, squares[1 + axis].trial());
        }
    }
}
