package org.worldtube.fem.internal.raviartthomas;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.space.Transfer;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.fem.internal.system.Refinement;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Iterations;
import org.worldtube.support.internal.Parallel;

/** The Raviart-Thomas spaces on one mesh. Its coefficients are those of σ, then λ, then φ, the fixed ones included. */
record MixedSystem(MixedSpaces spaces, EssentialDofs essentials) implements DiscreteSystem {
    private static final int GRAIN = 1024;

    /** The fixed values, and elsewhere the previous level's φ or zero. */
    @Override
    public double[] firstGuess(@Nullable Solution previous) {
        double[] guess = new double[spaces.all().size()];
        if (previous != null) {
            Transfer.interpolate(
                    previous, spaces.phi(), guess, guess.length - spaces.phi().size());
        }
        essentials.fixed().stream().forEach(dof -> guess[dof] = essentials.values()[dof]);
        return guess;
    }

    @Override
    public Iterations solveFast(double[] coefficients, Accuracy accuracy) {
        System.arraycopy(essentials.values(), 0, coefficients, 0, coefficients.length);
        HybridSolver solver = new HybridSolver(this);
        return Refinement.refine(coefficients, this::residual, Refinement.direct(solver::solve), accuracy.residual());
    }

    @Override
    public BlockSystem blocks() {
        return new MixedBlocks(this);
    }

    @Override
    public Solution solution(double[] coefficients, Convergence convergence) {
        return new MixedEstimator(spaces, coefficients).solution(convergence);
    }

    /** The residual of the five-block system; zero in the rows of fixed unknowns. */
    double[] residual(double[] coefficients) {
        DofMap all = spaces.all();
        int width = all.perCell();
        double[] byCell = new double[all.dofs().length];
        Parallel.chunks(spaces.mesh().cellCount(), GRAIN, (from, to) -> {
            MixedForm form = new MixedForm(spaces);
            double[] local = new double[width];
            for (int cell = from; cell < to; cell++) {
                double[] matrix = form.matrix(cell);
                double[] load = form.load(cell);
                all.gather(cell, coefficients, 0, local);
                Dense.addProduct(-1, matrix, local, load);
                System.arraycopy(load, 0, byCell, cell * width, width);
            }
        });
        double[] residual = new double[all.size()];
        all.sum(byCell, residual);
        essentials.fixed().stream().forEach(dof -> residual[dof] = 0);
        return residual;
    }

    /** A cell's matrix in which each fixed unknown keeps only its diagonal entry. */
    double[] constrainedMatrix(MixedForm form, int cell) {
        double[] matrix = form.matrix(cell);
        DofMap all = spaces.all();
        int width = all.perCell();
        BitSet fixed = essentials.fixed();
        for (int row = 0; row < width; row++) {
            if (fixed.get(all.dofs()[cell * width + row])) {
                for (int column = 0; column < width; column++) {
                    if (column != row) {
                        matrix[row * width + column] = 0;
                        matrix[column * width + row] = 0;
                    }
                }
            }
        }
        return matrix;
    }
}
