package org.worldtube.fem.internal.form;

import java.util.Arrays;
import java.util.List;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Linearisation;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.mesh.Mesh;

/**
 * The condition at one point of a boundary face, as a law for the flux through it. Every condition is weak. The start of
 * time is an inflow of the initial state, and the end is open. One instance to a thread.
 */
public final class BoundaryFlux {
    /** The data is not read from a condition, but from its projection. */
    private static final Condition START = Condition.inflow(Field.of(0));

    private static final Condition END = Condition.open();
    /** As a fraction of the way to the cell's centre. */
    private static final double JUST_INSIDE = 1e-4;

    /**
     * The outward flux, per unit of storage, is {@code carried} φ + {@code conormal} ν·∇φ − {@code supplied} g. There g
     * is the wall's datum, and ν = K nx / (nx·K nx).
     *
     * @param leaving the rate at which φ leaves, with which J weighs the misfit of the value that leaves
     * @param symmetric whether Z has Nitsche's mirror image of the conormal term, with φ − g for μ
     */
    private record Law(double leaving, double carried, double conormal, double supplied, boolean symmetric) {
        static Law exchange(double leaving, double supplied) {
            return new Law(leaving, leaving, 0, supplied, false);
        }
    }

    /** Godunov's flux is the extreme among so many steps from φ to the datum, which is exact unless it lies between them. */
    private static final int RIEMANN_STEPS = 8;

    private final Equation equation;
    private final CellGeometry geometry;
    private final Coefficients at;
    /** The constant of the trace inequality for the slope of φ (Warburton and Hesthaven 2003), without area / volume. */
    private final double traceConstant;

    private final OperatorProduct square = new OperatorProduct();
    private final OperatorProduct exchange = new OperatorProduct();
    private final OperatorProduct mirror = new OperatorProduct();
    private final List<OperatorProduct> inZ = List.of(exchange, mirror);
    private final double[] flux = new double[ShapeTable.JET];
    private final double[] load = new double[ShapeTable.JET];
    private Condition condition = END;
    private double normalX;
    private double normalY;
    private double normalT;
    private double traceRate;
    private double layerWidth;
    private double known;

    BoundaryFlux(Equation equation, int degree, CellGeometry geometry, Coefficients at) {
        this.equation = equation;
        this.geometry = geometry;
        this.at = at;
        int dimension = equation.grid().corners() - 1;
        traceConstant = degree * (degree + dimension - 1.0) / dimension;
        exchange.test()[0] = 1;
        mirror.trial()[0] = 1;
    }

    /** Turns to the boundary face opposite a corner of the cell that the geometry is at. */
    void enterFace(int face, int tag) {
        condition = tag == Mesh.START ? START : tag == Mesh.END ? END : equation.conditionOn(tag);
        normalX = geometry.normal(face, 0);
        normalY = geometry.normal(face, 1);
        normalT = geometry.normal(face, 2);
        traceRate = traceConstant * geometry.area(face) / geometry.volume();
    }

    /** Sets all terms, at a point of that face. Only those that depend on the state read the datum. */
    void moveTo(double[] barycentric, double datum) {
        at.moveTo(geometry, barycentric);
        double wind = at.velocityX() * normalX + at.velocityY() * normalY + at.velocityT() * normalT;
        double towardsX = 0;
        double towardsY = 0;
        for (int axis = 0; axis < 2; axis++) {
            double component = at.diffusion(axis) * (at.axisX(axis) * normalX + at.axisY(axis) * normalY);
            towardsX += component * at.axisX(axis);
            towardsY += component * at.axisY(axis);
        }
        double diffusion = towardsX * normalX + towardsY * normalY;
        Linearisation terms = at.linearisation();
        // Where diffusion vanishes with φ, only that of the datum lets it in.
        double penalised = terms != null && terms.hasNonlinearDiffusion()
                ? diffusion + Math.max(0, terms.excessDiffusion(datum, normalX, normalY))
                : diffusion;
        Law law = lawAt(barycentric, wind, diffusion, penalised);
        known = terms == null ? 0 : at.storage() * beyondLinearLaw(terms, wind, datum);

        layerWidth = law.symmetric() && diffusion > 0
                ? diffusion
                        / (Math.abs(wind)
                                + Math.sqrt(diffusion * (at.slowestRate() + at.damping()))
                                + traceRate * diffusion)
                : 0;
        double m = at.storage();
        double slope = m * law.conormal();
        if (diffusion > 0) {
            geometry.operator(0, slope * towardsX / diffusion, slope * towardsY / diffusion, 0, flux);
        } else {
            double perSquare = slope == 0 ? 0 : slope / (normalX * normalX + normalY * normalY);
            geometry.operator(0, perSquare * normalX, perSquare * normalY, 0, flux);
        }
        for (int entry = 1; entry < ShapeTable.JET; entry++) {
            exchange.trial()[entry] = flux[entry];
            mirror.test()[entry] = law.symmetric() ? flux[entry] : 0;
            load[entry] = mirror.test()[entry];
        }
        flux[0] = m * law.carried();
        // The advective form is the conservative one integrated back by parts.
        exchange.trial()[0] = equation.isAdvective() ? m * (law.carried() - wind) : flux[0];
        load[0] = m * law.supplied();

        square.test()[0] = Math.sqrt(m * law.leaving());
        square.trial()[0] = square.test()[0];
    }

    /** The misfit of the value that leaves, as a square of {@link PointForm}. Its operators hold no derivatives. */
    public OperatorProduct square() {
        return square;
    }

    /** The width of the exponential layer in which φ would reach a wall's given value; less than the cell's, or 0. */
    double layerWidth() {
        return layerWidth;
    }

    /** The thinnest layer that the cell's polynomials hold. */
    double resolvedWidth() {
        return 1 / traceRate;
    }

    /** φ just after the start, at the point that this is at. Where the storage switches then, the mass is what stays. */
    double valueAfterStart(double[] barycentric, double state, double releasedMass) {
        double before = at.storage();
        double[] inside = barycentric.clone();
        Arrays.setAll(
                inside, corner -> (1 - JUST_INSIDE) * barycentric[corner] + JUST_INSIDE * geometry.centre()[corner]);
        at.moveTo(geometry, inside);
        return (before * state + releasedMass) / (equation.isAdvective() ? before : at.storage());
    }

    /** See {@link PointForm#energyPerL2}. */
    double energyPerL2() {
        return at.storage() * at.slowestRate();
    }

    /** All that the point adds to Z. */
    List<OperatorProduct> inZ() {
        return inZ;
    }

    /** The operator on μ that the datum multiplies in the load. */
    double[] load() {
        return load;
    }

    /** What the outward flux has beside that of {@link #flux}, where it is not linear in φ. */
    double known() {
        return known;
    }

    /** The outward flux is this operator's result for φ, less the {@link #load}'s for 1 times the datum. */
    double[] flux() {
        return flux;
    }

    /** Whether the point ties the level of φ down: a steady problem with no such point and no decay is singular. */
    double anchoring() {
        return exchange.trial()[0];
    }

    /** What the velocity carries out at the present state, less what the linear law has for it. */
    private double beyondLinearLaw(Linearisation terms, double wind, double datum) {
        Condition.Kind kind = condition.kind();
        if (kind == Condition.Kind.FLUX || kind == Condition.Kind.PERIODIC || (normalX == 0 && normalY == 0)) {
            return 0;
        }
        double inside = terms.value();
        // Beyond a transfer wall there is no state of the flow, so no Riemann problem: the present velocity decides.
        boolean meets = kind != Condition.Kind.TRANSFER && terms.hasNonlinearVelocity();
        double outside = kind == Condition.Kind.TRANSFER ? 0 : datum;
        if (equation.isAdvective()) {
            double mean = meets ? wind + terms.excessVelocity(outside, normalX, normalY) / 2 : wind;
            return (Math.min(0, wind) - Math.min(0, mean)) * (inside - outside);
        }
        double velocity = wind - terms.driftX() * normalX - terms.driftY() * normalY;
        double flux = velocity * (velocity > 0 ? inside : outside);
        for (int step = 0; meets && step <= RIEMANN_STEPS; step++) {
            double value = inside + (outside - inside) * step / RIEMANN_STEPS;
            double own = (velocity + terms.excessVelocity(value, normalX, normalY)) * value;
            flux = step == 0 ? own : inside > outside ? Math.max(flux, own) : Math.min(flux, own);
        }
        return flux - wind * (wind > 0 ? inside : outside);
    }

    private Law lawAt(double[] barycentric, double wind, double diffusion, double penalised) {
        double outward = Math.max(0, wind);
        double inward = outward - wind;
        return switch (condition.kind()) {
            case PERIODIC -> Law.exchange(0, 0);
            case OPEN -> Law.exchange(outward, 0);
            case INFLOW -> Law.exchange(outward, inward);
            case TRANSFER -> {
                double transfer = perWallLength(geometry.sample(condition.transfer(), barycentric)) / at.retardation();
                yield Law.exchange(outward + transfer, transfer);
            }
            case VALUE -> {
                double penalty = 4 * traceRate * penalised;
                yield new Law(outward + penalty, outward + penalty, -diffusion, inward + penalty, true);
            }
            case FLUX -> {
                double given =
                        -perWallLength(1) / (at.storage() * equation.scales().storage());
                yield equation.isAdvective() ? diffusiveFlux(wind, diffusion, given) : Law.exchange(0, given);
            }
        };
    }

    /**
     * The wind passes freely. Where it comes in, nothing says what it brings, and without diffusion errors would grow. So
     * it brings the value a little way inside, corrected by the slope that the given flux implies.
     */
    private Law diffusiveFlux(double wind, double diffusion, double given) {
        double upwinding = Math.max(0, -wind) * (normalX * normalX + normalY * normalY) / traceRate;
        double supplied = diffusion > 0 ? given * (1 + upwinding / diffusion) : given;
        return new Law(Math.max(0, wind), wind, upwinding, supplied, false);
    }

    /** A speed of the user's that holds per unit of the wall's length and of time, also where the wall slants. */
    private double perWallLength(double speed) {
        return speed
                * Math.sqrt(normalX * normalX + normalY * normalY)
                / equation.scales().speed();
    }
}
