package org.worldtube.fem.internal.system;

import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.AbstractMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.AbstractIterationMonitor;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.worldtube.fem.SolverException;

/**
 * MTJ's preconditioned CG on a symmetric positive definite operator that is given by its products. It judges the residual
 * that it updates, so a caller who needs the true one runs it inside {@link Refinement}.
 */
public final class Pcg implements Refinement.Corrector {
    private static final int MAX_STEPS = 5000;

    private final CG solver;
    private final Matrix operator;
    private long steps;

    public Pcg(int size, UnaryOperator<double[]> product, UnaryOperator<double[]> preconditioner) {
        solver = new CG(new DenseVector(size));
        operator = new Operator(size, product);
        solver.setPreconditioner(new Inverse(preconditioner));
    }

    double[] solve(double[] load, double reduction) {
        return solve(load, reduction, _residual -> {});
    }

    @Override
    public double[] solve(double[] load, double reduction, DoubleConsumer afterStep) {
        DenseVector solution = new DenseVector(load.length);
        solver.setIterationMonitor(new Monitor(reduction, afterStep));
        try {
            solver.solve(operator, new DenseVector(load, false), solution);
        } catch (IterativeSolverNotConvergedException failure) {
            throw new SolverException("CG did not converge: " + failure.getMessage(), failure);
        }
        return solution.getData();
    }

    /** Those of all solves so far. */
    long steps() {
        return steps;
    }

    private final class Monitor extends AbstractIterationMonitor {
        private final double reduction;
        private final DoubleConsumer afterStep;
        private double first;

        Monitor(double reduction, DoubleConsumer afterStep) {
            this.reduction = reduction;
            this.afterStep = afterStep;
        }

        @Override
        protected boolean convergedI(double norm, Vector solution) {
            return convergedI(norm);
        }

        /** CG asks this before each step. */
        @Override
        protected boolean convergedI(double norm) {
            if (isFirst()) {
                first = norm;
            } else {
                steps++;
                afterStep.accept(norm / first);
            }
            if (!Double.isFinite(norm) || iterations() > MAX_STEPS) {
                throw SolverException.notConverged(String.format(
                        Locale.ROOT,
                        "CG did not converge: its relative residual is %.1e after %d steps",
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

        /** CG begins with this product, of its first guess, which is zero. */
        @Override
        public Vector multAdd(double factor, Vector vector, Vector result) {
            return vector.norm(Vector.Norm.One) == 0 ? result : result.add(factor, mult(vector, result.copy()));
        }

        @Override
        public Vector mult(Vector vector, Vector result) {
            return result.set(new DenseVector(product.apply(((DenseVector) vector).getData()), false));
        }
    }

    private record Inverse(UnaryOperator<double[]> inverse) implements Preconditioner {
        @Override
        public Vector apply(Vector residual, Vector result) {
            return result.set(new DenseVector(inverse.apply(((DenseVector) residual).getData()), false));
        }

        @Override
        public Vector transApply(Vector residual, Vector result) {
            return apply(residual, result);
        }

        @Override
        public void setMatrix(Matrix matrix) {}
    }
}
