package org.worldtube.fem.internal.system;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.worldtube.fem.internal.sparse.Vectors;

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
        blocks.divergence().addTransposedProduct(1, lambda, sigmaRows);
        blocks.flux().addTransposedProduct(-1, massSolver.solve(sigmaRows, innerTolerance), phiRows);
        blocks.reaction().addTransposedProduct(-1, lambda, phiRows);
        return joined(lambda, phiPreconditioner.apply(phiRows));
    }

    void store(double[] solution, double[] coefficients) {
        double[] sigma = sigmaOf(solution, blocks.fluxLoad().clone());
        system.store(sigma, lambdaPart(solution), phiPart(solution), coefficients);
    }

    /** σ = M⁻¹ (load + L φ − Aᵀ λ); overwrites the load. */
    private double[] sigmaOf(double[] vector, double[] load) {
        blocks.flux().addProduct(1, phiPart(vector), load);
        blocks.divergence().addTransposedProduct(-1, lambdaPart(vector), load);
        return massSolver.solve(load, innerTolerance);
    }

    /** Adds a multiple of the five-block product to the rows of λ and of φ, and joins them. */
    private double[] lastRows(double[] vector, double[] sigma, double[] lambdaRows, double[] phiRows, double factor) {
        double[] phi = phiPart(vector);
        blocks.divergence().addProduct(factor, sigma, lambdaRows);
        blocks.reaction().addProduct(factor, phi, lambdaRows);
        system.dropNullMode(lambdaRows);
        blocks.flux().addTransposedProduct(-factor, sigma, phiRows);
        blocks.reaction().addTransposedProduct(factor, lambdaPart(vector), phiRows);
        blocks.energy().addProduct(factor, phi, phiRows);
        return joined(lambdaRows, phiRows);
    }

    private double[] massTimes(double[] sigma) {
        double[] product = new double[sigmas];
        blocks.mass().addProduct(1, sigma, product);
        return product;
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
