package org.worldtube.fem.internal.system;

import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Discretization;
import org.worldtube.fem.system.Iterations;
import org.worldtube.fem.system.Solver;
import org.worldtube.mesh.Mesh;

/** Any discretisation with any solver. */
public record Scheme(Discretization discretization, Solver solver) implements Method {
    @Override
    public Solution solve(Problem problem, Mesh mesh, @Nullable Solution previous, Accuracy accuracy) {
        long start = System.nanoTime();
        discretization.check(problem, mesh);
        return solve(discretization.discretize(problem, mesh), previous, accuracy, start);
    }

    /** Solves a system whose making began at the {@link System#nanoTime} {@code start}. */
    public Solution solve(DiscreteSystem system, @Nullable Solution previous, Accuracy accuracy, long start) {
        double[] coefficients = system.firstGuess(previous);
        NonlinearSystem.Outcome outcome = system instanceof NonlinearSystem nonlinear
                ? nonlinear.solve(solver, coefficients, accuracy)
                : new NonlinearSystem.Outcome(solver.solve(system, coefficients, accuracy), 0);
        Iterations iterations = outcome.linear();
        double seconds = (System.nanoTime() - start) * 1e-9;
        return system.solution(
                coefficients,
                new Convergence(
                        iterations.outer(),
                        iterations.inner(),
                        iterations.residual(),
                        seconds,
                        iterations.history(),
                        outcome.steps()));
    }

    @Override
    public double bytesFor(double cells) {
        return solver.bytesFor(discretization, cells);
    }
}
