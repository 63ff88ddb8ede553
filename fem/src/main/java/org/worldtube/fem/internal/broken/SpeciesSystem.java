package org.worldtube.fem.internal.broken;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.SpeciesGraph;
import org.worldtube.fem.internal.element.State;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.system.NonlinearSystem;
import org.worldtube.fem.system.Solver;

/** The broken space's system for a problem that is not {@link Problem#isLinear}. It has one species' coefficients after another's. */
record SpeciesSystem(List<BrokenSystem> species) implements NonlinearSystem {
    /** Without an earlier solution, a species that needs a guess keeps its initial state. */
    @Override
    public double[] firstGuess(@Nullable Solution previous) {
        double[][] guesses = new double[species.size()][];
        Arrays.setAll(
                guesses,
                index -> species.get(index)
                        .firstGuess(previous == null ? null : previous.species().get(index)));
        for (List<Integer> block : previous == null ? order() : List.<List<Integer>>of()) {
            if (!isLinear(block)) {
                block.forEach(index -> writeInitialState(species.get(index), guesses[index]));
            }
        }
        return Arrays.stream(guesses).flatMapToDouble(Arrays::stream).toArray();
    }

    @Override
    public NonlinearSystem.Outcome solve(Solver solver, double[] coefficients, Accuracy accuracy) {
        double[][] parts = split(coefficients);
        Newton newton = new Newton(this, solver, accuracy, parts);
        int steps = 0;
        for (List<Integer> block : order()) {
            steps = Math.max(steps, newton.solve(block));
        }
        for (int index = 0; index < parts.length; index++) {
            System.arraycopy(parts[index], 0, coefficients, index * parts[index].length, parts[index].length);
        }
        return new NonlinearSystem.Outcome(newton.iterations(), steps);
    }

    @Override
    public Solution solution(double[] coefficients, Convergence convergence) {
        double[][] parts = split(coefficients);
        return NodalSolution.joined(IntStream.range(0, parts.length)
                .mapToObj(index -> (NodalSolution) linearised(index, parts).solution(parts[index], convergence))
                .toList());
    }

    /** One species' system about the coefficients of all. It reads them as long as it lives. */
    BrokenSystem linearised(int index, double[][] parts) {
        return species.get(index)
                .linearisedAt(new State(
                        species.get(0).phi().element(),
                        Arrays.stream(parts).map(this::phi).toList()));
    }

    NodalField phi(double[] part) {
        return new NodalField(
                species.get(0).phi(), part, species.get(0).lambda().size());
    }

    /** Whether one linear solve gives these species, once those before are known. */
    boolean isLinear(List<Integer> block) {
        Equation equation = species.get(block.get(0)).equation();
        return block.size() == 1
                && SpeciesGraph.isLinearInItself(
                        equation.problem(), equation.grid().whole());
    }

    private List<List<Integer>> order() {
        return SpeciesGraph.blocks(species.get(0).equation().problem().species());
    }

    private double[][] split(double[] coefficients) {
        int size = coefficients.length / species.size();
        double[][] parts = new double[species.size()][];
        Arrays.setAll(parts, index -> Arrays.copyOfRange(coefficients, index * size, (index + 1) * size));
        return parts;
    }

    private static void writeInitialState(BrokenSystem system, double[] guess) {
        LagrangeSpace space = system.phi();
        double start = space.grid().whole().bounds().minT();
        double[] point = new double[3];
        for (int dof = 0; dof < space.size(); dof++) {
            space.locate(dof, point);
            int cell = space.dofs().uses()[space.dofs().starts()[dof]]
                    / space.element().size();
            double value =
                    system.equation().in(space.mesh().region(cell)).initial().atOrNaN(point[0], point[1], start);
            guess[system.lambda().size() + dof] = Double.isFinite(value) ? value : 0;
        }
    }
}
