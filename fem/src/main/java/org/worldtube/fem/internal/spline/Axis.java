package org.worldtube.fem.internal.spline;

import static org.worldtube.fem.internal.spline.Algebra.product;
import static org.worldtube.fem.internal.spline.Algebra.sum;
import static org.worldtube.fem.internal.spline.Algebra.transposed;

import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;

/**
 * The 1D matrices of one axis, in {@code Scales}, with a row for each test function. Along it the flux is
 * wind · φ − diffusion · φ′; time is the axis with wind 1 and no diffusion.
 *
 * <p>The modes are the eigenfunctions of A M⁻¹ Aᵀ, orthonormal in L2. The first of them is its null mode.
 */
final class Axis {
    private final BSplines splines;
    private final double wind;
    private final double diffusion;
    private final int endOfFree;
    private final Matrix mass;
    private final Matrix derivative;
    private final Matrix stiffness;
    private final Algebra.Eigen modes;

    private Axis(BSplines splines, double wind, double diffusion, int endOfFree) {
        this.splines = splines;
        this.wind = wind;
        this.diffusion = diffusion;
        this.endOfFree = endOfFree;
        BSplines.Table table = splines.table(splines.degree() + 1);
        mass = product(table.moments(), table.values());
        derivative = product(table.moments(), table.slopes());
        stiffness = product(
                new BSplines.Table(table.shares(), table.weights(), table.slopes(), table.slopes()).moments(),
                table.slopes());
        modes = Algebra.eigen(product(derivative, Algebra.solve(mass, transposed(derivative))), mass);
    }

    /** An axis with φ given at both ends. */
    static Axis ofSpace(BSplines splines, double wind, double diffusion) {
        return new Axis(splines, wind, diffusion, splines.size() - 1);
    }

    /** An axis with φ given at its start. */
    static Axis ofTime(BSplines splines) {
        return new Axis(splines, 1, 0, splines.size());
    }

    BSplines splines() {
        return splines;
    }

    double wind() {
        return wind;
    }

    double diffusion() {
        return diffusion;
    }

    /** How many B-splines of φ are unknown; they begin with the second. */
    int freeCount() {
        return endOfFree - 1;
    }

    Matrix freeColumns(Matrix matrix) {
        return Algebra.columns(matrix, 1, endOfFree);
    }

    Matrix freeRows(Matrix matrix) {
        return transposed(freeColumns(transposed(matrix)));
    }

    Matrix mass() {
        return mass;
    }

    /** A: the test function times the derivative. */
    Matrix derivative() {
        return derivative;
    }

    /** L: the test function times the flux. */
    Matrix flux() {
        return sum(wind, mass, -diffusion, derivative);
    }

    /** K: the products of two fluxes. */
    Matrix energy() {
        Matrix mixed = sum(1, derivative, 1, transposed(derivative));
        return sum(wind * wind, mass, -wind * diffusion, mixed).add(diffusion * diffusion, stiffness);
    }

    /** The eigenvalues of A M⁻¹ Aᵀ. */
    double[] spectrum() {
        return modes.values();
    }

    /** The B-spline coefficients of each mode, as columns. */
    Matrix modes() {
        return modes.vectors();
    }

    /** Turns B-spline coefficients into those of the modes. */
    Matrix toModes() {
        return product(transposed(modes()), mass);
    }

    /** A matrix with modes for test and trial functions. */
    Matrix inModes(Matrix matrix) {
        return product(transposed(modes()), matrix, modes());
    }

    /** A M⁻¹ L, plus a rate of decay, in modes. */
    Matrix transport(double decay) {
        return product(inModes(derivative), inModes(flux())).add(decay, Matrices.identity(splines.size()));
    }

    /** K − Lᵀ M⁻¹ L in modes: the part of the flux that is no spline. The wind's part cancels exactly. */
    Matrix remainder() {
        Matrix slope = inModes(derivative);
        return sum(
                diffusion * diffusion, inModes(stiffness), -diffusion * diffusion, product(transposed(slope), slope));
    }
}
