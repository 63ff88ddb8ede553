package org.worldtube.fem.internal.form;

import java.util.Arrays;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Linearisation;
import org.worldtube.mesh.Bounds;

/**
 * The equation at one point of a cell. Everything else that the space knows of it derives from here.
 *
 * <p>J is half the sum of three squares: the misfit of σ along the wind, and along each principal axis of diffusion. Each
 * is a {@link OperatorProduct} of an operator T on μ and an operator U on φ. At the minimum the misfit is −Tλ, so the square adds Tλ · Tμ
 * to S, Uφ · Tμ to Z, and Uφ · Uω to K. With the storage m, the {@link #rate} a, and an axis e on which diffusion is k:
 *
 * <pre>
 * along the wind   T = √(m / a) (∂t + u·∇ − c)   U = −√(m a)
 * along an axis    T = √(m δ) e·∇                U = k √(m / δ) e·∇
 * </pre>
 *
 * The weight δ is k plus a small floor. So where diffusion or decay dominates, S is the equation's own energy norm and the
 * method tends to Galerkin's. A δ that followed the cell size would lose stability on a mesh that is graded to a corner.
 * One instance to a thread.
 */
public final class PointForm {
    public static final int TERMS = 3;
    /** The term along the wind. The others are those of the axes. */
    public static final int WIND = 0;
    /** The part of δ that keeps S definite where there is no diffusion. */
    private static final double MIN_CROSSWIND_WEIGHT = 1e-3;
    /** A steady eddy keeps what that part smears for ever, where diffusion alone should count. */
    private static final double MIN_STEADY_CROSSWIND_WEIGHT = 1e-6;

    /** Per unit of diffusion. Where that mixes the domain 10⁵ times over, 1 / a alone would be lost to rounding beside it. */
    private static final double MIN_WIND_WEIGHT = 1e-10;

    private final CellGeometry geometry;
    private final Coefficients at;
    private final boolean advective;

    /** Of the bounding box. */
    private final double sideX;

    private final double sideY;
    private final OperatorProduct[] squares = {new OperatorProduct(), new OperatorProduct(), new OperatorProduct()};
    private final OperatorProduct advection = new OperatorProduct();
    private final double[] rootsOfWeights = new double[TERMS];
    private double diameter;

    PointForm(CellGeometry geometry, Coefficients at, Equation equation) {
        this.geometry = geometry;
        this.at = at;
        advective = equation.isAdvective();
        Bounds bounds = equation.grid().whole().bounds();
        sideX = (bounds.maxX() - bounds.minX()) / bounds.length();
        sideY = (bounds.maxY() - bounds.minY()) / bounds.length();
    }

    /**
     * The rate at which an error as small as the cell fades, at the present point; 1 where nothing acts. A thin cell counts
     * by its length, since diffusion across it leaves an error that varies along it.
     */
    double rate() {
        double rate = at.slowestRate() + Math.abs(at.decay()) + 4 * at.diffusion() / (diameter * diameter);
        return rate > 0 ? rate : 1;
    }

    /**
     * The weight in S of the slope along a principal axis, against that of the slope along the wind. The floor goes by the
     * domain's width along that axis: by its length, it would hide from J all that varies across a narrow one.
     */
    public double crosswindWeight(int axis) {
        double x = sideX * at.axisX(axis);
        double y = sideY * at.axisY(axis);
        double least = at.isSteady() ? MIN_STEADY_CROSSWIND_WEIGHT : MIN_CROSSWIND_WEIGHT;
        return rate() * at.diffusion(axis) + least * (x * x + y * y) * at.slowestRate() * at.slowestRate();
    }

    /** J over the squared L2 norm, for an error as small as the cell. */
    public double energyPerL2() {
        return at.storage() * rate();
    }

    /** What a misfit of 1 along the wind is as a value of φ. */
    public double valuePerMisfit() {
        return rootsOfWeights[WIND] / at.storage();
    }

    /** Sets the terms that are constant in the cell that the geometry is at. */
    void enterCell() {
        at.enter(geometry);
        diameter = geometry.spatialLength();
        if (at.hasConstantTransport()) {
            findTransport();
        }
        if (at.hasConstantDiffusion()) {
            findDiffusion();
        }
    }

    /** Sets the other terms, at a point of that cell. */
    public void moveTo(double[] barycentric) {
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

    public OperatorProduct square(int term) {
        return squares[term];
    }

    /** What a term adds to Z: its square, but for the advective form, which has m μ (∂t + u·∇ + c) φ unintegrated. */
    OperatorProduct inZ(int term) {
        return isIntegratedByParts(term) ? squares[term] : advection;
    }

    boolean isIntegratedByParts(int term) {
        return term != WIND || !advective;
    }

    /** The factor on φ in the mass. */
    public double storage() {
        return at.storage();
    }

    /** The factor on φ in the mass that decays. */
    public double decay() {
        return at.storage() * at.givenDecay();
    }

    /** Likewise in the mass that wells pump. */
    public double pumping() {
        return at.storage() * at.pumping();
    }

    /** Likewise in the mass that a reaction adds, beside its part in the load. */
    public double production() {
        Linearisation terms = at.linearisation();
        return terms == null ? 0 : at.storage() * terms.rate();
    }

    /** Writes the operator on μ that a {@link Linearisation} adds to the load. */
    void findKnownTerms(Linearisation terms, double[] operator) {
        double m = at.storage();
        geometry.operator(m * terms.source(), m * terms.fluxX(), m * terms.fluxY(), 0, operator);
    }

    /** Writes the operator on μ by which a change of another species adds to the load. */
    public void findCoupling(int species, double[] operator) {
        Linearisation terms = at.linearisation();
        Arrays.fill(operator, 0);
        if (terms != null) {
            terms.differentiate(geometry, species);
            double m = at.storage();
            geometry.operator(m * terms.rate(), m * terms.driftX(), m * terms.driftY(), 0, operator);
        }
    }

    /** Writes the (σ*, σx, σy) that a misfit of 1 in a term stands for. σ is their sum, each times −(Uφ + Tλ). */
    public void fluxOf(int term, double[] flux) {
        if (term == WIND) {
            flux[0] = reach(term);
            flux[1] = reach(term) * at.velocityX();
            flux[2] = reach(term) * at.velocityY();
        } else {
            flux[0] = 0;
            flux[1] = reach(term) * at.axisX(term - 1);
            flux[2] = reach(term) * at.axisY(term - 1);
        }
    }

    /** Writes the factors on (σ*, σx, σy) in a term's misfit: a row of the inverse of {@link #fluxOf}. */
    void misfitOf(int term, double[] factors) {
        if (term == WIND) {
            factors[0] = 1 / reach(term);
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
        return rootsOfWeights[term] > 0 ? rootsOfWeights[term] : 1;
    }

    private void findTransport() {
        double m = at.storage();
        double root = Math.sqrt(m / rate() + m * MIN_WIND_WEIGHT * at.diffusion());
        rootsOfWeights[WIND] = root;
        geometry.operator(
                -root * at.decay(),
                root * at.velocityX(),
                root * at.velocityY(),
                root * at.velocityT(),
                squares[WIND].test());
        squares[WIND].trial()[0] = -m / root;
        if (advective) {
            advection.test()[0] = 1;
            geometry.operator(
                    m * at.decay(), m * at.velocityX(), m * at.velocityY(), m * at.velocityT(), advection.trial());
        }
    }

    private void findDiffusion() {
        for (int axis = 0; axis < 2; axis++) {
            double m = at.storage();
            double delta = crosswindWeight(axis) / rate();
            double test = Math.sqrt(m * delta);
            double trial = test > 0 ? m * at.diffusion(axis) / test : 0;
            rootsOfWeights[1 + axis] = test;
            geometry.operator(0, test * at.axisX(axis), test * at.axisY(axis), 0, squares[1 + axis].test());
            geometry.operator(
                    advective && test > 0 ? -m * driftAlong(axis) / test : 0,
                    trial * at.axisX(axis),
                    trial * at.axisY(axis),
                    0,
                    squares[1 + axis].trial());
        }
    }

    /** The advective form has no flux along the wind to hold it. */
    private double driftAlong(int axis) {
        Linearisation terms = at.linearisation();
        return terms == null ? 0 : terms.driftX() * at.axisX(axis) + terms.driftY() * at.axisY(axis);
    }
}
