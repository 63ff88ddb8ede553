package org.worldtube.fem.internal.system;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.internal.sparse.Vectors;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.Blocks;

/**
 * The five blocks with σ eliminated by an inner PCG, on vectors that hold −λ and then φ:
 *
 * <pre>
 * [ S    Z ]    S = A M⁻¹ Aᵀ,   Z = A M⁻¹ L + R,   C = K − Lᵀ M⁻¹ L
 * [ Zᵀ  −C ]
 * </pre>
 *
 * A product may be the less exact, the further the outer residual has fallen (Simoncini and Szyld 2003).
 */
final class SchurComplement implements SaddleOperator {
    /** The inner tolerance over the factor by which the outer residual has still to fall. */
    private static final double INNER_FRACTION = 1e-3;
    /** The inner tolerance within the preconditioner. */
    private static final double COUPLING_TOLERANCE = 0.1;

    private static final double ROUNDING = 1e-14;

    private final BlockSystem system;
    private final Blocks blocks;
    private final Pcg massSolver;
    private final OptionalDouble innerTolerance;
    private final double tightTolerance;
    private final int sigmas;
    private final int lambdas;
    private final int phis;
    private double innerFraction = INNER_FRACTION;

    SchurComplement(BlockSystem system, OptionalDouble innerTolerance, Accuracy accuracy) {
        this.system = system;
        this.innerTolerance = innerTolerance;
        tightTolerance = INNER_FRACTION * accuracy.residual();
        blocks = system.blocks();
        sigmas = blocks.fluxLoad().length;
        lambdas = blocks.source().length;
        phis = blocks.phiLoad().length;
        massSolver = new Pcg(sigmas, this::massTimes, system.massPreconditioner());
    }

    BlockSystem system() {
        return system;
    }

    @Override
    public long innerSteps() {
        return massSolver.steps();
    }

    @Override
    public double[] load() {
        double[] load = new double[lambdas + phis];
        findResidual(new double[load.length], load);
        return load;
    }

    /** That of the rows of λ and φ, for the σ that solves its own rows. */
    @Override
    public void findResidual(double[] solution, double[] residual) {
        join(blocks.source(), -1, blocks.phiLoad(), residual);
        subtractRows(solution, sigmaOf(solution, blocks.fluxLoad().clone(), tightTolerance), residual);
    }

    @Override
    public Gmres.Step stepWith(Gmres.Step preconditioner, DoubleSupplier remaining) {
        return (rhs, direction) -> {
            preconditioner.reduce(rhs.clone(), direction);
            double tolerance = innerTolerance.orElse(innerFraction * remaining.getAsDouble());
            subtractRows(direction, sigmaOf(direction, new double[sigmas], tolerance), rhs);
        };
    }

    /** On stretched cells M is ill-conditioned, and a residual of PCG leaves a far larger error. */
    @Override
    public boolean tighten() {
        innerFraction *= INNER_FRACTION;
        return innerTolerance.isEmpty() && innerFraction > ROUNDING;
    }

    /** Solves with the lower triangle of the block LU factorisation, whose diagonal blocks are approximated. */
    Gmres.Step blockTriangular() {
        UnaryOperator<double[]> lambdaPreconditioner = system.lambdaPreconditioner();
        UnaryOperator<double[]> phiPreconditioner = system.phiPreconditioner();
        return (rhs, direction) -> {
            double[] lambda = lambdaPreconditioner.apply(lambdaPart(rhs));
            double[] sigmaRows = new double[sigmas];
            addTransposedProduct(blocks.divergence(), 1, lambda, sigmaRows);
            double[] phiRows = phiPart(rhs);
            addTransposedProduct(blocks.flux(), -1, massSolver.solve(sigmaRows, COUPLING_TOLERANCE), phiRows);
            addTransposedProduct(blocks.reaction(), -1, lambda, phiRows);
            join(lambda, -1, phiPreconditioner.apply(phiRows), direction);
        };
    }

    double[] firstGuess(double[] coefficients) {
        double[] phi = new double[phis];
        system.guessPhi(coefficients, phi);
        double[] guess = new double[lambdas + phis];
        join(new double[lambdas], 1, phi, guess);
        return guess;
    }

    /** ‖Bφ‖, which is ‖φ‖ or more. */
    double fluxNorm(double[] vector) {
        double[] product = new double[phis];
        addProduct(blocks.energy(), 1, phiPart(vector), product);
        return Math.sqrt(Math.max(0, Vectors.dot(phiPart(vector), product)));
    }

    void store(double[] solution, double[] coefficients) {
        double[] lambda = lambdaPart(solution);
        Vectors.combine(-1, lambda, 0, lambda);
        system.store(
                sigmaOf(solution, blocks.fluxLoad().clone(), tightTolerance), lambda, phiPart(solution), coefficients);
    }

    /** σ = M⁻¹ (load + L φ − Aᵀ λ); overwrites the load. */
    private double[] sigmaOf(double[] vector, double[] load, double tolerance) {
        addProduct(blocks.flux(), 1, phiPart(vector), load);
        addTransposedProduct(blocks.divergence(), 1, lambdaPart(vector), load);
        return massSolver.solve(load, Math.max(ROUNDING, tolerance));
    }

    /** Subtracts A σ + R φ from the rows of λ, and Lᵀ σ − Rᵀ λ − K φ from those of φ. */
    private void subtractRows(double[] vector, double[] sigma, double[] rows) {
        double[] phi = phiPart(vector);
        double[] lambdaRows = lambdaPart(rows);
        addProduct(blocks.divergence(), -1, sigma, lambdaRows);
        addProduct(blocks.reaction(), -1, phi, lambdaRows);
        system.dropNullMode(lambdaRows);
        double[] phiRows = phiPart(rows);
        addTransposedProduct(blocks.flux(), -1, sigma, phiRows);
        addTransposedProduct(blocks.reaction(), -1, lambdaPart(vector), phiRows);
        addProduct(blocks.energy(), 1, phi, phiRows);
        join(lambdaRows, 1, phiRows, rows);
    }

    private double[] massTimes(double[] sigma) {
        double[] product = new double[sigmas];
        addProduct(blocks.mass(), 1, sigma, product);
        return product;
    }

    private static void addProduct(Matrix block, double factor, double[] vector, double[] result) {
        block.multAdd(factor, new DenseVector(vector, false), new DenseVector(result, false));
    }

    private static void addTransposedProduct(Matrix block, double factor, double[] vector, double[] result) {
        block.transMultAdd(factor, new DenseVector(vector, false), new DenseVector(result, false));
    }

    private double[] lambdaPart(double[] vector) {
        return Arrays.copyOf(vector, lambdas);
    }

    private double[] phiPart(double[] vector) {
        return Arrays.copyOfRange(vector, lambdas, lambdas + phis);
    }

    private void join(double[] lambda, double sign, double[] phi, double[] vector) {
        System.arraycopy(lambda, 0, vector, 0, lambdas);
        for (int dof = 0; dof < phis; dof++) {
            vector[lambdas + dof] = sign * phi[dof];
        }
    }
}
