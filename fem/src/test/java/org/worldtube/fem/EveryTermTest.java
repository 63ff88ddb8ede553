package org.worldtube.fem;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Problem.Form;
import org.worldtube.fem.internal.check.DistanceInTime;
import org.worldtube.fem.internal.check.EnrichedSolve;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Mesh;

/** {@link EveryTerm}, in both forms, in time and steady. */
class EveryTermTest {
    @ParameterizedTest
    @CsvSource({
        "CONSERVATIVE, false, 1, 3", "ADVECTIVE, false, 1, 3", "CONSERVATIVE, false, 2, 3", "ADVECTIVE, false, 2, 3",
        "CONSERVATIVE, true, 1, 8", "ADVECTIVE, true, 2, 8", "CONSERVATIVE, true, 3, 8", "ADVECTIVE, true, 3, 8"
    })
    void theErrorFallsAtTheFullRateAndTheCheckSeesIt(Form form, boolean steady, int degree, int bricks) {
        EveryTerm terms = new EveryTerm(form, steady);
        Method method = Methods.broken(degree);

        Solution coarse = method.solve(terms.problem(), terms.mesh(bricks), null, Accuracy.TIGHT);
        Solution fine = method.solve(terms.problem(), terms.mesh(2 * bricks), coarse, Accuracy.TIGHT);

        double error = coarse.errorAgainst(terms.exact());
        assertEquals(degree + 1, log2(error / fine.errorAgainst(terms.exact())), 0.35);
        Solution richer = EnrichedSolve.of(
                coarse, terms.problem(), method, Accuracy.TIED_TO_ESTIMATE, Double.POSITIVE_INFINITY, !steady);
        double distance = DistanceInTime.between(coarse, richer, 1)[0].relative();
        assertEquals(0, log2(distance * EnrichedSolve.errorPerDistance(coarse, richer, distance, method) / error), 1);
        assertEquals(0, log2(coarse.estimate() / error), 2);
        assertEquals(steady, fine.isSteady());
    }

    @ParameterizedTest
    @CsvSource({"CONSERVATIVE, 1", "ADVECTIVE, 1", "CONSERVATIVE, 2", "ADVECTIVE, 2"})
    void theSquareCheckGainsADegree(Form form, int degree) {
        EveryTerm terms = new EveryTerm(form, false);
        Method method = Methods.broken(degree);
        double[] errors = new double[2];
        for (int level = 0; level < errors.length; level++) {
            Solution poorer = method.solve(terms.problem(), terms.mesh(3 << level), null, Accuracy.TIED_TO_ESTIMATE);
            Solution richer = EnrichedSolve.of(
                    poorer, terms.problem(), method, new Accuracy(1e-9, true, 100), Double.POSITIVE_INFINITY, true);
            assertEquals(Math.pow((3 << level) * (degree + 1) + 1, 3), richer.dofs());
            errors[level] = richer.errorAgainst(terms.exact());
        }

        assertEquals(degree + 2, log2(errors[0] / errors[1]), 0.4);
    }

    @ParameterizedTest
    @CsvSource({"CONSERVATIVE, false", "ADVECTIVE, false", "CONSERVATIVE, true", "ADVECTIVE, true"})
    void neitherTheSolverNorTheUnitsChangeTheSolution(Form form, boolean steady) {
        EveryTerm plain = new EveryTerm(form, steady);
        EveryTerm restated = new EveryTerm(form, steady, 3e4, 7e-3, 2e-6);
        Method schur = Methods.withSchurSolver(Methods.broken(2));
        Solution expected = Methods.broken(2).solve(plain.problem(), plain.mesh(2), null, Accuracy.TIGHT);
        double massUnit = 3e4 * 3e4 * 2e-6;

        for (Method method : List.of(Methods.broken(2), schur)) {
            Solution other = method.solve(restated.problem(), restated.mesh(2), null, Accuracy.TIGHT);

            assertEquals(1, other.estimate() / expected.estimate(), 1e-5);
            assertEquals(1, other.unresolved() / expected.unresolved(), 1e-3);
            assertEquals(1, other.errorAgainst(restated.exact()) / expected.errorAgainst(plain.exact()), 1e-5);
            assertEquals(
                    1,
                    other.massBalance().remaining()
                            / (massUnit * expected.massBalance().remaining()),
                    1e-6);
            double outflowUnit = steady ? massUnit / 7e-3 : massUnit;
            assertEquals(
                    1,
                    other.massBalance().outflow()
                            / (outflowUnit * expected.massBalance().outflow()),
                    1e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theFluxIsThatOfTheExactSolutionAndTheBudgetCloses(boolean steady) {
        EveryTerm terms = new EveryTerm(Form.CONSERVATIVE, steady);
        Mesh mesh = terms.mesh(4);
        Solution solution = Methods.broken(steady ? 3 : 2).solve(terms.problem(), mesh, null, Accuracy.TIGHT);

        // The three cells of a prism share the flux at its centre.
        int[] cells = steady ? cellsOverTriangleOf(mesh, 40) : new int[] {40};
        double[] centre = new double[3];
        IntStream.of(cells)
                .flatMap(cell -> IntStream.range(0, 4).map(corner -> mesh.vertex(cell, corner)))
                .distinct()
                .forEach(vertex -> {
                    for (int axis = 0; axis < (steady ? 2 : 3); axis++) {
                        centre[axis] += mesh.coordinate(vertex, axis) / (steady ? 6 : 4);
                    }
                });
        double[] flux = new double[3];
        solution.flux(40, flux);
        for (int axis = 0; axis < 2; axis++) {
            assertEquals(1, flux[axis] / terms.flux(axis, centre[0], centre[1], centre[2]), 3e-3);
        }
        assertEquals(
                0,
                solution.massBalance().lost() / solution.massBalance().decayed(),
                0.25 * solution.errorAgainst(terms.exact()));
    }

    private static int[] cellsOverTriangleOf(Mesh mesh, int cell) {
        return IntStream.range(0, mesh.cellCount())
                .filter(other -> shadow(mesh, other).equals(shadow(mesh, cell)))
                .toArray();
    }

    private static Set<List<Double>> shadow(Mesh mesh, int cell) {
        return IntStream.range(0, 4)
                .map(corner -> mesh.vertex(cell, corner))
                .mapToObj(vertex -> List.of(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1)))
                .collect(Collectors.toSet());
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}
