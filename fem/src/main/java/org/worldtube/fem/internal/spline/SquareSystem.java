package org.worldtube.fem.internal.spline;

import static org.worldtube.fem.internal.spline.Algebra.product;
import static org.worldtube.fem.internal.spline.Algebra.transposed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * Z with as many test functions as φ has unknowns, so that it can be inverted. Tested with φ's own space it is the paper's
 * unstabilised system. With test functions that lean upwind, its normal equations precondition the stabilised one.
 *
 * <p>Its unknowns are those of φ, rotated along each axis to the Schur vectors that make the system triangular.
 */
final class SquareSystem {
    /** How far the test functions lean, as a fraction of the 1D operator's norm. From 0.5 to 1 does about as well. */
    private static final double UPWIND_LEAN = 0.7;

    private final int[] shape;
    private final List<Matrix> rotations = new ArrayList<>();
    private final List<Matrix> forms = new ArrayList<>();
    private final List<BandMatrix> trials = new ArrayList<>();
    private final List<BandMatrix> transposedTrials = new ArrayList<>();
    private final List<BandMatrix> tests = new ArrayList<>();
    private final List<BandMatrix> transposedTests = new ArrayList<>();
    private final Sylvester sylvester;
    private final Recycler recycler = new Recycler();

    private SquareSystem(Box box, double lean) {
        shape = box.freeShape();
        for (int index = 0; index < 3; index++) {
            Axis axis = box.axis(index);
            Matrix trial = axis.freeColumns(axis.toModes());
            Matrix image = product(box.transport(index), trial);
            double[] squares = Algebra.eigen(product(transposed(image), image), product(transposed(trial), trial))
                    .values();
            Matrix leaning = Algebra.sum(1, trial, lean / Math.sqrt(Math.max(1, squares[squares.length - 1])), image);
            // Combined so as to be dual to the trial functions, which leaves the identity along the other two axes.
            Matrix test = Algebra.solve(product(transposed(leaning), trial), transposed(leaning));
            Algebra.Schur schur = Algebra.schur(product(test, image));
            rotations.add(schur.q());
            forms.add(schur.t());
            trials.add(new BandMatrix(product(trial, schur.q())));
            transposedTrials.add(BandMatrix.transposeOf(product(trial, schur.q())));
            tests.add(BandMatrix.transposeOf(product(transposed(schur.q()), test)));
            transposedTests.add(new BandMatrix(product(transposed(schur.q()), test)));
        }
        sylvester = new Sylvester(forms);
    }

    static SquareSystem galerkin(Box box) {
        return new SquareSystem(box, 0);
    }

    static SquareSystem upwind(Box box) {
        return new SquareSystem(box, UPWIND_LEAN);
    }

    int size() {
        return shape[0] * shape[1] * shape[2];
    }

    /** The modes of the φ that has these unknowns and is zero where it is fixed. They and all their products last until the next call, or that of the preconditioner. */
    Tensor modesOf(double[] unknowns) {
        return recycler.begin(shape, unknowns).times(trials);
    }

    /** The transpose of {@link #modesOf}. */
    double[] againstTrials(Tensor modes) {
        return modes.times(transposedTrials).values();
    }

    /** This system's rows, from those of Z in modes. */
    double[] againstTests(Tensor modes) {
        return modes.times(transposedTests).values();
    }

    /** Turns this system's rows into its solution, and returns the same array. */
    double[] solve(double[] rows) {
        sylvester.solve(rows);
        return rows;
    }

    /** The B-spline coefficients that the unknowns stand for. */
    Tensor unrotated(double[] unknowns) {
        return new Tensor(shape, unknowns)
                .times(rotations.stream().map(BandMatrix::new).toList());
    }

    /** The inverse of {@link #unrotated}. */
    double[] rotated(double[] coefficients) {
        return new Tensor(shape, coefficients)
                .times(rotations.stream().map(BandMatrix::transposeOf).toList())
                .values();
    }

    /** Z⁻¹ S Z⁻ᵀ for this square Z. Read backwards, the transposed system is upper triangular too. */
    UnaryOperator<double[]> inverseOfNormalEquations(ModalSystem system) {
        Sylvester backwards =
                new Sylvester(forms.stream().map(SquareSystem::flipped).toList());
        double[] multiplier = new double[size()];
        return residual -> {
            System.arraycopy(residual, 0, multiplier, 0, multiplier.length);
            reverse(multiplier);
            backwards.solve(multiplier);
            reverse(multiplier);
            return solve(
                    againstTests(system.timesS(recycler.begin(shape, multiplier).times(tests))));
        };
    }

    private static Matrix flipped(Matrix form) {
        DenseMatrix flipped = new DenseMatrix(transposed(form));
        reverse(flipped.getData());
        return flipped;
    }

    private static void reverse(double[] vector) {
        for (int low = 0, high = vector.length - 1; low < high; low++, high--) {
            double kept = vector[low];
            vector[low] = vector[high];
            vector[high] = kept;
        }
    }
}
