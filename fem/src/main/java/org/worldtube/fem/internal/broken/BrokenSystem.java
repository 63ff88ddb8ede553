package org.worldtube.fem.internal.broken;

import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.estimate.ResidualEstimator;
import org.worldtube.fem.internal.form.BrokenTables;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.solver.MemoryBudget;
import org.worldtube.fem.internal.solver.ReducedSystemSolver;
import org.worldtube.fem.internal.system.SaddleOperator;
import org.worldtube.fem.internal.system.SchurPreconditioned;
import org.worldtube.fem.internal.system.StoppingCriterion;
import org.worldtube.fem.system.Iterations;

/** The reduced system with its solver and its estimator. */
public final class BrokenSystem extends ReducedSystem implements SchurPreconditioned {
    private final MemoryBudget memory;

    BrokenSystem(BrokenTables tables, Equation equation, MemoryBudget memory) {
        super(tables, equation);
        this.memory = memory;
    }

    @Override
    public Iterations solveFast(double[] coefficients, Accuracy accuracy) {
        return ReducedSystemSolver.solve(this, coefficients, criterion(accuracy), memory, null);
    }

    @Override
    public Iterations solve(SaddleOperator complement, double[] coefficients, Accuracy accuracy) {
        return ReducedSystemSolver.solve(this, coefficients, criterion(accuracy), memory, complement);
    }

    private StoppingCriterion criterion(Accuracy accuracy) {
        return new StoppingCriterion.Level(accuracy, equation().problem().slabCount());
    }

    /** Solves in place, only until the distance of φ from the first guess has settled. */
    public Iterations solveForDistance(double[] coefficients) {
        return ReducedSystemSolver.solve(this, coefficients, new StoppingCriterion.Distance(), memory, null);
    }

    @Override
    public Solution solution(double[] coefficients, Convergence convergence) {
        return new ResidualEstimator(this, coefficients).solution(convergence);
    }
}
