package org.worldtube.fem.internal.spline;

import java.util.Arrays;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Field;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.mesh.Mesh;

/** A solution whose φ is a spline. The six cells of a brick share its J equally. */
final class SplineSolution implements Solution {
    private static final int CELLS_PER_BRICK = 6;
    private static final double[] CENTRE = {0.25, 0.25, 0.25, 0.25};
    /** A point that lies outside by less than this fraction of a side is on the boundary but for rounding. */
    private static final double ROUNDING = 1e-9;

    private final Mesh mesh;
    private final SplineFields fields;
    private final MassBalance massBalance;
    private final Convergence convergence;
    private final Tensor byBrick;
    private final double[] unresolved;
    private final double functional;
    private final double unresolvedSum;
    private final double squaredNorm;
    private final Range range;

    SplineSolution(
            Mesh mesh, SplineFields fields, double[] unresolvedData, MassBalance massBalance, Convergence convergence) {
        this.mesh = mesh;
        this.fields = fields;
        this.massBalance = massBalance;
        this.convergence = convergence;
        byBrick = fields.functional();
        double volume = Scales.of(mesh).volume();
        unresolved =
                Arrays.stream(unresolvedData).map(missed -> missed / volume).toArray();
        functional = Arrays.stream(byBrick.values()).sum();
        unresolvedSum = Arrays.stream(unresolved).sum();
        squaredNorm = fields.squaredNorm();
        range = fields.range();
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    @Override
    public int degree() {
        return fields.box().axis(0).splines().degree();
    }

    @Override
    public boolean isTensorProduct() {
        return true;
    }

    @Override
    public int dofs() {
        return coefficients().length;
    }

    @Override
    public double functional() {
        return functional;
    }

    @Override
    public double localFunctional(int cell) {
        double[] shares = sharesIn(cell, CENTRE);
        int[] brick = new int[3];
        Arrays.setAll(brick, axis -> fields.box().axis(axis).splines().cellAt(shares[axis]));
        return byBrick.values()[byBrick.indexOf(brick[0], brick[1], brick[2])] / CELLS_PER_BRICK;
    }

    @Override
    public double localUnresolved(int cell) {
        return unresolved[cell];
    }

    @Override
    public double estimate() {
        return functional == 0 ? 0 : Math.sqrt(2 * functional / squaredNorm);
    }

    @Override
    public double unresolved() {
        return unresolvedSum == 0 ? 0 : Math.sqrt(2 * unresolvedSum / squaredNorm);
    }

    @Override
    public double errorAgainst(Field exact) {
        return fields.errorAgainst(exact);
    }

    @Override
    public Range range() {
        return range;
    }

    @Override
    public MassBalance massBalance() {
        return massBalance;
    }

    @Override
    public double at(double x, double y, double t) {
        Box box = fields.box();
        double[] shares = {box.share(0, x), box.share(1, y), box.share(2, t)};
        for (double share : shares) {
            if (!(share >= -ROUNDING && share <= 1 + ROUNDING)) {
                return Double.NaN;
            }
        }
        return fields.valueOf(fields.phi(), shares);
    }

    @Override
    public double inCell(int cell, double[] barycentric) {
        return fields.valueOf(fields.phi(), sharesIn(cell, barycentric));
    }

    @Override
    public void flux(int cell, double[] flux) {
        double[] shares = sharesIn(cell, CENTRE);
        for (int axis = 0; axis < 3; axis++) {
            flux[axis] = fields.valueOf(fields.sigma()[axis], shares)
                    * (axis < 2 ? Scales.of(mesh).speed() : 1);
        }
    }

    @Override
    public Convergence convergence() {
        return convergence;
    }

    @Override
    public double[] coefficients() {
        return fields.phi().values();
    }

    private double[] sharesIn(int cell, double[] barycentric) {
        double[] shares = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            for (int corner = 0; corner < 4; corner++) {
                shares[axis] += barycentric[corner]
                        * fields.box().share(axis, mesh.coordinate(mesh.vertex(cell, corner), axis));
            }
        }
        return shares;
    }
}
