package org.worldtube.fem.internal.check;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.data.OrthonormalBasis;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.element.State;
import org.worldtube.fem.internal.estimate.ResidualEstimator;
import org.worldtube.fem.internal.form.BrokenTables;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.solver.MemoryBudget;
import org.worldtube.fem.internal.solver.PreconditionerCache;
import org.worldtube.fem.internal.solver.ReducedSystemSolver;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.space.Transfer;
import org.worldtube.fem.internal.system.StoppingCriterion;
import org.worldtube.fem.system.Iterations;
import org.worldtube.support.internal.Parallel;

/**
 * The square system of the streamline-diffusion method, of the degree above a solution's and on its mesh. It has no λ, so
 * its coefficients are those of φ alone, and its J is inferred from that solution's.
 */
final class StreamlineSystem extends ReducedSystem {
    /** The answers are read from this solution, and its iterations are cheap. */
    private static final double STRICTNESS = 3;

    private static final int GRAIN = 1024;

    private final NodalSolution poorer;
    private final MemoryBudget memory;

    StreamlineSystem(Equation equation, NodalSolution poorer, double memory) {
        super(BrokenTables.of(4, poorer.degree() + 1, poorer.degree() + 1, 2 * poorer.degree() + 2), equation);
        this.poorer = poorer;
        this.memory = new MemoryBudget(memory, true);
    }

    private StreamlineSystem(StreamlineSystem base, State state) {
        super(base, state);
        poorer = base.poorer;
        memory = base.memory;
    }

    StreamlineSystem linearisedAt(State state) {
        return new StreamlineSystem(this, state);
    }

    @Override
    public double[] firstGuess(@Nullable Solution previous) {
        double[] guess = new double[phi().size()];
        Transfer.interpolate(previous == null ? poorer : previous, phi(), guess, 0);
        return guess;
    }

    @Override
    public Iterations solveFast(double[] coefficients, Accuracy accuracy) {
        double strictness = STRICTNESS
                * accuracy.strictness()
                * Math.sqrt(equation().problem().slabCount());
        return ReducedSystemSolver.solve(
                this,
                coefficients,
                new StoppingCriterion.Distance(strictness),
                memory,
                new PreconditionerCache(),
                null);
    }

    @Override
    public NodalSolution solution(double[] coefficients, Convergence convergence) {
        NodalField phi = new NodalField(phi(), coefficients, 0);
        return new ResidualEstimator(this, phi)
                .solution(convergence, functional(phi), poorer.cellResults().unresolved());
    }

    /**
     * The parts of φ of successive degrees fall by some ratio in each cell (Mavriplis 1994). The residual is taken to fall by
     * that of the last two.
     */
    private double[] functional(NodalField phi) {
        ShapeTable table = tables().phi();
        OrthonormalBasis[] lower = new OrthonormalBasis[2];
        Arrays.setAll(lower, drop -> new OrthonormalBasis(LagrangeElement.of(4, poorer.degree() - drop), table.rule()));
        double[] functional = poorer.cellResults().functional().clone();
        Parallel.chunks(functional.length, GRAIN, (from, to) -> {
            double[] nodal = new double[table.size()];
            double[] values = new double[table.rule().size()];
            for (int cell = from; cell < to; cell++) {
                phi.gather(cell, nodal);
                for (int point = 0; point < values.length; point++) {
                    values[point] = Dense.dot(table.values(point), nodal) - nodal[0];
                }
                double fitted = lower[0].meanSquareOfFit(values);
                double last = OrthonormalBasis.meanSquare(table.rule(), values) - fitted;
                double before = fitted - lower[1].meanSquareOfFit(values);
                functional[cell] *= last < before ? Math.max(0, last / before) : 1;
            }
        });
        return functional;
    }
}
