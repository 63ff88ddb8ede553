package org.worldtube.fem.internal.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.basis.ProductBasis;
import org.worldtube.fem.internal.sparse.Assembly;
import org.worldtube.fem.internal.sparse.SparseMatrix;
import org.worldtube.fem.internal.sparse.Vectors;
import org.worldtube.fem.internal.system.Refinement;
import org.worldtube.fem.system.Iterations;
import org.worldtube.support.internal.Lazy;
import org.worldtube.support.internal.Parallel;

/**
 * A square matrix whose fixed unknowns have rows and columns of the identity. Residuals are weighed by the inverse root of each
 * row's diagonal, so that neither the sizes of cells nor the units of a component count.
 */
public final class ConstrainedMatrix {
    /** A sum below this fraction of its terms is zero but for rounding. */
    private static final double ROUNDING = 1e-13;

    private static final int GRAIN = 1 << 12;

    private final ProductBasis basis;
    private final SparseMatrix whole;
    private final BitSet fixed;
    private final int[] twins;
    private final SparseMatrix matrix;
    /** Where it vanishes, what elimination of the row's neighbours would leave there. */
    private final double[] diagonal;

    private final BitSet vanishing = new BitSet();
    private final double[] weights;
    private final Lazy<Boolean> symmetric = new Lazy<>(this::probeSymmetry);

    /**
     * Eliminates the fixed unknowns.
     *
     * @param twins as the matrix's {@link Assembly} had them
     * @throws SolverException if a row is zero, or a constant component gives zero
     */
    public ConstrainedMatrix(ProductBasis basis, SparseMatrix whole, BitSet fixed, int[] twins) {
        this.basis = basis;
        this.whole = whole;
        this.fixed = fixed;
        this.twins = twins;
        matrix = whole.withValues(whole.values().clone());
        fixed.stream().forEach(this::eliminate);
        diagonal = matrix.diagonal();
        for (int factor = 0; factor < basis.factors().size(); factor++) {
            findVanishing(basis.offset(factor), basis.offset(factor + 1));
        }
        vanishing.stream().forEach(row -> diagonal[row] = schurDiagonal(row));
        weights = Arrays.stream(diagonal)
                .map(entry -> 1 / Math.sqrt(Math.abs(entry)))
                .toArray();
        int component = 0;
        for (int factor = 0; factor < basis.factors().size(); factor++) {
            if (basis.factors().get(factor).flux() == null
                    && annihilatesConstant(basis.offset(factor), basis.offset(factor + 1))) {
                throw SolverException.notConverged("the system is singular: any constant can be added to component "
                        + component + " of its solution; fix its value on a wall, or one of its unknowns");
            }
            component += basis.factors().get(factor).components();
        }
    }

    public SparseMatrix matrix() {
        return matrix;
    }

    /**
     * Corrects a first guess, which holds the fixed values, until its residual is below a fraction of that of those values alone.
     *
     * @throws SolverException if it does not get there
     */
    public Iterations solve(double[] load, double[] solution, Refinement.Corrector corrector, double tolerance) {
        double[] lifting = new double[load.length];
        fixed.stream().forEach(row -> lifting[row] = solution[row]);
        double reference = norm(residual(load, lifting));
        double first = norm(residual(load, solution));
        if (!(first < reference)) {
            System.arraycopy(lifting, 0, solution, 0, lifting.length);
        }
        double start = first < reference ? first / reference : 1;
        try {
            Iterations steps = Refinement.refine(
                    solution,
                    guess -> residual(load, guess),
                    (residual, reduction, afterStep) -> {
                        double[] correction = corrector.solve(scaled(residual, false), reduction, afterStep);
                        fixed.stream().forEach(row -> correction[row] = 0);
                        return correction;
                    },
                    tolerance / start);
            return new Iterations(steps.outer(), 0, start * steps.residual(), steps.history());
        } catch (SolverException failure) {
            throw SolverException.notConverged(
                    failure.getMessage() + "; the system may be singular, or need another solver");
        }
    }

    ProductBasis basis() {
        return basis;
    }

    BitSet fixed() {
        return fixed;
    }

    int[] twins() {
        return twins;
    }

    double[] weights() {
        return weights;
    }

    /** A new vector, times the weights or over them. */
    double[] scaled(double[] vector, boolean times) {
        double[] result = new double[vector.length];
        for (int row = 0; row < result.length; row++) {
            result[row] = times ? vector[row] * weights[row] : vector[row] / weights[row];
        }
        return result;
    }

    /** A vector without structure, whose entries are about 1 once they are divided by the weights. */
    double[] noise(long seed) {
        return scaled(new SplittableRandom(seed).doubles(weights.length, -1, 1).toArray(), true);
    }

    boolean isSymmetric() {
        return symmetric.get();
    }

    /** Compares xᵀ A y with yᵀ A x. */
    private boolean probeSymmetry() {
        double[][] vectors = {noise(1), noise(2)};
        double[][] products = new double[2][weights.length];
        matrix.multiply(vectors[0], products[0]);
        matrix.multiply(vectors[1], products[1]);
        double gap = Vectors.dot(vectors[1], products[0]) - Vectors.dot(vectors[0], products[1]);
        return Math.abs(gap) <= Math.sqrt(weights.length) * ROUNDING * norm(scaled(products[0], true));
    }

    boolean hasPositiveDiagonal() {
        return vanishing.isEmpty() && Arrays.stream(diagonal).allMatch(entry -> entry > 0);
    }

    /** With this fraction of the Schur complement's diagonal where its own vanishes. */
    SparseMatrix regularised(double fraction) {
        SparseMatrix result =
                vanishing.isEmpty() ? matrix : matrix.withValues(matrix.values().clone());
        vanishing.stream().forEach(row -> result.values()[matrix.placeOf(row, row)] = fraction * diagonal[row]);
        return result;
    }

    /** Weighed, and zero in the fixed rows. */
    private double[] residual(double[] load, double[] solution) {
        double[] residual = load.clone();
        whole.addProduct(-1, solution, residual, 0);
        fixed.stream().forEach(row -> residual[row] = 0);
        return scaled(residual, true);
    }

    /** Where the transpose of an entry stands. The pattern is symmetric. */
    private int mirrorOf(int first, int second) {
        return matrix.placeOf(second, first);
    }

    private void eliminate(int row) {
        for (int entry = matrix.starts()[row]; entry < matrix.starts()[row + 1]; entry++) {
            int column = matrix.columns()[entry];
            matrix.values()[mirrorOf(row, column)] = 0;
            matrix.values()[entry] = column == row ? 1 : 0;
        }
    }

    private void findVanishing(int from, int to) {
        boolean[] vanishes = new boolean[to - from];
        Parallel.chunks(to - from, GRAIN, (first, end) -> {
            for (int row = from + first; row < from + end; row++) {
                vanishes[row - from] = Math.abs(diagonal[row]) <= ROUNDING * sum(row, from, to, true);
            }
        });
        IntStream.range(from, to).filter(row -> vanishes[row - from]).forEach(vanishing::set);
    }

    private double schurDiagonal(int row) {
        double schur = 0;
        for (int entry = matrix.starts()[row]; entry < matrix.starts()[row + 1]; entry++) {
            int column = matrix.columns()[entry];
            if (!vanishing.get(column)) {
                schur -= matrix.values()[entry] * matrix.values()[mirrorOf(row, column)] / diagonal[column];
            }
        }
        double size = sum(row, 0, diagonal.length, true);
        if (size == 0) {
            throw SolverException.notConverged(
                    "the system is singular: the equation of unknown " + row + " has no term that is not fixed");
        }
        return schur == 0 ? size : schur;
    }

    private boolean annihilatesConstant(int from, int to) {
        int firstFixed = fixed.nextSetBit(from);
        if (firstFixed >= 0 && firstFixed < to) {
            return false;
        }
        double product = 0;
        double terms = 0;
        for (int row = 0; row < weights.length; row++) {
            product = Math.max(product, weights[row] * Math.abs(sum(row, from, to, false)));
            terms = Math.max(terms, weights[row] * sum(row, from, to, true));
        }
        return product <= ROUNDING * terms;
    }

    /** Of a row's entries in some columns, or of their sizes. */
    private double sum(int row, int from, int to, boolean sizes) {
        double sum = 0;
        for (int entry = matrix.starts()[row]; entry < matrix.starts()[row + 1]; entry++) {
            if (matrix.columns()[entry] >= from && matrix.columns()[entry] < to) {
                sum += sizes ? Math.abs(matrix.values()[entry]) : matrix.values()[entry];
            }
        }
        return sum;
    }

    private static double norm(double[] vector) {
        return Math.sqrt(Vectors.dot(vector, vector));
    }
}
