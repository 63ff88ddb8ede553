package org.worldtube.fem.internal.system;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.Blocks;

/** The five blocks of a tiny system as dense matrices, for LAPACK to check the solvers with. */
public record DenseBlocks(Matrix mass, Matrix divergence, Matrix flux, Matrix reaction, Matrix energy) {
    /** Everything varies, and each kind of wall occurs. */
    public static final Problem GENERAL = Problem.builder()
            .diffusion((x, y, t) -> 0.02 + 0.01 * x * t)
            .velocity((x, y, t) -> 1 + Math.sin(y + t), (x, y, t) -> 0.6 - x)
            .decay((x, y, t) -> 0.5 + y * y)
            .source(Field.of(0.3))
            .initial(Field.of(1))
            .boundary("left", Condition.value(Field.of(2)))
            .boundary("bottom", Condition.flux(Field.of(-0.2)))
            .boundary("right", Condition.open())
            .boundary("top", Condition.open())
            .build();

    public static DenseBlocks of(Blocks blocks) {
        Netlib.chooseQuietly();
        return new DenseBlocks(
                dense(blocks.mass()),
                dense(blocks.divergence()),
                dense(blocks.flux()),
                dense(blocks.reaction()),
                dense(blocks.energy()));
    }

    public static Matrix dense(Matrix block) {
        return new DenseMatrix(block);
    }

    /** The Frobenius norm of the difference, relative to that of the first. */
    public static double distance(Matrix expected, Matrix actual) {
        return actual.copy().add(-1, expected).norm(Matrix.Norm.Frobenius) / expected.norm(Matrix.Norm.Frobenius);
    }

    /** A M⁻¹ Aᵀ */
    public Matrix s() {
        return throughMass(transposed(divergence), transposed(divergence));
    }

    /** A M⁻¹ L + R */
    public Matrix z() {
        return throughMass(transposed(divergence), flux).add(reaction);
    }

    /** Lᵀ M⁻¹ L */
    public Matrix projectedEnergy() {
        return throughMass(flux, flux);
    }

    /** Solves the whole saddle system by LU. A null mode of λ is taken out of its rows, and set to zero. */
    static void solve(BlockSystem system, double[] coefficients) {
        Blocks blocks = system.blocks();
        DenseBlocks dense = of(blocks);
        int sigmas = blocks.fluxLoad().length;
        int lambdas = blocks.source().length;
        int firstPhi = sigmas + lambdas;
        int size = firstPhi + blocks.phiLoad().length;
        double[][] columns = Matrices.getArray(Matrices.identity(lambdas));
        for (double[] column : columns) {
            system.dropNullMode(column);
        }
        Matrix kept = transposed(new DenseMatrix(columns));
        Matrix dropped = Matrices.identity(lambdas).add(-1, kept);
        Matrix whole = new DenseMatrix(size, size);
        put(dense.mass, 0, 0, whole);
        put(product(kept, dense.divergence), sigmas, 0, whole);
        put(product(dropped, transposed(dropped)), sigmas, sigmas, whole);
        put(product(kept, dense.reaction), sigmas, firstPhi, whole);
        put(dense.flux.copy().scale(-1), 0, firstPhi, whole);
        put(dense.energy, firstPhi, firstPhi, whole);
        double[] source = blocks.source().clone();
        system.dropNullMode(source);
        DenseMatrix load = new DenseMatrix(size, 1);
        System.arraycopy(blocks.fluxLoad(), 0, load.getData(), 0, sigmas);
        System.arraycopy(source, 0, load.getData(), sigmas, lambdas);
        System.arraycopy(blocks.phiLoad(), 0, load.getData(), firstPhi, size - firstPhi);
        double[] solution = ((DenseMatrix) whole.solve(load, load.copy())).getData();
        system.store(
                Arrays.copyOf(solution, sigmas),
                Arrays.copyOfRange(solution, sigmas, firstPhi),
                Arrays.copyOfRange(solution, firstPhi, size),
                coefficients);
    }

    private Matrix throughMass(Matrix left, Matrix right) {
        return product(transposed(left), mass.solve(right, right.copy()));
    }

    private static void put(Matrix block, int firstRow, int firstColumn, Matrix symmetric) {
        block.forEach(entry -> {
            symmetric.set(firstRow + entry.row(), firstColumn + entry.column(), entry.get());
            symmetric.set(firstColumn + entry.column(), firstRow + entry.row(), entry.get());
        });
    }

    private static Matrix product(Matrix left, Matrix right) {
        return left.mult(right, new DenseMatrix(left.numRows(), right.numColumns()));
    }

    private static Matrix transposed(Matrix matrix) {
        return matrix.transpose(new DenseMatrix(matrix.numColumns(), matrix.numRows()));
    }
}
