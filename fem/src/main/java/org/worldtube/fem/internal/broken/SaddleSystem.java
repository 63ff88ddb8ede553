package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.sparse.SymmetricSweeps;
import org.worldtube.mesh.internal.Parallel;

/** The assembled system [S Z; Zᵀ 0]. Its vectors hold λ's part, then φ's. */
record SaddleSystem(ReducedRows rows, SparseMatrix zTransposed, SymmetricSweeps sweeps) {
    private static final int GRAIN = 1024;

    static SaddleSystem of(ReducedRows rows) {
        return new SaddleSystem(rows, rows.z().transposed(), new SymmetricSweeps(rows.s()));
    }

    int lambdas() {
        return rows.load().length;
    }

    int size() {
        return lambdas() + zTransposed.rowCount();
    }

    void copyLoad(double[] vector) {
        System.arraycopy(rows.load(), 0, vector, 0, lambdas());
        Arrays.fill(vector, lambdas(), size(), 0);
    }

    /** rhs −= this · vector */
    void subtractProduct(double[] vector, double[] rhs) {
        rows.s().addProduct(-1, vector, rhs, 0);
        rows.z().addProduct(-1, Arrays.copyOfRange(vector, lambdas(), size()), rhs, 0);
        zTransposed.addProduct(-1, vector, rhs, lambdas());
    }

    /** One over the root of the diagonal of S, and of Zᵀ diag(S)⁻¹ Z: residuals times these have the unit of √J. */
    double[] weights() {
        double[] inverseDiagonal = sweeps.inverseDiagonal();
        double[] weights = new double[size()];
        Parallel.chunks(weights.length, GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                weights[row] = Math.sqrt(row < lambdas() ? inverseDiagonal[row] : 1 / schurDiagonal(row - lambdas()));
            }
        });
        return weights;
    }

    /** √(λᵀSλ), from Sλ = load − Zφ − r₁ and Zᵀλ = −r₂. */
    double rootOfTwiceJ(double[] solution, double[] residual) {
        double[] load = rows.load();
        return Math.sqrt(Math.max(0, Parallel.sum(size(), GRAIN, (from, to) -> {
            double sum = 0;
            for (int row = from; row < to; row++) {
                sum += solution[row] * (row < load.length ? load[row] - residual[row] : residual[row]);
            }
            return sum;
        })));
    }

    private double schurDiagonal(int row) {
        double[] inverseDiagonal = sweeps.inverseDiagonal();
        double sum = 0;
        for (int entry = zTransposed.starts()[row]; entry < zTransposed.starts()[row + 1]; entry++) {
            double value = zTransposed.values()[entry];
            sum += value * value * inverseDiagonal[zTransposed.columns()[entry]];
        }
        return sum;
    }
}
