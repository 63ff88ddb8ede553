package org.worldtube.fem.internal.form;

import java.util.stream.IntStream;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.support.internal.Parallel;

/**
 * What some coefficients leave of a reduced system's equations, found cell by cell.
 *
 * @param rows l − S λ − Z φ, and then −Zᵀ λ
 * @param diagonal that of S
 */
public record Residual(double[] rows, double[] diagonal) {
    private static final int GRAIN = 512;

    public static Residual of(ReducedSystem system, double[] coefficients) {
        DofMap lambdas = system.lambda().dofs();
        DofMap phis = system.phi().dofs();
        double[] first = new double[lambdas.dofs().length];
        double[] second = new double[phis.dofs().length];
        double[] stiffness = new double[first.length];
        Parallel.chunks(system.phi().mesh().cellCount(), GRAIN, (from, to) -> {
            CellForm form = system.newForm();
            double[] lambda = new double[lambdas.perCell()];
            double[] phi = new double[phis.perCell()];
            for (int cell = from; cell < to; cell++) {
                CellSystem local = form.whole(cell);
                lambdas.gather(cell, coefficients, 0, lambda);
                phis.gather(cell, coefficients, lambdas.size(), phi);
                Dense.addProduct(-1, local.s(), lambda, local.load());
                Dense.addProduct(-1, local.z(), phi, local.load());
                for (int row = 0; row < lambda.length; row++) {
                    first[cell * lambda.length + row] = local.load()[row];
                    stiffness[cell * lambda.length + row] = local.s()[row * lambda.length + row];
                    for (int column = 0; column < phi.length; column++) {
                        second[cell * phi.length + column] -= local.z()[row * phi.length + column] * lambda[row];
                    }
                }
            }
        });
        Residual residual = new Residual(new double[coefficients.length], new double[lambdas.size()]);
        double[] ofPhi = new double[phis.size()];
        lambdas.sum(first, residual.rows);
        lambdas.sum(stiffness, residual.diagonal);
        phis.sum(second, ofPhi);
        System.arraycopy(ofPhi, 0, residual.rows, lambdas.size(), ofPhi.length);
        return residual;
    }

    /** The squared norm of the first rows, over the diagonal of another residual. */
    public double squaredNormIn(Residual base) {
        return IntStream.range(0, diagonal.length)
                .mapToDouble(row -> rows[row] * rows[row] / base.diagonal[row])
                .sum();
    }
}
