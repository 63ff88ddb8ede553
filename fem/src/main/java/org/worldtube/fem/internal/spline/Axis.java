package org.worldtube.fem.internal.spline;

import static org.worldtube.fem.internal.spline.Algebra.product;
import static org.worldtube.fem.internal.spline.Algebra.sum;
import static org.worldtube.fem.internal.spline.Algebra.transposed;

import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;

/**
 * The 1D matrices of one axis, in {@code Scales}, with a row for each test function. Along it the flux is
 * velocity · φ − diffusion · φ′; time is the axis with velocity 1 and no diffusion.
 *
 * <p>The modes are the eigenfunctions of A M⁻¹ Aᵀ, orthonormal in L2. The first of them is its null mode.
 *
 * @param endOfFree the B-spline after the last one of φ that is unknown
 * @param derivative A: the test function times the derivative
 * @param spectrum the eigenvalues of A M⁻¹ Aᵀ
 * @param modes the B-spline coefficients of each mode, as columns
 */
record Axis(
        BSplines splines,
        double velocity,
        double diffusion,
        int endOfFree,
        Matrix mass,
        Matrix derivative,
        Matrix stiffness,
        double[] spectrum,
        Matrix modes) {
    private static Axis of(BSplines splines, double velocity, double diffusion, int endOfFree) {
        BSplines.Table table = splines.table(splines.degree() + 1);
        Matrix mass = product(table.moments(), table.values());
        Matrix derivative = product(table.moments(), table.slopes());
        Matrix stiffness = product(
                new BSplines.Table(table.shares(), table.weights(), table.slopes(), table.slopes()).moments(),
                table.slopes());
        Algebra.Eigen modes = Algebra.eigen(product(derivative, Algebra.solve(mass, transposed(derivative))), mass);
        return new Axis(
                splines, velocity, diffusion, endOfFree, mass, derivative, stiffness, modes.values(), modes.vectors());
    }

    /** An axis with φ given at both ends. */
    static Axis ofSpace(BSplines splines, double velocity, double diffusion) {
        return of(splines, velocity, diffusion, splines.size() - 1);
    }

    /** An axis with φ given at its start. */
    static Axis ofTime(BSplines splines) {
        return of(splines, 1, 0, splines.size());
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

    /** L: the test function times the flux. */
    Matrix flux() {
        return sum(velocity, mass, -diffusion, derivative);
    }

    /** K: the products of two fluxes. */
    Matrix energy() {
        Matrix mixed = sum(1, derivative, 1, transposed(derivative));
        return sum(velocity * velocity, mass, -velocity * diffusion, mixed).add(diffusion * diffusion, stiffness);
    }

    /** Turns B-spline coefficients into those of the modes. */
    Matrix toModes() {
        return product(transposed(modes), mass);
    }

    /** A matrix with modes for test and trial functions. */
    Matrix inModes(Matrix matrix) {
        return product(transposed(modes), matrix, modes);
    }

    /** A M⁻¹ L, plus a rate of decay, in modes. */
    Matrix transport(double decay) {
        return product(inModes(derivative), inModes(flux())).add(decay, Matrices.identity(splines.size()));
    }

    /** K − Lᵀ M⁻¹ L in modes: the part of the flux that is no spline. The velocity's part cancels exactly. */
    Matrix remainder() {
        Matrix slope = inModes(derivative);
        return sum(
                diffusion * diffusion, inModes(stiffness), -diffusion * diffusion, product(transposed(slope), slope));
    }
}
