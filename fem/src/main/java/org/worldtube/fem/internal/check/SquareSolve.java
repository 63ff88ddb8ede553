package org.worldtube.fem.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.SpeciesGraph;
import org.worldtube.fem.internal.element.State;
import org.worldtube.fem.internal.slab.SolvedSlab;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.system.Iterations;

/**
 * The {@link StreamlineSystem}s of a problem's species, each solved after those that it reads. The poorer solution is close, so
 * Newton's method needs no line search, and need only find the distance from it.
 */
final class SquareSolve {
    private static final int MAX_STEPS = 6;

    /** The distance is known well enough once a step is below this fraction of the first. */
    private static final double SETTLED = 0.25;

    /** A first step that changes no value by this fraction of the range leaves next to nothing: about its square. */
    private static final double NEARLY_LINEAR = 0.05;

    private final List<StreamlineSystem> systems;
    private final List<NodalField> state;
    private final NodalSolution solution;
    private Iterations last = new Iterations(0, 0, 0);

    /** Throws {@link SolverException} if it does not converge. */
    SquareSolve(Problem problem, NodalSolution poorer, Accuracy accuracy, double memory) {
        long start = System.nanoTime();
        systems = problem.species().stream()
                .map(own ->
                        new StreamlineSystem(new Equation(own, poorer.mesh()), (NodalSolution) poorer.of(own), memory))
                .toList();
        state = systems.stream()
                .map(system -> new NodalField(system.phi(), system.firstGuess(null), 0))
                .collect(Collectors.toCollection(ArrayList::new));
        SpeciesGraph.blocks(problem.species()).forEach(block -> solve(block.get(0), accuracy));
        Convergence convergence = new Convergence(
                last.outer(), last.inner(), last.residual(), (System.nanoTime() - start) * 1e-9, last.history());
        solution = NodalSolution.joined(IntStream.range(0, systems.size())
                .mapToObj(index -> linearised(index).solution(state.get(index).values(), convergence))
                .toList());
    }

    NodalSolution solution() {
        return solution;
    }

    SolvedSlab slab() {
        return SolvedSlab.joined(IntStream.range(0, systems.size())
                .mapToObj(index -> SolvedSlab.of(systems.get(index), solution.species(index)))
                .toList());
    }

    private void solve(int index, Accuracy accuracy) {
        Equation equation = systems.get(index).equation();
        double first = 0;
        for (int step = 1; step <= MAX_STEPS; step++) {
            NodalField before = state.get(index);
            NodalField after = new NodalField(before.space(), before.values().clone(), 0);
            last = linearised(index).solveFast(after.values(), accuracy);
            state.set(index, after);
            if (SpeciesGraph.isLinearInItself(
                    equation.problem(), equation.grid().whole())) {
                return;
            }
            NodalField change = new NodalField(before.space(), after.values().clone(), 0);
            Dense.add(-1, before.values(), change.values());
            double length = Math.sqrt(change.squaredNorm());
            if (step == 1 ? width(change) <= NEARLY_LINEAR * width(after) : length <= SETTLED * first) {
                return;
            }
            first = step == 1 ? length : first;
        }
        throw SolverException.notConverged("Newton's method did not settle on the square system");
    }

    private StreamlineSystem linearised(int index) {
        StreamlineSystem system = systems.get(index);
        return system.equation().problem().isLinear()
                ? system
                : system.linearisedAt(new State(system.phi().element(), List.copyOf(state)));
    }

    private static double width(NodalField field) {
        Range range = field.range();
        return range.high() - range.low();
    }
}
