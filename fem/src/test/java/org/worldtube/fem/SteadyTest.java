package org.worldtube.fem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.Problem.Form;
import org.worldtube.fem.method.Discretizations;
import org.worldtube.fem.method.Methods;
import org.worldtube.fem.system.DiscreteSystem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.mesh.io.DomainBuilder;

class SteadyTest {
    private static final Mesh LAYER = Meshes.box(-1, 1, -1, 1, 1, 4, 4, 1);
    private static final Condition SEALED = Condition.flux(Field.of(0));

    @Test
    void itHasTheUnknownsOfThePlaneAndNoTraceOfTheLayersDuration() {
        Problem problem = new EveryTerm(Form.CONSERVATIVE, true).problem();

        Solution brief = solve(problem, Meshes.box(0, 2, 0, 1.5, 1e-6, 4, 4, 1));
        Solution lasting = solve(problem, Meshes.box(0, 2, 0, 1.5, 1e6, 4, 4, 1));

        assertEquals(9 * 9 + 13 * 13, brief.dofs());
        assertEquals(1, lasting.functional() / brief.functional(), 1e-6);
        assertEquals(brief.at(0.3, 0.8, 0), lasting.at(0.3, 0.8, 7e5), 1e-8);
        double sum = IntStream.range(0, brief.mesh().cellCount())
                .mapToDouble(brief::localFunctional)
                .sum();
        assertEquals(1, sum / brief.functional(), 1e-12);
    }

    @Test
    void aSolutionCarriesOverToARefinedLayerAndToAnyOther() {
        Field exact = Cases.smooth((x, y, t) -> x * x - y * y + x * y);
        Problem problem =
                steady().diffusion(1).defaultBoundary(Condition.value(exact)).build();
        Solution coarse = solve(problem, LAYER);

        for (Mesh mesh : List.of(LAYER.refinedInPlane(3, 50), Meshes.box(-1, 1, -1, 1, 1, 3, 5, 1))) {
            DiscreteSystem system = Discretizations.broken(2).discretize(problem, mesh);
            Solution carried = system.solution(system.firstGuess(coarse), coarse.convergence());

            assertEquals(0, carried.errorAgainst(exact), 1e-7);
        }
    }

    @Test
    void decayAloneIsEnoughAndTheMassIsThatOfTheState() {
        Solution solution =
                solve(steady().depth(Field.of(2)).decay(3).source(Field.of(12)).build(), LAYER);

        MassBalance balance = solution.massBalance();
        assertArrayEquals(
                new double[] {16, 48, 48, 16},
                new double[] {balance.initial(), balance.source(), balance.decayed(), balance.remaining()},
                1e-6);
    }

    @Test
    void aProblemWithNoSolutionOrManyIsRefused() {
        List<Problem.Builder> singular = List.of(
                steady(),
                steady().diffusion(1).defaultBoundary(SEALED),
                steady().diffusion(1).source(Field.of(1)).defaultBoundary(Condition.open()),
                steady().diffusion(1).defaultBoundary(Condition.transfer(Field.of(0), Field.of(1))),
                steady().diffusion((x, y, t) -> x < 0 ? 1 : 0),
                steady().diffusion(1)
                        .velocity(1, 0)
                        .defaultBoundary(SEALED)
                        .boundary("left", Condition.inflow(Field.of(1))),
                steady().form(Form.ADVECTIVE)
                        .velocity(1, 0)
                        .defaultBoundary(SEALED)
                        .boundary("right", Condition.open()),
                steady().diffusion(1)
                        .velocity((x, y, t) -> Math.sin(Math.PI * x), Field.of(0))
                        .defaultBoundary(Condition.open()),
                steady().velocity((x, y, t) -> -y, (x, y, t) -> 2 * x));

        for (Problem.Builder builder : singular) {
            String message = assertThrows(BadInputException.class, () -> solve(builder.build(), LAYER))
                    .getMessage();
            assertTrue(message.startsWith("nothing fixes the steady state around x = "), message);
        }
    }

    @Test
    void eachPieceOfTheDomainNeedsAWallOfItsOwn() {
        double[][] points = {{0, 0}, {1, 0}, {0, 1}, {5, 0}, {6, 0}, {5, 1}};
        Mesh mesh = DomainBuilder.triangles(points, new int[][] {{0, 1, 2}, {3, 4, 5}})
                .wall("held", new int[] {0, 1})
                .build()
                .extruded(1, 1);
        Problem problem = steady().diffusion(1)
                .defaultBoundary(SEALED)
                .boundary("held", Condition.value(Field.of(1)))
                .build();

        assertTrue(assertThrows(BadInputException.class, () -> solve(problem, mesh))
                .getMessage()
                .contains("x = 5.33"));
    }

    @Test
    void aSpiralIsNoClosedLoop() {
        Problem problem = steady().form(Form.ADVECTIVE)
                .velocity((x, y, t) -> -y - 0.05 * x, (x, y, t) -> x - 0.05 * y)
                .defaultBoundary(Condition.inflow(Field.of(2)))
                .build();

        assertEquals(0, solve(problem, LAYER).errorAgainst(Field.of(2)), 1e-6);
    }

    @Test
    void anEddyIsSmearedByItsDiffusionAlone() {
        Field exact = Cases.smooth((x, y, t) -> Math.exp(-8 * (x * x + y * y)));
        Problem problem = steady().diffusion(1e-6)
                .velocity((x, y, t) -> -y, (x, y, t) -> x)
                .source(Cases.smooth((x, y, t) -> 1e-6 * (32 - 256 * (x * x + y * y)) * exact.at(x, y, t)))
                .defaultBoundary(Condition.value(exact))
                .build();

        assertEquals(0, solve(problem, Meshes.box(-1, 1, -1, 1, 1, 32, 32, 1)).errorAgainst(exact), 2e-3);
    }

    private static Problem.Builder steady() {
        return Problem.builder().steady();
    }

    private static Solution solve(Problem problem, Mesh mesh) {
        return Methods.broken(2).solve(problem, mesh, null, Accuracy.TIGHT);
    }
}
