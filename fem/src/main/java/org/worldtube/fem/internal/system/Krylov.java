package org.worldtube.fem.internal.system;

import java.util.Locale;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.AbstractMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.AbstractIterationMonitor;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.GMRES;
import no.uib.cipr.matrix.sparse.IterativeSolver;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.worldtube.fem.SolverException;

/**
 * MTJ's CG or GMRES on an operator that is given by its products. Both judge a residual that they update or precondition,
 * so a caller who needs the true one runs them inside {@link Refinement}.
 */
public final class Krylov implements Refinement.Corrector {
    private static final int MAX_CG_STEPS = 5000;

    private final IterativeSolver solver;
    private final Matrix operator;
    private final boolean restarts;
    private int steps;

    private Krylov(
            IterativeSolver solver, int size, UnaryOperator<double[]> product, UnaryOperator<double[]> preconditioner) {
        this.solver = solver;
        operator = new Operator(size, product);
        restarts = solver instanceof GMRES;
        solver.setPreconditioner(new Inverse(preconditioner));
    }

    /** Preconditioned CG, for a symmetric positive definite operator. */
    public static Krylov cg(int size, UnaryOperator<double[]> product, UnaryOperator<double[]> preconditioner) {
        return new Krylov(new CG(new DenseVector(size)), size, product, preconditioner);
    }

    /** One cycle of preconditioned GMRES, of at most {@code restart} steps. */
    static Krylov gmres(
            int size, int restart, UnaryOperator<double[]> product, UnaryOperator<double[]> preconditioner) {
        Netlib.chooseQuietly();
        return new Krylov(new GMRES(new DenseVector(size), restart), size, product, preconditioner);
    }

    @Override
    public double[] solve(double[] load, double reduction) {
        DenseVector solution = new DenseVector(load.length);
        solver.setIterationMonitor(new Monitor(reduction));
        try {
            solver.solve(operator, new DenseVector(load, false), solution);
        } catch (IterativeSolverNotConvergedException failure) {
            throw new SolverException("the iteration did not converge: " + failure.getMessage(), failure);
        }
        return solution.getData();
    }

    @Override
    public int steps() {
        return steps;
    }

    private final class Monitor extends AbstractIterationMonitor {
        private final double reduction;
        private double first;

        Monitor(double reduction) {
            this.reduction = reduction;
        }

        /** CG asks this before each step, and GMRES before each cycle. */
        @Override
        protected boolean convergedI(double norm, Vector solution) {
            if (isFirst()) {
                first = norm;
            }
            return restarts ? !isFirst() || isSmall(norm) : convergedI(norm);
        }

        @Override
        protected boolean convergedI(double norm) {
            boolean small = isSmall(norm);
            steps += small ? 0 : 1;
            return small;
        }

        private boolean isSmall(double norm) {
            if (!Double.isFinite(norm) || iterations() > MAX_CG_STEPS) {
                throw SolverException.notConverged(String.format(
                        Locale.ROOT,
                        "%s did not converge: its relative residual is %.1e after %d steps",
                        restarts ? "GMRES" : "CG",
                        norm / first,
                        iterations()));
            }
            return norm <= reduction * first;
        }
    }

    private static final class Operator extends AbstractMatrix {
        private final UnaryOperator<double[]> product;

        Operator(int size, UnaryOperator<double[]> product) {
            super(size, size);
            this.product = product;
        }

        @Override
        public Vector multAdd(double factor, Vector vector, Vector result) {
            // Both methods begin with a product with their first guess, which is zero.
            if (vector.norm(Vector.Norm.Infinity) == 0) {
                return result;
            }
            return result.add(factor, new DenseVector(product.apply(((DenseVector) vector).getData()), false));
        }
    }

    private record Inverse(UnaryOperator<double[]> inverse) implements Preconditioner {
        @Override
        public Vector apply(Vector residual, Vector result) {
            return result.set(new DenseVector(inverse.apply(((DenseVector) residual).getData()), false));
        }

        @Override
        public Vector transApply(Vector residual, Vector result) {
            throw new UnsupportedOperationException("neither CG nor GMRES transposes its preconditioner");
        }

        @Override
        public void setMatrix(Matrix matrix) {}
    }
}
