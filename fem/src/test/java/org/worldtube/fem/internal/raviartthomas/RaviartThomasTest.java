package org.worldtube.fem.internal.raviartthomas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Cases;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.FluxElement;
import org.worldtube.fem.internal.space.FluxSpace;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

class RaviartThomasTest {
    /** The values come from the same method in DOLFINx with a direct solver. */
    @ParameterizedTest
    @CsvSource({
        "1, false, 1373, 6.698881e-3, 2.146605e-1",
        "1, true, 1373, 5.677241e-3, 3.172669e-1",
        "2, false, 6009, 7.632025e-5, 3.865310e-2",
        "2, true, 6009, 7.415251e-5, 4.081995e-2"
    })
    void agreesWithTheReferenceToATenthOfAPercent(int degree, boolean free, int dofs, double functional, double error) {
        Method method = free ? Methods.raviartThomasWithFreeInitialFlux(degree) : Methods.raviartThomas(degree);
        Solution solution = method.solve(Cases.SMOOTH, Cases.cube(4, 1), null, Accuracy.TIGHT);

        assertEquals(dofs, solution.dofs());
        assertEquals(functional, solution.functional(), 1e-3 * functional);
        assertEquals(error, solution.errorAgainst(Cases.SMOOTH.exact().orElseThrow()), 1e-3 * error);
    }

    /** σ·n is linear on a face, so its value at the centre gives the flux. */
    @Property(tries = 6, seed = "2")
    void whatLeavesACellIsItsSourceAndEntersItsNeighbours(
            @ForAll @IntRange(min = 1, max = 2) int degree, @ForAll boolean schur, @ForAll long seed) {
        Mesh mesh = Cases.cube(2, 1).refined(new Random(seed).ints(2, 0, 48).toArray());
        Field source = Cases.smooth((x, y, t) -> 1 + x - 2 * y + t);
        Problem problem = Problem.builder()
                .diffusion(0.01)
                .velocity((x, y, t) -> y, (x, y, t) -> -x)
                .source(source)
                .initial(Field.of(1))
                .build();
        Method method = schur ? Methods.withSchurSolver(Methods.raviartThomas(degree)) : Methods.raviartThomas(degree);
        double[] coefficients =
                method.solve(problem, mesh, null, Accuracy.TIGHT).coefficients();

        FluxSpace space = FluxSpace.of(new FluxElement(4, degree), mesh);
        CellGeometry geometry = new CellGeometry(mesh);
        Map<List<Integer>, Double> throughFaces = new HashMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            geometry.moveTo(cell);
            double leaving = 0;
            for (int face = 0; face < 4; face++) {
                double flux = flux(space, coefficients, geometry, cell, face);
                leaving += flux;
                if (mesh.faceTag(cell, face) == Mesh.INTERIOR) {
                    throughFaces.merge(corners(mesh, cell, face), flux, Double::sum);
                }
            }
            double[] centre = {0.25, 0.25, 0.25, 0.25};
            assertEquals(mesh.volume(cell) * geometry.sample(source, centre), leaving, 1e-9);
        }
        throughFaces.values().forEach(net -> assertEquals(0, net, 1e-12));
    }

    /** φ = 1 + x − 2y + 3t has a linear flux, which degree 2 holds. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void degreeTwoIsExactForALinearSolutionWithEachKindOfWall(boolean diffusive) {
        double diffusion = diffusive ? 0.1 : 0;
        Field exact = Cases.smooth((x, y, t) -> 1 + x - 2 * y + 3 * t);
        Problem problem = Problem.builder()
                .diffusion(diffusion)
                .velocity(2, 0)
                .decay(0.5)
                .source(Cases.smooth((x, y, t) -> 5 + 0.5 * exact.at(x, y, t)))
                .initial(exact)
                .defaultBoundary(Condition.value(exact))
                .boundary("left", Condition.flux(Cases.smooth((x, y, t) -> diffusion - 2 * exact.at(x, y, t))))
                .boundary("top", diffusive ? Condition.flux(Field.of(2 * diffusion)) : Condition.open())
                .boundary("right", diffusive ? Condition.value(exact) : Condition.open())
                .build();
        Mesh mesh = Meshes.box(0, 3, 0, 2, 0.5, 2, 2, 2).refined(7);
        Solution solution = Methods.raviartThomas(2).solve(problem, mesh, null, Accuracy.TIGHT);

        assertEquals(0, solution.errorAgainst(exact), 1e-9);
        assertEquals(0, solution.massBalance().lost(), 1e-9);
        double[] flux = new double[3];
        solution.flux(5, flux);
        double phi = solution.inCell(5, new double[] {0.25, 0.25, 0.25, 0.25});
        assertArrayEquals(new double[] {2 * phi - diffusion, 2 * diffusion, phi}, flux, 1e-8);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void sealedWallsLetNothingOut(int degree) {
        Problem problem = Problem.builder()
                .diffusion(0.2)
                .velocity(0.2, 0)
                .initial(Cases.smooth((x, y, t) -> 2 * x))
                .defaultBoundary(Condition.flux(Field.of(0)))
                .boundary("left", Condition.open())
                .build();
        MassBalance balance = Methods.raviartThomas(degree)
                .solve(problem, Cases.cube(4, 1), null, Accuracy.TIGHT)
                .massBalance();

        assertEquals(1, balance.initial(), 1e-12);
        assertEquals(0, balance.outflow(), 1e-12);
        assertTrue(Math.abs(balance.lost()) < 0.02, balance::toString);
    }

    private static double flux(FluxSpace space, double[] coefficients, CellGeometry geometry, int cell, int face) {
        double[] centre = {1 / 3.0, 1 / 3.0, 1 / 3.0, 1 / 3.0};
        centre[face] = 0;
        double[][] shapes = new double[3][space.element().size()];
        space.element().values(geometry, centre, shapes);
        double outward = 0;
        for (int axis = 0; axis < 3; axis++) {
            for (int shape = 0; shape < shapes[axis].length; shape++) {
                double coefficient = space.sign(cell, shape) * coefficients[space.dof(cell, shape)];
                outward += coefficient * shapes[axis][shape] * geometry.normal(face, axis);
            }
        }
        return outward * geometry.area(face);
    }

    private static List<Integer> corners(Mesh mesh, int cell, int face) {
        return IntStream.range(0, 3)
                .mapToObj(k -> mesh.vertex(cell, CellGeometry.faceCorner(face, k)))
                .sorted()
                .toList();
    }
}
