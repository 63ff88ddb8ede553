package org.worldtube.fem.internal.solver;

import java.util.Arrays;
import org.worldtube.fem.internal.form.ReducedRows;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.sparse.SymmetricSweeps;
import org.worldtube.fem.internal.system.SaddleOperator;
import org.worldtube.support.internal.Parallel;

/** The assembled system [S Z; Zᵀ 0]. Its vectors hold λ's part, then φ's. */
record SaddleSystem(SymmetricSweeps s, SparseMatrix z, SparseMatrix zTransposed, double[] load)
        implements SaddleOperator {
    private static final int GRAIN = 1024;

    static SaddleSystem of(ReducedRows rows) {
        return Parallel.both(
                rows.z()::transposed,
                () -> new SymmetricSweeps(rows.s()),
                (transposed, s) -> new SaddleSystem(s, rows.z(), transposed, rows.load()));
    }

    int lambdas() {
        return z.rowCount();
    }

    SaddleSystem withLoad(double[] other) {
        return new SaddleSystem(s, z, zTransposed, other);
    }

    int size() {
        return lambdas() + zTransposed.rowCount();
    }

    @Override
    public void findResidual(double[] solution, double[] residual) {
        System.arraycopy(load, 0, residual, 0, load.length);
        Arrays.fill(residual, load.length, size(), 0);
        subtractProduct(solution, residual);
    }

    /** rhs −= this · vector */
    void subtractProduct(double[] vector, double[] rhs) {
        s.subtractProduct(vector, rhs);
        z.addProduct(-1, Arrays.copyOfRange(vector, lambdas(), size()), rhs, 0);
        zTransposed.addProduct(-1, vector, rhs, lambdas());
    }

    /** One over the root of the diagonal of S, and of Zᵀ diag(S)⁻¹ Z: residuals times these have the unit of √J. */
    double[] weights() {
        double[] inverseDiagonal = s.inverseDiagonal();
        double[] weights = new double[size()];
        Parallel.chunks(weights.length, GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                weights[row] = Math.sqrt(
                        row < lambdas()
                                ? inverseDiagonal[row]
                                : 1 / zTransposed.weightedSquare(row - lambdas(), column -> inverseDiagonal[column]));
            }
        });
        return weights;
    }
}
