package org.worldtube.fem.internal.spline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.ErrorNorms;
import org.worldtube.fem.Field;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.norm.ErrorSums;
import org.worldtube.mesh.Mesh;

/**
 * A solution whose φ is a spline. The six cells of a brick share its J equally.
 *
 * @param byBrick each brick's J
 * @param unresolvedByCell see {@link #localUnresolved}
 */
record SplineSolution(
        Mesh mesh,
        SplineFields fields,
        Tensor byBrick,
        double functional,
        double[] unresolvedByCell,
        double unresolved,
        double estimate,
        Range range,
        MassBalance massBalance,
        Convergence convergence)
        implements Solution {
    private static final int CELLS_PER_BRICK = 6;
    private static final double[] CENTRE = {0.25, 0.25, 0.25, 0.25};
    /** A point that lies outside by less than this fraction of a side is on the boundary but for rounding. */
    private static final double ROUNDING = 1e-9;

    static SplineSolution of(
            Mesh mesh, SplineFields fields, double[] unresolvedData, MassBalance massBalance, Convergence convergence) {
        Tensor byBrick = fields.functional();
        double functional = Arrays.stream(byBrick.values()).sum();
        double volume = Scales.of(mesh).volume();
        double[] byCell =
                Arrays.stream(unresolvedData).map(missed -> missed / volume).toArray();
        double squaredNorm = fields.squaredNorm();
        double unresolved = relative(Arrays.stream(byCell).sum(), squaredNorm);
        double estimate = relative(functional, squaredNorm);
        return new SplineSolution(
                mesh,
                fields,
                byBrick,
                functional,
                byCell,
                unresolved,
                estimate,
                fields.range(),
                massBalance,
                convergence);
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
    public double localFunctional(int cell) {
        return byBrick.values()[elementOf(cell)] / CELLS_PER_BRICK;
    }

    @Override
    public int elementOf(int cell) {
        double[] shares = sharesIn(cell, CENTRE);
        int[] brick = new int[3];
        Arrays.setAll(brick, axis -> fields.box().axis(axis).splines().cellAt(shares[axis]));
        return byBrick.indexOf(brick[0], brick[1], brick[2]);
    }

    @Override
    public double localUnresolved(int cell) {
        return unresolvedByCell[cell];
    }

    @Override
    public double errorAgainst(Field exact) {
        return new SplineErrors(fields, exact).inL2().relative();
    }

    @Override
    public Optional<ErrorNorms> errorNorms(Field exact) {
        int[] bricks = IntStream.range(0, mesh.cellCount()).map(this::elementOf).toArray();
        return Optional.of(
                ErrorSums.norms(exact, List.of(new SplineErrors(fields, exact).sums(bricks)), bounds().duration()));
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
    public double[] coefficients() {
        return fields.phi().values();
    }

    private static double relative(double halfSquare, double squaredNorm) {
        return halfSquare == 0 ? 0 : Math.sqrt(2 * halfSquare / squaredNorm);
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
