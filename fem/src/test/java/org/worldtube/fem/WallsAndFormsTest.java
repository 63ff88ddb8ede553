package org.worldtube.fem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.worldtube.fem.Problem.Form;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.mesh.io.DomainBuilder;

class WallsAndFormsTest {
    private static final Mesh CUBE = Cases.cube(3, 1);

    @Property(tries = 10, seed = "11")
    void aUniformStateStaysUniformInAnyWindOfTheAdvectiveForm(@ForAll long seed) {
        Random random = new Random(seed);
        double[] k = random.doubles(6, -4, 4).toArray();
        Field three = Field.of(3);
        Problem problem = Problem.builder()
                .form(Form.ADVECTIVE)
                .velocity(
                        Cases.smooth((x, y, t) -> Math.sin(k[0] * x + k[1] * t) - x),
                        Cases.smooth((x, y, t) -> Math.cos(k[2] * y + k[3] * x)))
                .depth(Cases.smooth((x, y, t) -> 2 + Math.sin(k[4] * x + k[5] * t)))
                .diffusion(random.nextBoolean() ? 0 : 0.01)
                .initial(three)
                .boundary("left", Condition.inflow(three))
                .boundary("right", Condition.value(three))
                .defaultBoundary(Condition.flux(Field.of(0)))
                .build();

        Range range = solve(problem, CUBE, 1).range();

        assertArrayEquals(new double[] {3, 3}, new double[] {range.low(), range.high()}, 1e-6);
    }

    @ParameterizedTest
    @EnumSource(Form.class)
    void anInflowWallFollowsAReversingTide(Form form) {
        // The tide goes out to the right until t = 1/2 and comes back, with what it took.
        Field exact = Cases.smooth((x, y, t) -> 1 + x - t * (1 - t));
        Problem problem = Problem.builder()
                .form(form)
                .velocity(Cases.smooth((x, y, t) -> 1 - 2 * t), Field.of(0))
                .initial(exact)
                .boundary("left", Condition.inflow(Cases.smooth((x, y, t) -> t < 0.5 ? exact.at(x, y, t) : 99)))
                .boundary("right", Condition.inflow(Cases.smooth((x, y, t) -> t > 0.5 ? exact.at(x, y, t) : 99)))
                .build();

        assertEquals(0, solve(problem, Cases.cube(2, 1), 2).errorAgainst(exact), 1e-7);
    }

    /** Without the upwind term of such a wall, φ reaches 30 times the initial state here. */
    @Test
    void aWindThatComesInThroughASealedWallLeavesPhiWithinItsBounds() {
        Problem problem = Problem.builder()
                .form(Form.ADVECTIVE)
                .velocity(1, 0.3)
                .initial(Cases.smooth((x, y, t) -> 0.5 + 0.5 * Math.cos(Math.PI * x) * Math.cos(Math.PI * y)))
                .defaultBoundary(Condition.flux(Field.of(0)))
                .build();

        Range range = solve(problem, Meshes.box(0, 1, 0, 1, 3, 3, 3, 8), 3).range();

        assertArrayEquals(new double[] {0, 1}, new double[] {range.low(), range.high()}, 0.1);
    }

    @Test
    void aDiffusiveFluxHoldsWhereTheWindComesIn() {
        // H K ∇φ is (2.4, 1.8), and β·∇φ is 3.
        Field exact = Cases.smooth((x, y, t) -> 2 * x + y - 3 * t);
        Problem problem = Problem.builder()
                .form(Form.ADVECTIVE)
                .depth(Field.of(2))
                .velocity(1, 1)
                .diffusion(Field.of(0.5), Field.of(0.2), Field.of(0.5))
                .initial(exact)
                .boundary("left", Condition.flux(Field.of(2.4)))
                .boundary("bottom", Condition.flux(Field.of(1.8)))
                .defaultBoundary(Condition.value(exact))
                .build();

        assertEquals(0, solve(problem, CUBE, 1).errorAgainst(exact), 1e-7);
    }

    @Test
    void aRegionIsChosenByItsCellsAndItsFieldsAreReadNowhereElse() {
        double[][] points = {{0, 0}, {1, 0}, {2, 0}, {0, 1}, {1, 1}, {2, 1}};
        Mesh mesh = DomainBuilder.triangles(points, new int[][] {{0, 1, 4}, {0, 4, 3}, {1, 2, 5}, {1, 5, 4}})
                .region("clay", 2, 3)
                .wall("left", new int[] {0, 3})
                .wall("right", new int[] {2, 5})
                .build()
                .extruded(1, 2);
        // The flux H K ∂x φ is 6 on both sides, and the source feeds the storage R H.
        Field exact = Cases.smooth((x, y, t) -> t + (x < 1 ? 3 * x : 3 + 12 * (x - 1)));
        Problem problem = Problem.builder()
                .diffusion(2)
                .source(Field.of(1))
                .initial((x, y) -> 3 * x)
                .region(
                        "clay",
                        clay -> clay.depth(Field.of(5))
                                .retardation(Field.of(4))
                                .diffusion(Cases.smooth((x, y, t) -> x < 1 ? Double.NaN : 0.1))
                                .source(Cases.smooth((x, y, t) -> x < 1 ? Double.NaN : 20))
                                .initial(exact))
                .defaultBoundary(Condition.flux(Field.of(0)))
                .boundary("left", Condition.value(exact))
                .boundary("right", Condition.flux(Field.of(-6)))
                .build();

        Solution solution = solve(problem, mesh.refined(1, 9), 1);

        assertEquals(0, solution.errorAgainst(exact), 1e-7);
        assertEquals(2.5 + 20 * 10, solution.massBalance().remaining(), 1e-5);
    }

    private static Solution solve(Problem problem, Mesh mesh, int degree) {
        return Methods.broken(degree).solve(problem, mesh, null, Accuracy.TIGHT);
    }
}
