package org.worldtube.fem.toolkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.BiCGstab;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.ICC;
import no.uib.cipr.matrix.sparse.ILU;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.io.DomainBuilder;
import org.worldtube.support.internal.Parallel;

/** Whole problems against their exact solutions. */
class ProblemsTest {
    private static final Field ZERO = Field.of(0);
    private static final Field HARMONIC = (x, y, z) -> x * x + x * y - y * y + 3;

    static Stream<LinearSolver> solvers() {
        return Stream.of(
                LinearSolver.direct(),
                LinearSolver.cg(Preconditioning.MULTIGRID),
                LinearSolver.cg(Preconditioning.INCOMPLETE_LU),
                LinearSolver.gmres(Preconditioning.MULTIGRID),
                LinearSolver.gmres(Preconditioning.INCOMPLETE_LU),
                LinearSolver.of(BiCGstab::new, ILU::new),
                LinearSolver.of(CG::new, ICC::new),
                LinearSolver.of(matrix -> load -> new DenseMatrix(matrix).solve(load, load.copy())));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void everySolverFindsAPolynomial(LinearSolver solver) {
        Field exact = (x, y, z) -> HARMONIC.at(x, y, z) + x * x;
        for (Space space : List.of(
                Space.of(Poisson.cube(2).refined(3), Element.lagrange(2)),
                Space.onTriangles(Poisson.square(3).refinedInPlane(3), Element.lagrange(3)),
                Space.of(Poisson.cube(1), Element.lagrange(2)))) {
            FeFunction u = Poisson.solve(space, Field.of(-2), exact, solver);
            assertEquals(0, u.errorAgainst(exact), 1e-8);
            assertTrue(u.convergence().iterations() > 0 && u.convergence().residual() <= 1e-9);
        }
        Space broken = Space.onTriangles(Poisson.square(3).refinedInPlane(3), Element.discontinuous(2));
        assertEquals(
                0,
                Poisson.solveDiscontinuous(broken, Field.of(-2), exact, solver).errorAgainst(exact),
                1e-7);
    }

    @Test
    @Tag("accuracy")
    void multigridKeepsTheStepsBounded() {
        List<Space> spaces = new ArrayList<>();
        for (int size = 4; size <= 32; size *= 2) {
            spaces.add(Space.of(Poisson.cube(size), Element.lagrange(1)));
            spaces.add(Space.of(Poisson.cube(size), Element.lagrange(2)));
            spaces.add(Space.of(Poisson.graded(Poisson.cube(6), size, false), Element.lagrange(2)));
            spaces.add(Space.onTriangles(Poisson.square(8 * size), Element.lagrange(2)));
        }
        for (Space space : spaces) {
            FeFunction u = Poisson.solve(space, Field.of(1), ZERO, LinearSolver.cg(Preconditioning.MULTIGRID));
            assertTrue(
                    u.convergence().iterations() <= 12,
                    space.size() + " unknowns: " + u.convergence().iterations());
        }
    }

    /** The pivots of its factors are not exchanged, and the solve must mend none of them. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theFactorsOfAnUnsymmetricMatrixAreExact(boolean discontinuous) {
        Space space = Space.of(
                Poisson.cube(4).refined(5, 77), discontinuous ? Element.discontinuous(1) : Element.lagrange(3));
        FeMatrix a = space.matrix((u, v, at) -> u.gradDot(v) + (9 * at.y() * u.dx() + u.value()) * v.value());
        if (discontinuous) {
            a = a.plus(space.matrix(
                    Measure.FACETS,
                    (u, v, at) -> (u.inside().value() - 0.5 * u.outside().value())
                            * v.jump().value()));
        }
        Vector expected = ElementsTest.random(space, 1).coefficients();
        FeFunction u = LinearSystem.of(a).solve(a.mult(expected, expected.copy()), LinearSolver.direct());
        assertArrayEquals(Matrices.getArray(expected), u.values(), 1e-8);
        assertEquals(1, u.convergence().iterations());
    }

    @Test
    void regionsAndWallsOfASolidCarryTheirOwnTerms() {
        // Two cells on a slanted face, with k = 1 and 4. The solution is linear in each, with a kink at x + y + z = 1.
        Mesh mesh = DomainBuilder.tetrahedra(
                        new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 1}},
                        new int[][] {{0, 1, 2, 3}, {1, 2, 3, 4}})
                .wall("floor", new int[] {0, 1, 2})
                .region("soft", 0)
                .region("hard", 1)
                .build()
                .solid()
                .refinedUniformly()
                .refined(2);
        Field exact = (x, y, z) -> Math.min(x + y + z - 1, (x + y + z - 1) / 4);
        Space space = Space.of(mesh, Element.lagrange(1));
        FeMatrix a = space.matrix(Measure.regions("soft"), (u, v, at) -> u.gradDot(v))
                .plus(space.matrix(Measure.regions("hard"), (u, v, at) -> 4 * u.gradDot(v)));
        Vector b = space.vector(
                Measure.boundaryExcept("floor"), (v, at) -> (at.normal(0) + at.normal(1) + at.normal(2)) * v.value());
        LinearSystem system = LinearSystem.of(a).fixing(Measure.walls("floor"), exact);
        LinearSolver direct = LinearSolver.direct();
        assertEquals(0, system.solve(b, direct).errorAgainst(exact), 1e-12);
        assertEquals(
                2.5,
                system.fixing(Measure.walls("floor"), Field.of(2.5))
                        .solve(b.copy().zero(), direct)
                        .at(0.9, 0.9, 0.9),
                1e-12);
        assertEquals(
                0,
                system.fixing(Measure.BOUNDARY, exact).solve(b.zero(), direct).errorAgainst(exact),
                1e-12);
        assertEquals(0.5, space.integral(Measure.walls("floor"), at -> 1), 1e-14);
        assertEquals(1 / 3.0, space.integral(Measure.regions("hard"), at -> 1), 1e-14);

        double[][] metrics = new double[mesh.vertexCount()][];
        Arrays.fill(metrics, new double[] {25, 0, 0, 25, 0, 25});
        FeFunction moved = Space.of(mesh.remeshed(metrics), Element.lagrange(2)).transfer(space.interpolate(exact));
        assertEquals(0, moved.errorAgainst(exact), 1e-9);
    }

    @Test
    void sizesAreTheLongestEdges() {
        Space cube = Space.of(Poisson.cube(1), Element.lagrange(1));
        assertEquals(Math.sqrt(3), cube.integral(Point::h), 1e-14);
        assertEquals(6 * Math.sqrt(2), cube.integral(Measure.BOUNDARY, Point::h), 1e-13);
        Space square = Space.onTriangles(Poisson.square(1), Element.lagrange(1));
        assertEquals(4, square.integral(Measure.BOUNDARY, Point::h), 1e-14);
        double[] sixths = new double[6];
        Arrays.fill(sixths, 2 / 6.0);
        assertArrayEquals(sixths, square.integralByCell(Measure.FACETS, Point::h), 1e-14);
    }

    /** In the units of a rock, where the entries of the blocks differ by 10¹². */
    @ParameterizedTest
    @CsvSource({"true, 1", "true, 2", "false, 1", "false, 2"})
    void aMixedMethodConservesAndFindsAFluxOfItsSpace(boolean planar, int degree) {
        Element[] pair = {Element.raviartThomas(degree), Element.discontinuous(degree - 1)};
        Space space = planar
                ? Space.onTriangles(Poisson.square(3).refinedInPlane(1), pair)
                : Space.of(Poisson.cube(2).refined(1), pair);
        double k = 1e-12;
        Field pressure = (x, y, z) -> x * x + y * y + (planar ? 0 : z * z) + x;
        Field[] flux = Arrays.copyOf(
                new Field[] {(x, y, z) -> -k * (2 * x + 1), (x, y, z) -> -2 * k * y, (x, y, z) -> -2 * k * z},
                space.dimension());
        FeMatrix a = space.matrix((u, v, at) -> u.part(0).dot(v.part(0)) / k
                - u.part(1).value() * v.part(0).div()
                + u.part(0).div() * v.part(1).value());
        Vector b = space.vector(
                        (v, at) -> -2 * k * space.dimension() * v.part(1).value())
                .add(space.vector(
                        Measure.walls("left"),
                        (v, at) -> -at.of(pressure) * v.part(0).dotNormal()));
        FeFunction u = LinearSystem.of(a)
                .fixing(0, Measure.boundaryExcept("left"), flux)
                .solve(b, LinearSolver.direct().withTolerance(1e-12));
        assertEquals(0, u.part(0).errorAgainst(flux), 1e-10);
        assertArrayEquals(space.part(1).project(pressure).values(), u.part(1).values(), 1e-9);
        Matrix divergence = space.part(1).matrix(space.part(0), Measure.CELLS, (s, q, at) -> s.div() * q.value());
        for (Matrix block : List.of(divergence, a.block(1, 0))) {
            assertEquals(
                    0,
                    block.multAdd(-1, u.part(0).coefficients(), space.block(b, 1))
                            .norm(Vector.Norm.Infinity),
                    1e-11 * k);
        }
        assertEquals(
                0,
                new DenseMatrix(a.block(0, 1))
                        .transpose(new DenseMatrix(divergence))
                        .add(divergence)
                        .norm(Matrix.Norm.Maxvalue),
                1e-14);
    }

    @Test
    void stokesFlowInAChannelIsPoiseuilles() {
        Space space = Space.onTriangles(Poisson.square(4), Element.lagrange(2).times(2), Element.lagrange(1));
        Field profile = (x, y, z) -> y * (1 - y);
        LinearSystem system = LinearSystem.of(
                        space.matrix((u, v, at) -> u.part(0).gradDot(v.part(0))
                                - u.part(1).value() * v.part(0).div()
                                - u.part(0).div() * v.part(1).value()))
                .fixing(0, Measure.BOUNDARY, profile, ZERO);
        Vector none = new DenseVector(space.size());
        assertTrue(assertThrows(SolverException.class, () -> system.solve(none, LinearSolver.direct()))
                .getMessage()
                .contains("any constant can be added to component 2"));
        FeFunction u = system.fixingUnknown(space.part(0).size(), 0).solve(none, LinearSolver.direct());
        assertEquals(0, u.errorAgainst(profile, ZERO, (x, y, z) -> -2 * x), 1e-8);
    }

    /** −div((1 + u²) ∇u) = −2x, with the solution x. */
    @Test
    void newtonsMethodConvergesQuadratically() {
        Space space = Space.of(Poisson.cube(2), Element.lagrange(2));
        Field exact = (x, y, z) -> x;
        FeFunction u = space.interpolate((x, y, z) -> x + 20 * x * (1 - x) * y * (1 - y) * z * (1 - z));
        for (int step = 0; step < 4; step++) {
            FeFunction w = u;
            FeMatrix jacobian = space.matrix((du, v, at) -> (1 + at.of(w).dot(at.of(w))) * du.gradDot(v)
                    + 2 * at.of(w).dot(du) * at.of(w).gradDot(v));
            Vector residual = space.vector(
                    (v, at) -> (1 + at.of(w).dot(at.of(w))) * at.of(w).gradDot(v) + 2 * at.x() * v.value());
            FeFunction change =
                    LinearSystem.of(jacobian).fixing(Measure.BOUNDARY, ZERO).solve(residual, LinearSolver.direct());
            u = space.function(u.coefficients().add(-1, change.coefficients()));
        }
        assertEquals(0, u.errorAgainst(exact), 1e-13);
    }

    /** The displacement is the gradient of the harmonic eˣ cos y, so no force acts inside; the right wall is pulled. */
    @Test
    @Tag("accuracy")
    void elasticityConvergesAtItsRate() {
        double lambda = 2;
        double mu = 1;
        Field[] exact = {(x, y, z) -> Math.exp(x) * Math.cos(y), (x, y, z) -> -Math.exp(x) * Math.sin(y), ZERO};
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            Space space = Space.of(Poisson.cube(4 << level), Element.lagrange(2).times(3));
            FeMatrix a = space.matrix((u, v, at) -> lambda * u.div() * v.div() + 2 * mu * u.strainDot(v));
            Vector b = space.vector(
                    Measure.walls("right"), (v, at) -> 2 * mu * v.dot(at.of(exact[0]), at.of(exact[1]), 0));
            FeFunction u = LinearSystem.of(a)
                    .fixing(Measure.boundaryExcept("right"), exact)
                    .solve(b, LinearSolver.cg(Preconditioning.MULTIGRID));
            assertTrue(u.convergence().iterations() < 25, u.convergence().iterations() + " steps");
            errors[level] = u.errorAgainst(exact);
        }
        assertEquals(3, Math.log(errors[0] / errors[1]) / Math.log(2), 0.15);
    }

    /** A rotation about the origin, which enters through the bottom and the right. */
    @Test
    void upwindingConvergesAtItsRate() {
        Field exact = (x, y, z) -> Math.cos(2 * (x * x + y * y));
        Expression outward = at -> -at.y() * at.normal(0) + at.x() * at.normal(1);
        BilinearForm upwind = (u, v, at) -> outward.at(at)
                * (outward.at(at) > 0 ? u.inside() : u.outside()).value()
                * v.jump().value();
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            Space space = Space.onTriangles(Poisson.square(8 << level), Element.discontinuous(2));
            FeMatrix a = space.matrix((u, v, at) -> u.value() * (v.value() + at.y() * v.dx() - at.x() * v.dy()))
                    .plus(space.matrix(Measure.FACETS, upwind))
                    .plus(space.matrix(Measure.BOUNDARY, upwind));
            Vector b = space.vector((v, at) -> at.of(exact) * v.value())
                    .add(space.vector(
                            Measure.BOUNDARY, (v, at) -> -Math.min(0, outward.at(at)) * at.of(exact) * v.value()));
            LinearSolver solver =
                    level == 0 ? LinearSolver.direct() : LinearSolver.gmres(Preconditioning.INCOMPLETE_LU);
            errors[level] = LinearSystem.of(a).solve(b, solver).errorAgainst(exact);
        }
        assertEquals(3, Math.log(errors[0] / errors[1]) / Math.log(2), 0.25);
    }

    @Test
    void resultsAreTheSameOnAnyNumberOfThreads() {
        int before = Parallel.threads();
        List<double[]> results = new ArrayList<>();
        try {
            for (int threads : new int[] {1, 3}) {
                Parallel.limitThreads(threads);
                Space space = Space.of(Poisson.cube(6), Element.lagrange(2));
                // Where a thread begins, the form has read other entries of the jets so far.
                FeMatrix a = space.matrix((u, v, at) -> u.gradDot(v) + (at.z() > 0.5 ? u.dot(v) : 0))
                        .plus(space.matrix(
                                Measure.FACETS,
                                (u, v, at) -> 1e-3
                                        * at.h()
                                        * at.h()
                                        * u.jump().dn()
                                        * v.jump().dn()));
                results.add(LinearSystem.of(a)
                        .solve(space.vector((v, at) -> at.x() * v.value()), LinearSolver.cg(Preconditioning.MULTIGRID))
                        .values());
            }
        } finally {
            Parallel.limitThreads(before);
        }
        assertArrayEquals(results.get(0), results.get(1));
    }

    @Test
    void aSmoothFieldIsSampledInTheCellsAlone() {
        AtomicLong samples = new AtomicLong();
        Function<Field, Field> counted = field -> Field.smooth((x, y, t) -> {
            samples.incrementAndGet();
            return field.at(x, y, t);
        });
        Field exact = (x, y, t) -> 1 + x * t;
        Problem problem = Problem.builder()
                .velocity(counted.apply((x, y, t) -> y), ZERO)
                .diffusion(counted.apply((x, y, t) -> 0.01 * (1 + y)))
                .source(counted.apply((x, y, t) -> x + y * t))
                .initial(counted.apply(exact))
                .defaultBoundary(Condition.value(counted.apply(exact)))
                .build();
        Solution solution = Methods.broken(2).solve(problem, Poisson.cube(4), null, Accuracy.TIGHT);
        assertEquals(0, solution.errorAgainst(exact), 1e-7);
        assertTrue(samples.get() < 1000L * 384, samples + " samples");
    }
}
