package org.worldtube.fem.internal.system;

import org.worldtube.fem.Accuracy;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Discretization;
import org.worldtube.fem.system.Iterations;
import org.worldtube.fem.system.Solver;

/**
 * The paper's solver, with none of its identities assumed: GMRES on the Schur complement in (λ, φ), each product with
 * which inverts the mass matrix by PCG. It starts from zero, so its counts do not depend on earlier levels.
 */
public final class SchurSolver implements Solver {
    private static final int LONGEST_CYCLE = 400;
    private static final int SHORTEST_CYCLE = 100;
    /** A cycle is shortened to keep its basis within so many numbers. */
    private static final int BASIS_ENTRIES = 1 << 25;
    /** The inner tolerance as a fraction of the outer one; GMRES needs an operator that is linear to that accuracy. */
    private static final double INNER_FRACTION = 1e-3;

    private static final double MIN_INNER_TOLERANCE = 1e-15;

    @Override
    public Iterations solve(DiscreteSystem system, double[] coefficients, Accuracy accuracy) {
        BlockSystem blocks = system.blocks();
        SchurComplement complement =
                new SchurComplement(blocks, Math.max(MIN_INNER_TOLERANCE, INNER_FRACTION * accuracy.residual()));
        int size = complement.size();
        int restart = Math.min(size, Math.max(SHORTEST_CYCLE, Math.min(LONGEST_CYCLE, BASIS_ENTRIES / size)));
        Krylov gmres = Krylov.gmres(size, restart, complement::multiply, complement::precondition);
        double[] solution = new double[size];
        Iterations outer = Refinement.refine(solution, complement::residual, gmres, accuracy.residual());
        complement.store(solution, coefficients);
        return new Iterations(outer.outer(), complement.innerSteps(), outer.residual());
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
