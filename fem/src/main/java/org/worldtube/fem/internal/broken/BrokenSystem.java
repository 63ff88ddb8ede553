package org.worldtube.fem.internal.broken;

import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.State;
import org.worldtube.fem.internal.estimate.ResidualEstimator;
import org.worldtube.fem.internal.form.BrokenTables;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.solver.MemoryBudget;
import org.worldtube.fem.internal.solver.PreconditionerCache;
import org.worldtube.fem.internal.solver.ReducedSystemSolver;
import org.worldtube.fem.internal.system.SaddleOperator;
import org.worldtube.fem.internal.system.SchurPreconditioned;
import org.worldtube.fem.internal.system.StoppingCriterion;
import org.worldtube.fem.system.Iterations;

/** The reduced system with its solver and its estimator. */
public final class BrokenSystem extends ReducedSystem implements SchurPreconditioned {
    private final MemoryBudget memory;
    private @Nullable PreconditionerCache kept;

    BrokenSystem(BrokenTables tables, Equation equation, MemoryBudget memory) {
        super(tables, equation);
        this.memory = memory;
    }

    private BrokenSystem(BrokenSystem primal, double[] load) {
        super(primal, load);
        memory = primal.memory;
        kept = primal.kept;
    }

    private BrokenSystem(BrokenSystem base, State state) {
        super(base, state);
        memory = base.memory;
    }

    /** The system of a step of Newton's method from this state. */
    public BrokenSystem linearisedAt(State state) {
        return new BrokenSystem(this, state);
    }

    /** The same matrix with this right-hand side in all rows. Its solves stop by their relative residual alone. */
    public BrokenSystem adjoint(double[] load) {
        return new BrokenSystem(this, load);
    }

    /** From now on its solves and its adjoints' share a preconditioner, until the caller clears it. */
    public PreconditionerCache keepingPreconditioner() {
        kept = cache();
        return kept;
    }

    private PreconditionerCache cache() {
        return kept == null ? new PreconditionerCache() : kept;
    }

    @Override
    public Iterations solveFast(double[] coefficients, Accuracy accuracy) {
        return ReducedSystemSolver.solve(this, coefficients, criterion(accuracy), memory, cache(), null);
    }

    @Override
    public Iterations solve(SaddleOperator complement, double[] coefficients, Accuracy accuracy) {
        return ReducedSystemSolver.solve(this, coefficients, criterion(accuracy), memory, cache(), complement);
    }

    private StoppingCriterion criterion(Accuracy accuracy) {
        return adjointLoad().isPresent()
                ? new StoppingCriterion.Residual(accuracy.residual())
                : new StoppingCriterion.Level(accuracy, equation().problem().slabCount());
    }

    /** Solves in place, only until the distance of φ from the first guess has settled. */
    public Iterations solveForDistance(double[] coefficients, Accuracy accuracy) {
        return ReducedSystemSolver.solve(
                this, coefficients, new StoppingCriterion.Distance(accuracy.strictness()), memory, cache(), null);
    }

    @Override
    public Solution solution(double[] coefficients, Convergence convergence) {
        return new ResidualEstimator(this, coefficients).solution(convergence);
    }
}
