package org.worldtube.fem.internal.spline;

import com.github.fommil.netlib.LAPACK;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import org.netlib.util.intW;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.system.Netlib;

/** Dense algebra on the matrices of one axis, by MTJ and LAPACK. Every result is new. */
final class Algebra {
    private static final int WORK_PER_ROW = 8;

    static {
        Netlib.chooseQuietly();
    }

    private Algebra() {}

    /** Ascending eigenvalues, and eigenvectors that are orthonormal in the metric. */
    record Eigen(double[] values, Matrix vectors) {}

    /** Q T Qᵀ, with Q orthogonal and T upper triangular but for 2 × 2 blocks on its diagonal. */
    record Schur(Matrix q, Matrix t) {}

    static Matrix product(Matrix first, Matrix... others) {
        Matrix product = first;
        for (Matrix other : others) {
            product = product.mult(other, new DenseMatrix(product.numRows(), other.numColumns()));
        }
        return product;
    }

    static Matrix transposed(Matrix matrix) {
        return matrix.transpose(new DenseMatrix(matrix.numColumns(), matrix.numRows()));
    }

    /** a · first + b · second */
    static Matrix sum(double a, Matrix first, double b, Matrix second) {
        return first.copy().scale(a).add(b, second);
    }

    /** matrix⁻¹ · columns */
    static Matrix solve(Matrix matrix, Matrix columns) {
        return matrix.solve(columns, new DenseMatrix(matrix.numColumns(), columns.numColumns()));
    }

    /** The columns from {@code from} up to but without {@code to}. */
    static Matrix columns(Matrix matrix, int from, int to) {
        return new DenseMatrix(
                Matrices.getSubMatrix(matrix, Matrices.index(0, matrix.numRows()), Matrices.index(from, to)));
    }

    /** Solves symmetric · v = λ · metric · v. The Java routines keep state in static fields, hence the lock. */
    static synchronized Eigen eigen(Matrix symmetric, Matrix metric) {
        int size = metric.numRows();
        DenseMatrix vectors = new DenseMatrix(symmetric);
        double[] factor = new DenseMatrix(metric).getData();
        double[] values = new double[size];
        double[] work = new double[WORK_PER_ROW * size];
        intW info = new intW(0);
        LAPACK.getInstance()
                .dsygv(1, "V", "U", size, vectors.getData(), size, factor, size, values, work, work.length, info);
        requireSuccess(info);
        return new Eigen(values, vectors);
    }

    static synchronized Schur schur(Matrix matrix) {
        int size = matrix.numRows();
        DenseMatrix t = new DenseMatrix(matrix);
        DenseMatrix q = new DenseMatrix(size, size);
        double[] work = new double[WORK_PER_ROW * size];
        intW info = new intW(0);
        LAPACK.getInstance()
                .dgees(
                        "V",
                        "N",
                        new Object(),
                        size,
                        t.getData(),
                        size,
                        new intW(0),
                        new double[size],
                        new double[size],
                        q.getData(),
                        size,
                        work,
                        work.length,
                        new boolean[size],
                        info);
        requireSuccess(info);
        return new Schur(q, t);
    }

    private static void requireSuccess(intW info) {
        if (info.val != 0) {
            throw new SolverException("an eigenvalue problem of the splines failed, with LAPACK's code " + info.val);
        }
    }
}
