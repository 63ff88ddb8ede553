package org.worldtube.fem.internal.broken;

import org.worldtube.fem.Accuracy;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.sparse.Vectors;
import org.worldtube.fem.internal.system.Iterations;

/** MINRES on the reduced system, with Gauss-Seidel on S and the diagonal of the Schur complement. */
final class FastSolver {
    private static final int MOST_ITERATIONS = 50_000;
    private static final double TIED_REDUCTION = 3e-3;

    private final ReducedRows rows;
    private final SparseMatrix transposed;
    private final double[] diagonal;
    private final double[] schur;

    FastSolver(BrokenSystem system) {
        rows = system.assemble(0, system.lambda().size());
        transposed = rows.z().transposed();
        diagonal = rows.s().diagonal();
        schur = new double[transposed.rowCount()];
        for (int entry = 0, row = 0; row < schur.length; row++) {
            for (; entry < transposed.starts()[row + 1]; entry++) {
                schur[row] += transposed.values()[entry]
                        * transposed.values()[entry]
                        / diagonal[transposed.columns()[entry]];
            }
        }
    }

    Iterations solve(double[] x, Accuracy accuracy) {
        double[] load = java.util.Arrays.copyOf(rows.load(), x.length);
        double loadNorm = Math.sqrt(Vectors.dot(load, precondition(load)));
        double[] v = multiply(x);
        Vectors.combine(-1, v, 1, load);
        double[] z = precondition(v);
        double gamma = Math.sqrt(Vectors.dot(z, v));
        double goal = Math.max(accuracy.residual() * loadNorm, accuracy.tiedToEstimate() ? TIED_REDUCTION * gamma : 0);
        double[] oldV = new double[x.length];
        double[] w = new double[x.length];
        double[] oldW = new double[x.length];
        double eta = gamma;
        double oldGamma = 1;
        double[] rotation = {1, 0, 1, 0};
        int steps = 0;
        for (; !(Math.abs(eta) <= goal); steps++) {
            if (steps == MOST_ITERATIONS || Double.isNaN(eta)) {
                throw new SolverException("MINRES did not converge");
            }
            Vectors.combine(1 / gamma, z, 0, z);
            double[] nextV = multiply(z);
            double delta = Vectors.dot(nextV, z);
            Vectors.combine(1, nextV, -delta / gamma, v);
            Vectors.combine(1, nextV, -gamma / oldGamma, oldV);
            double[] nextZ = precondition(nextV);
            double nextGamma = Math.sqrt(Vectors.dot(nextZ, nextV));
            double a0 = rotation[0] * delta - rotation[2] * rotation[1] * gamma;
            double a1 = Math.hypot(a0, nextGamma);
            Vectors.combine(1, z, -rotation[3] * gamma, oldW);
            Vectors.combine(1 / a1, z, -(rotation[1] * delta + rotation[2] * rotation[0] * gamma) / a1, w);
            rotation = new double[] {a0 / a1, nextGamma / a1, rotation[0], rotation[1]};
            Vectors.combine(1, x, rotation[0] * eta, z);
            eta *= -rotation[1];
            oldW = w;
            w = z;
            oldV = v;
            v = nextV;
            z = nextZ;
            oldGamma = gamma;
            gamma = nextGamma;
        }
        return new Iterations(steps, 0, loadNorm == 0 ? 0 : Math.abs(eta) / loadNorm);
    }

    private double[] multiply(double[] x) {
        double[] result = new double[x.length];
        for (int row = 0; row < diagonal.length; row++) {
            result[row] = rows.s().rowTimes(row, x, 0) + rows.z().rowTimes(row, x, diagonal.length);
        }
        for (int row = 0; row < schur.length; row++) {
            result[diagonal.length + row] = transposed.rowTimes(row, x, 0);
        }
        return result;
    }

    private double[] precondition(double[] residual) {
        double[] result = new double[residual.length];
        for (int step = 0; step < 2 * diagonal.length; step++) {
            int row = Math.min(step, 2 * diagonal.length - 1 - step);
            result[row] += (residual[row] - rows.s().rowTimes(row, result, 0)) / diagonal[row];
        }
        for (int row = 0; row < schur.length; row++) {
            result[diagonal.length + row] = residual[diagonal.length + row] / schur[row];
        }
        return result;
    }
}
