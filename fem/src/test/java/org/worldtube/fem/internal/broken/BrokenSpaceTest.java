package org.worldtube.fem.internal.broken;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Cases;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

class BrokenSpaceTest {
    private static final double STEP = 1e-4;
    /** Not the unit cube, so that a wrong unit shows. */
    private static final Mesh SLAB = Meshes.box(0, 2, 0, 1.5, 0.7, 3, 3, 3);

    /** The coefficients of a problem whose data is derived from its solution by central differences. */
    private record Manufactured(Field exact, Field diffusion, Field velocityX, Field velocityY, Field decay) {
        double flux(int axis, double x, double y, double t) {
            double slope = axis == 0
                    ? exact.at(x + STEP, y, t) - exact.at(x - STEP, y, t)
                    : exact.at(x, y + STEP, t) - exact.at(x, y - STEP, t);
            double wind = (axis == 0 ? velocityX : velocityY).at(x, y, t);
            return wind * exact.at(x, y, t) - diffusion.at(x, y, t) * slope / (2 * STEP);
        }

        double source(double x, double y, double t) {
            double changes = exact.at(x, y, t + STEP)
                    - exact.at(x, y, t - STEP)
                    + flux(0, x + STEP, y, t)
                    - flux(0, x - STEP, y, t)
                    + flux(1, x, y + STEP, t)
                    - flux(1, x, y - STEP, t);
            return changes / (2 * STEP) + decay.at(x, y, t) * exact.at(x, y, t);
        }

        /** The wind enters on the left and leaves on the right, where the solution must have no slope in x. */
        Problem problem() {
            return Problem.builder()
                    .diffusion(diffusion)
                    .velocity(velocityX, velocityY)
                    .decay(decay)
                    .source(Cases.smooth(this::source))
                    .initial(Cases.smooth(exact))
                    .boundary("left", Condition.flux(Cases.smooth((x, y, t) -> -flux(0, x, y, t))))
                    .boundary("right", Condition.open())
                    .defaultBoundary(Condition.value(Cases.smooth(exact)))
                    .build();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void polynomialsOfTheDegreeAreSolvedExactlyWithTheirFlux(int degree) {
        Field exact = (x, y, t) -> Math.pow(1 + y - t, degree) + (degree > 1 ? (x - 2) * (x - 2) : 0);
        Manufactured data = new Manufactured(
                exact, (x, y, t) -> 0.1 + 0.05 * x, (x, y, t) -> 1 + y, (x, y, t) -> t - 0.2 * y + 0.5, Field.of(0.8));
        Mesh mesh = SLAB.refined(3, 70);

        Solution solution = solve(data.problem(), mesh, degree);

        assertEquals(0, solution.errorAgainst(exact), 1e-6);
        assertEquals(exact.at(0.3, 1.1, 0.2), solution.at(0.3, 1.1, 0.2), 1e-5);
        assertEquals(Double.NaN, solution.at(2.1, 1.1, 0.2));
        double[] centre = new double[3];
        for (int index = 0; index < 12; index++) {
            centre[index % 3] += mesh.coordinate(mesh.vertex(40, index / 3), index % 3) / 4;
        }
        double[] flux = new double[3];
        solution.flux(40, flux);
        double[] expected = {
            data.flux(0, centre[0], centre[1], centre[2]),
            data.flux(1, centre[0], centre[1], centre[2]),
            exact.at(centre[0], centre[1], centre[2])
        };
        assertArrayEquals(expected, flux, 1e-5);
        assertEquals(0, solution.massBalance().lost(), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1, 0.01", "2, 0", "2, 0.01", "3, 0.01"})
    void varyingCoefficientsConvergeAtTheFullRate(int degree, double diffusion) {
        Field exact = (x, y, t) -> cos(x - 2) * sin(1 + 2 * y - t) * exp(t);
        Problem problem = new Manufactured(
                        exact,
                        (x, y, t) -> diffusion * (2 + sin(x + y + t)),
                        (x, y, t) -> 1.5 + sin(y + t),
                        (x, y, t) -> 0.5 + 0.3 * cos(x * t),
                        (x, y, t) -> 1 + cos(x + t))
                .problem();

        double coarse = solve(problem, SLAB, degree).errorAgainst(exact);
        double fine = solve(problem, SLAB.refinedUniformly(), degree).errorAgainst(exact);

        assertEquals(degree + 1, Math.log(coarse / fine) / Math.log(2), 0.35);
    }

    /** Each is far from what the preconditioner is made for; the solution is linear, so it must come out exactly. */
    @ParameterizedTest
    @CsvSource({
        "0, 1000, 0, false",
        "0.1, 100, 0, false",
        "0, 0.5, 1e5, false",
        "1e7, 0, 0, false",
        "1e3, 0, 0, true",
        "1e-5, 1, 0, true"
    })
    void extremeCoefficientsConverge(double diffusion, double wind, double decay, boolean fluxWalls) {
        Field exact = (x, y, t) -> 1 + t;
        Problem.Builder builder = Problem.builder()
                .diffusion(diffusion)
                .velocity(wind, 0)
                .decay(decay)
                .source(Cases.smooth((x, y, t) -> 1 + decay * (1 + t)))
                .initial(Field.of(1))
                .defaultBoundary(Condition.value(Cases.smooth(exact)));
        if (fluxWalls) {
            builder.defaultBoundary(Condition.flux(Field.of(0)))
                    .boundary("left", Condition.flux(Cases.smooth((x, y, t) -> -wind * (1 + t))))
                    .boundary("right", Condition.flux(Cases.smooth((x, y, t) -> wind * (1 + t))));
        }

        assertEquals(0, solve(builder.build(), SLAB, 2).errorAgainst(exact), 1e-4);
    }

    @Test
    void theMassBalanceNamesEachTerm() {
        // φ = 3 stays as it is: the source feeds decay, and the wind, which grows with x, carries 3 · 2 · 1.5 away.
        Problem problem = Problem.builder()
                .diffusion(0.1)
                .velocity((x, y, t) -> x, Field.of(0))
                .decay(2)
                .source(Field.of(9))
                .initial(Field.of(3))
                .defaultBoundary(Condition.value(Field.of(3)))
                .build();

        MassBalance balance = solve(problem, SLAB, 1).massBalance();

        assertArrayEquals(
                new double[] {9, 9 * 2.1, 6 * 2.1, 9 * 0.7, 9},
                new double[] {
                    balance.initial(), balance.source(), balance.decayed(), balance.outflow(), balance.remaining()
                },
                1e-6);
    }

    @Test
    void aResidualThatCannotBeReachedFailsTheSolve() {
        SolverException failure = assertThrows(
                SolverException.class,
                () -> Methods.broken(1).solve(Cases.HEAT, SLAB, null, Accuracy.residualBelow(1e-30)));

        assertTrue(failure.getMessage().contains("did not converge"));
    }

    @Test
    void badCoefficientsAreRefusedWithTheirPlace() {
        Problem negative = Problem.builder().diffusion((x, y, t) -> x - 1).build();
        Problem unknownWall =
                Problem.builder().boundary("lft", Condition.open()).build();

        assertTrue(assertThrows(BadInputException.class, () -> solve(negative, SLAB, 1))
                .getMessage()
                .matches("diffusion is -.* at x = 0\\..*"));
        assertTrue(assertThrows(BadInputException.class, () -> solve(unknownWall, SLAB, 1))
                .getMessage()
                .contains("'lft'"));
    }

    private static Solution solve(Problem problem, Mesh mesh, int degree) {
        return Methods.broken(degree).solve(problem, mesh, null, Accuracy.TIGHT);
    }
}
