package org.worldtube.fem.internal.system;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import org.worldtube.fem.internal.sparse.Vectors;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.Blocks;

/**
 * The five blocks with σ eliminated, on vectors that hold λ and then φ:
 *
 * <pre>
 * [ −S  Z ]    S = A M⁻¹ Aᵀ,   Z = A M⁻¹ L + R,   C = K − Lᵀ M⁻¹ L
 * [ Zᵀ  C ]
 * </pre>
 */
final class SchurComplement {
    private final BlockSystem system;
    private final Blocks blocks;
    private final Krylov massSolver;
    private final double innerTolerance;
    private final UnaryOperator<double[]> lambdaPreconditioner;
    private final UnaryOperator<double[]> phiPreconditioner;
    private final int sigmas;
    private final int lambdas;
    private final int phis;

    SchurComplement(BlockSystem system, double innerTolerance) {
        this.system = system;
        this.innerTolerance = innerTolerance;
        blocks = system.blocks();
        sigmas = blocks.fluxLoad().length;
        lambdas = blocks.source().length;
        phis = blocks.phiLoad().length;
        massSolver = Krylov.cg(sigmas, this::massTimes, system.massPreconditioner());
        lambdaPreconditioner = system.lambdaPreconditioner();
        phiPreconditioner = system.phiPreconditioner();
    }

    int size() {
        return lambdas + phis;
    }

    long innerSteps() {
        return massSolver.steps();
    }

    double[] multiply(double[] vector) {
        return lastRows(vector, sigmaOf(vector, new double[sigmas]), new double[lambdas], new double[phis], 1);
    }

    /** The residual of the rows of λ and φ, for the σ that solves its own rows. */
    double[] residual(double[] vector) {
        double[] sigma = sigmaOf(vector, blocks.fluxLoad().clone());
        return lastRows(vector, sigma, blocks.source().clone(), blocks.phiLoad().clone(), -1);
    }

    /** Solves with the lower triangle of the block LU factorisation, whose diagonal blocks are approximated. */
    double[] precondition(double[] residual) {
        double[] lambda = lambdaPreconditioner.apply(lambdaPart(residual));
        Vectors.combine(-1, lambda, 0, lambda);
        double[] phiRows = phiPart(residual);
        double[] sigmaRows = new double[sigmas];
        addTransposedProduct(blocks.divergence(), 1, lambda, sigmaRows);
        addTransposedProduct(blocks.flux(), -1, massSolver.solve(sigmaRows, innerTolerance), phiRows);
        addTransposedProduct(blocks.reaction(), -1, lambda, phiRows);
        return joined(lambda, phiPreconditioner.apply(phiRows));
    }

    void store(double[] solution, double[] coefficients) {
        double[] sigma = sigmaOf(solution, blocks.fluxLoad().clone());
        system.store(sigma, lambdaPart(solution), phiPart(solution), coefficients);
    }

    /** σ = M⁻¹ (load + L φ − Aᵀ λ); overwrites the load. */
    private double[] sigmaOf(double[] vector, double[] load) {
        addProduct(blocks.flux(), 1, phiPart(vector), load);
        addTransposedProduct(blocks.divergence(), -1, lambdaPart(vector), load);
        return massSolver.solve(load, innerTolerance);
    }

    /** Adds a multiple of the five-block product to the rows of λ and of φ, and joins them. */
    private double[] lastRows(double[] vector, double[] sigma, double[] lambdaRows, double[] phiRows, double factor) {
        double[] phi = phiPart(vector);
        addProduct(blocks.divergence(), factor, sigma, lambdaRows);
        addProduct(blocks.reaction(), factor, phi, lambdaRows);
        system.dropNullMode(lambdaRows);
        addTransposedProduct(blocks.flux(), -factor, sigma, phiRows);
        addTransposedProduct(blocks.reaction(), factor, lambdaPart(vector), phiRows);
        addProduct(blocks.energy(), factor, phi, phiRows);
        return joined(lambdaRows, phiRows);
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
        return Arrays.copyOfRange(vector, lambdas, size());
    }

    private double[] joined(double[] lambda, double[] phi) {
        double[] vector = Arrays.copyOf(lambda, size());
        System.arraycopy(phi, 0, vector, lambdas, phis);
        return vector;
    }
}
