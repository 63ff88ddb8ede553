package org.worldtube.fem.internal.spline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Cases;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.system.DenseBlocks;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

class SplineTest {
    /** The values come from the same methods in NumPy. Without a preconditioner its CG takes 400 steps and more. */
    @ParameterizedTest
    @CsvSource({
        "0.3, 16, 5832, 4.583e-8, 0.2360, -0.183, -0.183, 50",
        "0.3, 32, 39304, 2.528e-10, 0.0427, -0.041, -0.041, 70",
        "1, 32, 39304, 4.173e-6, 0.5239, -0.091, -1.453, 200"
    })
    void theBumpAgreesWithTheReference(
            double wind,
            int bricks,
            int dofs,
            double functional,
            double error,
            double least,
            double leastUnstabilized,
            int mostSteps) {
        Field exact = Cases.smooth((x, y, t) -> {
            double inside =
                    Math.max(0, 1 - 100 * ((x - 0.5) * (x - 0.5) + (y - 0.5 - wind * t) * (y - 0.5 - wind * t)));
            return inside * inside;
        });
        Problem bump = Problem.builder()
                .diffusion(1e-5)
                .velocity(0, wind)
                .initial(exact)
                .build();
        Mesh mesh = Cases.cube(bricks, 1);
        Solution stabilized = solve(Methods.spline(2), bump, mesh);

        assertEquals(dofs, stabilized.dofs());
        assertEquals(functional, stabilized.functional(), 1e-3 * functional);
        assertEquals(error, stabilized.errorAgainst(exact), 1e-4);
        assertEquals(least, stabilized.range().low(), 1e-3);
        assertTrue(stabilized.convergence().iterations() <= mostSteps, stabilized.convergence()::toString);
        assertEquals(
                leastUnstabilized,
                solve(Methods.unstabilizedSpline(2), bump, mesh).range().low(),
                1e-3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void theErrorFallsAtTheOptimalRate(int degree) {
        Field exact = Cases.SMOOTH.exact().orElseThrow();
        double coarse =
                solve(Methods.spline(degree), Cases.SMOOTH, Cases.cube(4, 1)).errorAgainst(exact);
        double fine = solve(
                        Methods.spline(degree), Cases.SMOOTH, Cases.cube(4, 1).refinedUniformly())
                .errorAgainst(exact);

        assertEquals(degree + 1, Math.log(coarse / fine) / Math.log(2), 0.5);
    }

    /** φ = xy + xt + 2 and its flux are splines of every degree. */
    @Property(tries = 12, seed = "3")
    void aPolynomialIsFoundExactly(
            @ForAll @IntRange(min = 1, max = 4) int degree,
            @ForAll boolean stabilized,
            @ForAll @IntRange(min = 2, max = 5) int bricks,
            @ForAll @DoubleRange(min = -2, max = 2) double wind,
            @ForAll @DoubleRange(min = 0, max = 1) double diffusion) {
        Field exact = Cases.smooth((x, y, t) -> x * y + x * t + 2);
        Problem problem = Problem.builder()
                .diffusion(diffusion)
                .velocity(wind, 0.5)
                .decay(0.3)
                .source(Cases.smooth((x, y, t) -> x + wind * (y + t) + 0.5 * x + 0.3 * exact.at(x, y, t)))
                .initial(exact)
                .defaultBoundary(Condition.value(exact))
                .build();
        Mesh mesh = Meshes.box(1, 3, -1, 2, 0.5, bricks, 3, 6 - bricks);
        Solution solution =
                solve(stabilized ? Methods.spline(degree) : Methods.unstabilizedSpline(degree), problem, mesh);

        assertEquals(0, solution.errorAgainst(exact), 1e-7);
        assertEquals(0, solution.estimate(), 1e-7);
        assertEquals(0, solution.massBalance().lost(), 1e-6);
        assertEquals(24, solution.massBalance().remaining(), 1e-6);
        assertEquals(exact.at(3, 0.3, 0.1), solution.at(3, 0.3, 0.1), 1e-6);
        assertEquals(Double.NaN, solution.at(3.001, 0.3, 0.1));
        double[] centre = new double[3];
        for (int index = 0; index < 12; index++) {
            centre[index % 3] += mesh.coordinate(mesh.vertex(9, index / 3), index % 3) / 4;
        }
        double phi = exact.at(centre[0], centre[1], centre[2]);
        double[] flux = new double[3];
        solution.flux(9, flux);
        assertEquals(phi, solution.inCell(9, new double[] {0.25, 0.25, 0.25, 0.25}), 1e-6);
        assertArrayEquals(
                new double[] {wind * phi - diffusion * (centre[1] + centre[2]), 0.5 * phi - diffusion * centre[0], phi},
                flux,
                1e-6);
    }

    @Test
    void theCellsShareJ() {
        Mesh mesh = Meshes.box(0, 1, 0, 1, 0.1, 2, 3, 1).refinedUniformly();
        Solution solution = solve(Methods.spline(2), Cases.HEAT, mesh);

        double sum = IntStream.range(0, mesh.cellCount())
                .mapToDouble(solution::localFunctional)
                .sum();
        assertEquals(solution.functional(), sum, 1e-12 * sum);
    }

    @Test
    void thePapersIdentityFailsForEqualDegrees() {
        DenseBlocks blocks = DenseBlocks.of(new SplineSpace(2, SplineSpace.Form.STABILIZED)
                .discretize(Cases.HEAT, Cases.cube(3, 1))
                .blocks()
                .blocks());

        assertTrue(DenseBlocks.distance(blocks.energy(), blocks.projectedEnergy()) > 0.01);
    }

    @Test
    void whatItCannotDoIsRefusedWithTheSpaceToUse() {
        Mesh box = Cases.cube(2, 1);
        assertRefused("local refinement", Problem.builder(), box.refined(0));
        assertRefused("a wind that varies", Problem.builder().velocity(Field.of(1), (x, y, t) -> x), box);
        assertRefused("diffusion or decay", Problem.builder().diffusion((x, y, t) -> x), box);
        assertRefused("diffusion or decay", Problem.builder().decay((x, y, t) -> t), box);
        assertRefused("open boundary", Problem.builder().boundary("top", Condition.open()), box);
        assertRefused("1024 bricks", Problem.builder(), Meshes.box(0, 1, 0, 1, 1, 1, 1, 1025));
    }

    private static void assertRefused(String reason, Problem.Builder problem, Mesh mesh) {
        String message = assertThrows(BadInputException.class, () -> solve(Methods.spline(2), problem.build(), mesh))
                .getMessage();
        assertTrue(message.contains(reason) && message.contains("\"broken\""), message);
    }

    private static Solution solve(Method method, Problem problem, Mesh mesh) {
        return method.solve(problem, mesh, null, Accuracy.TIGHT);
    }
}
