package org.worldtube.fem.internal.system;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.sparse.Gmres;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Discretization;
import org.worldtube.fem.system.Iterations;
import org.worldtube.fem.system.Solver;

/**
 * The paper's solver, with none of its identities assumed: flexible GMRES on the {@link SchurComplement} in (λ, φ), each
 * product with which inverts the mass matrix by PCG. It starts from the previous level.
 *
 * @param innerTolerance that of PCG within GMRES's steps; if empty, it follows the outer residual
 */
public record SchurSolver(OptionalDouble innerTolerance) implements Solver {
    private static final int LONGEST_CYCLE = 400;
    private static final int SHORTEST_CYCLE = 50;
    /** A cycle is shortened to keep each of its two bases within so many numbers. */
    private static final int BASIS_ENTRIES = 1 << 24;

    private static final int MAX_STEPS_TO_COME = 5000;

    @Override
    public Iterations solve(DiscreteSystem system, double[] coefficients, Accuracy accuracy) {
        SchurComplement complement = new SchurComplement(system.blocks(), innerTolerance, accuracy);
        return system instanceof SchurPreconditioned own
                ? own.solve(complement, coefficients, accuracy)
                : withBlockPreconditioner(system, complement, coefficients, accuracy);
    }

    private Iterations withBlockPreconditioner(
            DiscreteSystem system, SchurComplement complement, double[] coefficients, Accuracy accuracy) {
        BlockSystem blocks = complement.system();
        double[] unknowns = complement.firstGuess(coefficients);
        Optional<double[]> diagonal = blocks.schurDiagonal();
        double[] weights = new double[unknowns.length];
        Arrays.setAll(weights, row -> diagonal.isPresent() ? 1 / Math.sqrt(diagonal.get()[row]) : 1);
        boolean tied = accuracy.tiedToEstimate() && diagonal.isPresent();
        IterateNorms norms = new IterateNorms() {
            @Override
            public double ofPhi(double[] iterate) {
                return complement.fluxNorm(iterate);
            }

            /** The blocks lack the part of J that the fixed values have by themselves. */
            @Override
            public double energy(double[] iterate, double[] residual, double[] load) {
                if (!tied) {
                    return 0;
                }
                complement.store(iterate, coefficients);
                return Math.sqrt(2
                        * system.solution(coefficients, new Convergence(0, 0, 0, 0))
                                .functional());
            }

            @Override
            public double l2PerEnergy(double[] iterate) {
                return 1;
            }
        };
        StagedGmres gmres = new StagedGmres(
                norms,
                tied ? new StoppingCriterion.Level(accuracy, 1) : new StoppingCriterion.Residual(accuracy.residual()),
                unknowns,
                Math.max(SHORTEST_CYCLE, Math.min(LONGEST_CYCLE, BASIS_ENTRIES / unknowns.length)));
        if (!gmres.run(
                complement,
                weights,
                complement.blockTriangular(),
                Gmres.Precision.DOUBLE,
                () -> MAX_STEPS_TO_COME,
                1)) {
            throw SolverException.notConverged(
                    gmres.shortfall() + (innerTolerance.isPresent() ? "; the inner tolerance may be too large" : ""));
        }
        complement.store(unknowns, coefficients);
        return gmres.iterations();
    }

    @Override
    public void check(Discretization discretization) {
        discretization.requireFiveBlocks();
    }

    @Override
    public double bytesFor(Discretization discretization, double cells) {
        return discretization.schurBytesFor(cells);
    }
}
