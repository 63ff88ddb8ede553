package org.worldtube.fem.internal.space;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.broken.BrokenSpace;
import org.worldtube.fem.method.Discretizations;
import org.worldtube.fem.system.Blocks;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.fem.system.Discretization;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** λ at the nodes of φ, as a level's file has it. */
class LambdaTest {
    private static final Mesh MESH = Meshes.box(0, 2, 0, 1, 3, 2, 2, 1);

    @Test
    void itIsThePartOfTheCoefficientsThatTheSolverStoredAsLambda() {
        for (Discretization space : List.of(
                Discretizations.broken(2), Discretizations.raviartThomas(1), Discretizations.raviartThomas(2))) {
            double[] nodal = withConstantLambda(space)
                    .lambda()
                    .atNodesOf(withConstantLambda(space).cells());
            // The reduced system's λ is the negative of that of the five blocks.
            double expected = space instanceof BrokenSpace ? -7 : 7;
            Arrays.stream(nodal).forEach(value -> assertEquals(expected, value, 1e-12));
        }
    }

    @Test
    void aSlabFindsItAgainAndAPolynomialKeepsItsValues() {
        NodalSolution quadratic = withConstantLambda(Discretizations.broken(2));
        CellView cubicNodes = withConstantLambda(Discretizations.broken(3)).cells();
        System.arraycopy(cubic(cubicNodes), 0, quadratic.coefficients(), 0, cubicNodes.nodeCount());
        assertArrayEquals(
                cubic(quadratic.cells()), quadratic.withoutSystem().lambda().atNodesOf(quadratic.cells()), 1e-12);
    }

    private static double[] cubic(CellView view) {
        double[] place = new double[3];
        double[] values = new double[view.nodeCount()];
        for (int node = 0; node < values.length; node++) {
            view.locate(node, place);
            values[node] = place[0] * place[1] * place[2] + Math.pow(place[0], 3) - place[1];
        }
        return values;
    }

    private static NodalSolution withConstantLambda(Discretization space) {
        DiscreteSystem system = space.discretize(Problem.builder().diffusion(1).build(), MESH);
        Blocks blocks = system.blocks().blocks();
        double[] lambda = new double[blocks.divergence().numRows()];
        Arrays.fill(lambda, 7);
        double[] coefficients = system.firstGuess(null);
        system.blocks()
                .store(
                        new double[blocks.mass().numRows()],
                        lambda,
                        new double[blocks.energy().numRows()],
                        coefficients);
        return (NodalSolution) system.solution(coefficients, new Convergence(0, 0, 0, 0));
    }
}
