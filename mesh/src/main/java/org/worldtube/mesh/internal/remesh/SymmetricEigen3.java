package org.worldtube.mesh.internal.remesh;

import java.util.function.DoubleUnaryOperator;

/**
 * The eigenvalues and eigenvectors of one of the {@link Tensors}, by Jacobi's rotations. It is a buffer for one thread.
 * An axis that is coupled to no other keeps its place among the eigenvalues.
 */
public final class SymmetricEigen3 {
    /** Rotations converge quadratically, and four sweeps are nearly always enough. */
    private static final int MAX_ROTATIONS = 30;
    /** An entry is left once its square is this fraction of the product of the two diagonal entries that it couples. */
    private static final double NEGLIGIBLE = 1e-20;

    private final double[] values = new double[3];
    /** Entry k couples the two axes other than k. */
    private final double[] couplings = new double[3];

    private final double[][] vectors = new double[3][3];

    /** Decomposes a tensor. */
    public SymmetricEigen3 of(double[] tensor) {
        for (int k = 0; k < 3; k++) {
            values[k] = tensor[Tensors.entry(k, k)];
            couplings[k] = tensor[Tensors.entry((k + 1) % 3, (k + 2) % 3)];
            for (int axis = 0; axis < 3; axis++) {
                vectors[k][axis] = axis == k ? 1 : 0;
            }
        }
        int idle = 0;
        for (int step = 0; step < MAX_ROTATIONS && idle < 3; step++) {
            idle = rotate((step + 1) % 3, (step + 2) % 3, step % 3) ? 1 : idle + 1;
        }
        return this;
    }

    /** The eigenvalues, which the caller may change before it composes them again. */
    public double[] values() {
        return values;
    }

    /** Replaces each eigenvalue by a function of it. */
    public SymmetricEigen3 map(DoubleUnaryOperator function) {
        for (int k = 0; k < 3; k++) {
            values[k] = function.applyAsDouble(values[k]);
        }
        return this;
    }

    /** The tensor with the present eigenvalues. */
    public double[] compose() {
        double[] tensor = new double[Tensors.SIZE];
        compose(tensor);
        return tensor;
    }

    void compose(double[] tensor) {
        for (int row = 0; row < 3; row++) {
            for (int column = row; column < 3; column++) {
                double sum = 0;
                for (int k = 0; k < 3; k++) {
                    sum += values[k] * vectors[k][row] * vectors[k][column];
                }
                tensor[Tensors.entry(row, column)] = sum;
            }
        }
    }

    private boolean rotate(int p, int q, int other) {
        double coupling = couplings[other];
        if (coupling * coupling <= NEGLIGIBLE * Math.abs(values[p] * values[q])) {
            return false;
        }
        double cotangent = (values[q] - values[p]) / (2 * coupling);
        double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
        double cosine = 1 / Math.sqrt(tangent * tangent + 1);
        double sine = tangent * cosine;
        values[p] -= tangent * coupling;
        values[q] += tangent * coupling;
        couplings[other] = 0;
        double withP = couplings[q];
        double withQ = couplings[p];
        couplings[q] = cosine * withP - sine * withQ;
        couplings[p] = sine * withP + cosine * withQ;
        for (int axis = 0; axis < 3; axis++) {
            double first = vectors[p][axis];
            double second = vectors[q][axis];
            vectors[p][axis] = cosine * first - sine * second;
            vectors[q][axis] = sine * first + cosine * second;
        }
        return true;
    }
}
