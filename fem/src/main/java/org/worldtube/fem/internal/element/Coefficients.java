package org.worldtube.fem.internal.element;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.DiffusionTensor;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.StateField;
import org.worldtube.fem.Well;

/**
 * The equation's coefficients at one point at a time, in {@link Scales}. Each thread keeps one.
 *
 * <p>They are those of {@link org.worldtube.fem.PointCoefficients}, but what is constant in a region is read only once.
 * With a {@link Linearisation} they are those of Newton's step: the decay holds its rate and, in the conservative form, the
 * velocity its drift.
 */
public final class Coefficients {
    private final List<Medium> media;
    private final Scales scales;
    private final boolean steady;
    private final WellRates wells;
    private final @Nullable PointState state;
    private @Nullable Linearisation linearisation;
    private Field windX = Field.of(0);
    private Field windY = windX;
    private Field diffusionXx = windX;
    private Field diffusionXy = windX;
    private Field diffusionYy = windX;
    private double givenDecay;
    private double pumping;
    private double artificial;
    private int region;
    private Medium medium;
    private Problem problem;
    private double storage;
    private double retardation;
    private double velocityX;
    private double velocityY;
    private double decay;
    private final double[] principalDiffusion = new double[2];
    private final double[] principalX = {1, 0};
    private final double[] principalY = {0, 1};

    Coefficients(List<Medium> media, Scales scales, WellRates wells, @Nullable PointState state) {
        this.media = media;
        this.scales = scales;
        this.wells = wells;
        this.state = state;
        steady = media.get(0).problem().isSteady();
        medium = media.get(0);
        problem = medium.problem();
        enter(0);
    }

    public boolean isSteady() {
        return steady;
    }

    /** Whether all coefficients are the same throughout the present region. */
    public boolean hasConstantTransport() {
        return medium.constantTransport();
    }

    /** Whether storage, decay, diffusion and the {@link #slowestRate} are the same throughout the present region. */
    public boolean hasConstantDiffusion() {
        return medium.constantDiffusion();
    }

    /** Takes on what is constant in the cell's region. */
    public void enter(CellGeometry cell) {
        if (cell.region() != region) {
            enter(cell.region());
        }
    }

    public void moveTo(CellGeometry cell, double[] barycentric) {
        enter(cell);
        if (medium.constantTransport()) {
            return;
        }
        double x = cell.position(barycentric, 0);
        double y = cell.position(barycentric, 1);
        double t = cell.position(barycentric, 2);
        if (state != null) {
            state.moveTo(cell, barycentric);
        }
        if (!medium.constantStorage()) {
            sampleStorage(x, y, t);
        }
        sampleVelocity(x, y, t);
        sampleDecay(x, y, t);
        if (!medium.constantDiffusion()) {
            sampleDiffusion(x, y, t);
        }
        if (medium.hasFurtherTerms()) {
            addFurtherTerms(cell, barycentric, x, y, t);
        }
    }

    /** Null unless the equation has a state, and the present region terms that may depend on it. */
    public @Nullable Linearisation linearisation() {
        return linearisation;
    }

    public double storage() {
        return storage;
    }

    public double retardation() {
        return retardation;
    }

    public double velocityX() {
        return velocityX;
    }

    public double velocityY() {
        return velocityY;
    }

    /** The velocity's component in t: 1, or 0 in a steady problem. */
    public double velocityT() {
        return steady ? 0 : 1;
    }

    /** The velocity's component along the outward normal, in space-time, of the face opposite a corner. */
    public double velocityThrough(CellGeometry cell, int face) {
        return velocityX * cell.normal(face, 0) + velocityY * cell.normal(face, 1) + velocityT() * cell.normal(face, 2);
    }

    public double speed() {
        return Math.sqrt(velocityX * velocityX + velocityY * velocityY);
    }

    /** The whole rate at which φ is lost; negative where it grows. */
    public double decay() {
        return decay;
    }

    /** The rate at which that makes errors fade: 0 where they grow. */
    public double damping() {
        return Math.max(0, decay);
    }

    /** The mean square error with which artificial viscosity smears the cell: its part of that of a ramp in the place of a step. */
    public double smearing() {
        return linearisation == null ? 0 : Math.pow(artificial * linearisation.variation(), 2) / 12;
    }

    /** The problem's own decay, without wells and reactions. */
    public double givenDecay() {
        return givenDecay;
    }

    /** The rate at which wells take φ out. The advective form has no term for it. */
    public double pumping() {
        return pumping;
    }

    /** The mean of K over all directions. */
    public double diffusion() {
        return (principalDiffusion[0] + principalDiffusion[1]) / 2;
    }

    /** The eigenvalue of K on its principal axis 0 or 1. */
    public double diffusion(int axis) {
        return principalDiffusion[axis];
    }

    /** The x of the unit vector along a principal axis. */
    public double axisX(int axis) {
        return principalX[axis];
    }

    /** The y of the unit vector along a principal axis. */
    public double axisY(int axis) {
        return principalY[axis];
    }

    /**
     * One over the time for which an error lasts: the whole span or, in a steady problem, until advection and diffusion as
     * they are here have carried it across the domain.
     */
    public double slowestRate() {
        return steady ? speed() + diffusion() : 1;
    }

    /** In the advective form, pumping leaves φ as it is, and injection dilutes it. */
    private void addFurtherTerms(CellGeometry cell, double[] barycentric, double x, double y, double t) {
        boolean advective = problem.form() == Problem.Form.ADVECTIVE;
        double perVolume = scales.duration() / (storage * scales.storage());
        pumping = perVolume * wells.at(wells.pumped(), cell.cell(), barycentric);
        decay += advective ? perVolume * wells.at(wells.injected(), cell.cell(), barycentric) : pumping;
        if (linearisation != null) {
            linearisation.moveTo(cell, x, y, t);
            decay -= linearisation.rate();
            double viscosity = linearisation.viscosity();
            artificial = viscosity > diffusion() ? 1 - diffusion() / viscosity : 0;
            principalDiffusion[0] = Math.max(principalDiffusion[0], viscosity);
            principalDiffusion[1] = Math.max(principalDiffusion[1], viscosity);
            velocityX += advective ? 0 : linearisation.driftX();
            velocityY += advective ? 0 : linearisation.driftY();
        }
    }

    private Field bound(Field field) {
        Problem own = problem;
        if (state != null) {
            return state.bound(own, field);
        }
        return field instanceof StateField ? (x, y, t) -> own.at(x, y, t).value(field) : field;
    }

    private Field withWells(Field wind, int axis) {
        Problem own = problem;
        return Well.addFlowTo(own) ? (x, y, t) -> wind.at(x, y, t) + Well.velocity(own, axis, x, y, t) : wind;
    }

    private void enter(int next) {
        region = next;
        medium = media.get(next);
        problem = medium.problem();
        windX = withWells(bound(problem.velocityX()), 0);
        windY = withWells(bound(problem.velocityY()), 1);
        diffusionXx = bound(problem.diffusionXx());
        diffusionXy = bound(problem.diffusionXy());
        diffusionYy = bound(problem.diffusionYy());
        linearisation =
                state != null && medium.hasFurtherTerms() ? new Linearisation(this, problem, scales, state) : null;
        if (medium.constantStorage()) {
            sampleStorage(0, 0, 0);
        }
        if (medium.constantTransport()) {
            sampleVelocity(0, 0, 0);
        }
        if (medium.constantDiffusion()) {
            sampleDecay(0, 0, 0);
            sampleDiffusion(0, 0, 0);
        }
    }

    private void sampleStorage(double x, double y, double t) {
        retardation = medium.retardation().at(x, y, t);
        storage = retardation * problem.depth().at(x, y, t) / scales.storage();
    }

    private void sampleDecay(double x, double y, double t) {
        givenDecay = problem.decay().at(x, y, t) * scales.duration() / retardation;
        decay = givenDecay;
    }

    private void sampleVelocity(double x, double y, double t) {
        double unit = scales.speed() * retardation;
        velocityX = windX.at(x, y, t) / unit;
        velocityY = windY.at(x, y, t) / unit;
    }

    private void sampleDiffusion(double x, double y, double t) {
        double unit = scales.diffusion() * retardation;
        // A diffusion that depends on φ can be negative where that undershoots.
        double xx = Math.max(0, diffusionXx.at(x, y, t)) / unit;
        double xy = medium.isotropic() ? 0 : diffusionXy.at(x, y, t) / unit;
        double yy = medium.isotropic() ? xx : Math.max(0, diffusionYy.at(x, y, t)) / unit;
        double speed = medium.disperses() ? speed() : 0;
        if (speed > 0) {
            double along = problem.dispersivityAlong().at(x, y, t) / (scales.length() * speed);
            double across = problem.dispersivityAcross().at(x, y, t) / (scales.length() * speed);
            DiffusionTensor sum = new DiffusionTensor(xx, xy, yy).plusDispersion(along, across, velocityX, velocityY);
            xx = sum.xx();
            xy = sum.xy();
            yy = sum.yy();
        }
        findPrincipalAxes(xx, xy, yy);
    }

    private void findPrincipalAxes(double xx, double xy, double yy) {
        double half = (xx - yy) / 2;
        double radius = Math.sqrt(half * half + xy * xy);
        if (xy == 0 || radius == 0) {
            setAxes(xx, yy, 1, 0);
            return;
        }
        // Of the two ways to write the eigenvector, the one without cancellation.
        double x = half >= 0 ? 1 : xy / (radius - half);
        double y = half >= 0 ? xy / (radius + half) : 1;
        double length = Math.sqrt(x * x + y * y);
        setAxes((xx + yy) / 2 + radius, Math.max(0, (xx + yy) / 2 - radius), x / length, y / length);
    }

    private void setAxes(double first, double second, double firstX, double firstY) {
        principalDiffusion[0] = first;
        principalDiffusion[1] = second;
        principalX[0] = firstX;
        principalY[0] = firstY;
        principalX[1] = -firstY;
        principalY[1] = firstX;
    }
}
