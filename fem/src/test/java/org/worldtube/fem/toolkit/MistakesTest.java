package org.worldtube.fem.toolkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.SolverException;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.mesh.io.DomainBuilder;

/** Each mistake is refused with its cause. */
class MistakesTest {
    private static final Field ZERO = Field.of(0);
    private static final LinearSolver MULTIGRID = LinearSolver.cg(Preconditioning.MULTIGRID);

    private final Mesh mesh = Poisson.cube(2);
    private final Space space = Space.of(mesh, Element.lagrange(1));
    private final Space vectors = space.with(Element.lagrange(1).times(3));
    private final FeMatrix stiffness = space.matrix((u, v, at) -> u.gradDot(v));
    private final Vector load = space.vector((v, at) -> v.value());

    @Test
    void spacesOnDifferentMeshes() {
        Space finer = Space.of(mesh.refined(0), Element.lagrange(1));
        FeFunction other = finer.interpolate(ZERO);
        refused(
                "different meshes, of 48 tetrahedra and of",
                () -> space.matrix(finer, Measure.CELLS, (u, v, at) -> u.dot(v)));
        refused("Space.transfer", () -> space.integral(at -> at.of(other).value()));
        refused("different meshes", () -> stiffness.plus(finer.matrix((u, v, at) -> u.dot(v))));
        refused("the vector of load has", () -> LinearSystem.of(stiffness).solve(other.coefficients(), MULTIGRID));
        refused(
                "same trial and test",
                () -> LinearSystem.of(space.matrix(vectors, Measure.CELLS, (u, v, at) -> u.div() * v.value())));
        refused(
                "outside its mesh",
                () -> Space.of(Meshes.box(0, 3, 0, 1, 1, 2, 2, 2), Element.lagrange(1))
                        .transfer(other));
        refused(
                "to 2 triangles",
                () -> Space.onTriangles(Poisson.square(1), Element.lagrange(1)).transfer(other));
        refused("one layer", () -> Space.onTriangles(mesh, Element.lagrange(1)));
    }

    @Test
    void unknownNames() {
        refused(
                "no wall 'lid'; it has [end, start, left, right, bottom, top]",
                () -> LinearSystem.of(stiffness).fixing(Measure.walls("lid"), ZERO));
        refused(
                "no wall 'end'",
                () -> Space.onTriangles(Poisson.square(1), Element.lagrange(1))
                        .integral(Measure.boundaryExcept("end"), at -> 1));
        refused("no region 'clay'", () -> space.integral(Measure.regions("clay"), at -> 1));
        refused("no part 1", () -> space.part(1));
    }

    @Test
    void valuesThatAreNotFinite() {
        Field root = (x, y, z) -> Math.sqrt(0.5 - x);
        refused("NaN at (0.", () -> space.matrix((u, v, at) -> at.of(root) * u.dot(v)));
        refused("NaN at (0.", () -> space.vector((v, at) -> at.of(root) * v.value()));
        refused("NaN at (0.", () -> space.integral(at -> at.of(root)));
        refused(
                "Infinity at (0.00000,",
                () -> LinearSystem.of(stiffness).fixing(Measure.walls("left"), (x, y, z) -> 1 / x));
        refused("must be finite", () -> space.interpolate(ZERO).errorAgainst(root));
        refused(
                "entry 0 of the load is NaN",
                () -> LinearSystem.of(stiffness).solve(load.scale(Double.NaN), MULTIGRID));
        refused(
                "finite square",
                () -> FeSolution.of(space.interpolate(ZERO), space.integralByCell(Measure.CELLS, at -> -1)));
    }

    @Test
    void formsThatAreNotLinearOrAskTooMuch() {
        for (BilinearForm form : List.<BilinearForm>of(
                (u, v, at) -> u.gradDot(v) - v.value(),
                (u, v, at) -> u.dot(u) * v.value(),
                (u, v, at) -> Math.abs(u.dx()) * v.dx(),
                (u, v, at) -> u.value() * u.dx() * v.value(),
                (u, v, at) -> u.dx() * u.dy() * v.value(),
                (u, v, at) -> 1)) {
            refused("not linear", () -> space.matrix(form));
        }
        refused("not linear", () -> space.vector((v, at) -> at.x()));
        refused("two values on a facet", () -> space.matrix(Measure.FACETS, (u, v, at) -> u.dot(v)));
        refused(
                "only on facets or walls",
                () -> space.matrix((u, v, at) -> u.jump().dot(v)));
        refused("normal only on", () -> space.vector((v, at) -> v.dn()));
        refused("3 components: choose", () -> vectors.vector((v, at) -> v.value()));
        refused("has 3 components, but values are given for 1", () -> vectors.interpolate(ZERO));
        refused("degree of 1 to 4, not 5", () -> Element.lagrange(5));
    }

    @Test
    void singularSystems() {
        for (LinearSolver solver : ProblemsTest.solvers().toList()) {
            singular(
                    "any constant can be added to component 0",
                    () -> LinearSystem.of(stiffness).solve(load, solver));
        }
        singular(
                "has no term",
                () -> LinearSystem.of(space.matrix(Measure.walls("left"), (u, v, at) -> u.dot(v)))
                        .solve(load, MULTIGRID));
        // Held at one vertex, the body can still turn; the load has solutions all the same.
        LinearSystem hinged = LinearSystem.of(vectors.matrix((u, v, at) -> u.strainDot(v)))
                .fixingUnknown(0, 0)
                .fixingUnknown(27, 0)
                .fixingUnknown(54, 0);
        singular("lacks a boundary condition", () -> hinged.solve(new DenseVector(81), LinearSolver.direct()));
        Vector turning = vectors.vector((v, at) -> v.component(0).value());
        for (LinearSolver solver : ProblemsTest.solvers().limit(5).toList()) {
            singular("", () -> hinged.solve(turning, solver));
        }
    }

    @Test
    void solversAndConditionsThatDoNotSuit() {
        FeMatrix heat = space.matrix((u, v, at) -> u.gradDot(v) + 1e-3 * u.dt() * v.value() + u.dot(v));
        refused("not symmetric", () -> LinearSystem.of(heat).solve(load, MULTIGRID));
        refused(
                "not definite",
                () -> LinearSystem.of(space.matrix((u, v, at) -> -u.dot(v))).solve(load, MULTIGRID));
        Space broken = space.with(Element.discontinuous(1));
        refused(
                "impose them by terms",
                () -> LinearSystem.of(broken.matrix((u, v, at) -> u.dot(v))).fixing(Measure.BOUNDARY, ZERO));
        refused("only on walls", () -> LinearSystem.of(stiffness).fixing(Measure.CELLS, ZERO));
        Mesh solid = DomainBuilder.tetrahedra(
                        new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, new int[][] {{0, 1, 2, 3}})
                .build()
                .solid();
        refused("is a solid", () -> Methods.broken(1).solve(Problem.builder().build(), solid, null, Accuracy.TIGHT));
    }

    private static void refused(String cause, Executable call) {
        String message = assertThrows(BadInputException.class, call).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static void singular(String cause, Executable call) {
        String message = assertThrows(SolverException.class, call).getMessage();
        assertTrue(message.contains("singular") && message.contains(cause), message);
    }
}
