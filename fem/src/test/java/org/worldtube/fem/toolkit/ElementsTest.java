package org.worldtube.fem.toolkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import no.uib.cipr.matrix.DenseVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.worldtube.fem.Field;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** What holds for every element, on irregular triangles and tetrahedra in units that are not 1. */
class ElementsTest {
    private static final double WIDTH = 3;
    private static final double DEPTH = 0.5;
    private static final double HEIGHT = 2;

    /** It holds all polynomials of the {@code complete} degree. */
    record Case(String name, Element element, int complete, boolean planar) {
        Space on(Mesh mesh) {
            return planar ? Space.onTriangles(mesh, element) : Space.of(mesh, element);
        }

        Mesh box(int bricks) {
            return Meshes.box(0, WIDTH, 0, DEPTH, HEIGHT, bricks, bricks, planar ? 1 : bricks);
        }

        Mesh refined(Mesh mesh, int... cells) {
            return planar ? mesh.refinedInPlane(cells) : mesh.refined(cells);
        }

        Space space() {
            return on(refined(box(planar ? 2 : 1), 0, 4));
        }

        @Override
        public String toString() {
            return name + (planar ? " on triangles" : " on tetrahedra");
        }
    }

    static List<Case> cases() {
        List<Case> cases = new ArrayList<>();
        for (boolean planar : new boolean[] {true, false}) {
            for (int degree = 0; degree <= 4; degree++) {
                cases.add(new Case("DG" + degree, Element.discontinuous(degree), degree, planar));
                if (degree > 0) {
                    cases.add(new Case("P" + degree, Element.lagrange(degree), degree, planar));
                }
                if (degree == 1 || degree == 2) {
                    cases.add(new Case("RT" + degree, Element.raviartThomas(degree), degree - 1, planar));
                }
            }
            cases.add(new Case("P2 twice", Element.lagrange(2).times(2), 2, planar));
        }
        return cases;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void interpolationAndProjectionReproducePolynomialsWithTheirDerivatives(Case each) {
        Space space = each.space();
        double[] slopes = {0.3, -1.1, each.planar ? 0 : 0.4};
        Field linear = (x, y, z) -> 1 + slopes[0] * x + slopes[1] * y + slopes[2] * z;
        Field[] exact = new Field[space.components()];
        Arrays.setAll(exact, index -> (x, y, z) -> (index + 2) * Math.pow(linear.at(x, y, z), each.complete));
        double base = linear.at(0.7, 0.1, 1.2);
        int p = each.complete;
        for (FeFunction u : List.of(space.interpolate(exact), space.project(exact))) {
            Jet jet = u.jetAt(0.7, 0.1, 1.2);
            Jet second = u.gradient().jetAt(0.7, 0.1, 1.2);
            for (int index = 0; index < exact.length; index++) {
                assertEquals(
                        (index + 2) * Math.pow(base, p), jet.component(index).value(), 1e-8);
                for (int axis = 0; axis < 3; axis++) {
                    double factor = (index + 2) * p * slopes[axis];
                    assertEquals(
                            factor * Math.pow(base, p - 1), jet.component(index).d(axis), 1e-7);
                    assertEquals(
                            factor * (p - 1) * slopes[0] * Math.pow(base, p - 2),
                            second.part(index).component(0).d(axis),
                            1e-6);
                }
            }
            assertTrue(Double.isNaN(u.jetAt(-1, 0, 0).component(0).dx()));
        }
        assertEquals(0, space.interpolate(exact).errorAgainst(exact), 1e-13);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aFunctionIsItsOwnInterpolantHereAndOnFinerMeshes(Case each) {
        FeFunction u = random(each.space(), 1);
        assertArrayEquals(u.values(), u.space().interpolate(u.componentValues()).values(), 1e-11);
        Space finer = each.on(each.refined(each.refined(u.space().mesh(), 1, 7), 2));
        FeFunction moved = finer.transfer(u);
        assertEquals(1, moved.norm() / u.norm(), 1e-11);
        Random random = new Random(2);
        for (int point = 0; point < 20; point++) {
            double[] at = {WIDTH * random.nextDouble(), DEPTH * random.nextDouble(), HEIGHT * random.nextDouble()};
            assertEquals(
                    u.jetAt(at[0], at[1], at[2]).component(0).value(),
                    moved.jetAt(at[0], at[1], at[2]).component(0).value(),
                    1e-9);
        }
    }

    /** The integral of ∂(c u v) over the cells is that of the jump of c u v n over all faces: as a number, a vector and a matrix. */
    @ParameterizedTest
    @MethodSource("cases")
    void formsObeyTheDivergenceTheorem(Case each) {
        Space space = each.space();
        FeFunction u = random(space, 3);
        FeFunction v = random(space, 4);
        int last = space.components() - 1;
        int axis = space.dimension() - 1;
        int degree = 2 * each.complete + 3;
        for (double slope : new double[] {0, 0.7}) {
            Field c = slope == 0 ? Field.of(1) : (x, y, z) -> 1 + slope * (axis == 1 ? y : z);
            BilinearForm inCells = (a, b, at) -> {
                Jet p = a.component(0);
                Jet q = b.component(last);
                return at.of(c) * (p.d(axis) * q.value() + p.value() * q.d(axis)) + slope * p.value() * q.value();
            };
            BilinearForm onFaces = (a, b, at) -> at.of(c)
                    * at.normal(axis)
                    * (a.inside().component(0).value()
                                    * b.inside().component(last).value()
                            - a.outside().component(0).value()
                                    * b.outside().component(last).value());
            BilinearForm byJumps = (a, b, at) -> at.of(c)
                    * at.normal(axis)
                    * (a.jump().component(0).value() * b.component(last).mean().value()
                            + a.mean().component(0).value()
                                    * b.component(last).jump().value());
            double[] cells = threeWays(Measure.CELLS.withDegree(degree), inCells, u, v);
            double[] walls = threeWays(Measure.BOUNDARY.withDegree(degree), onFaces, u, v);
            double[] facets = threeWays(Measure.FACETS.withDegree(degree), byJumps, u, v);
            assertTrue(Math.abs(walls[0]) > 1e-4);
            for (int way = 0; way < 3; way++) {
                assertEquals(
                        cells[way], walls[(way + 1) % 3] + facets[(way + 2) % 3], 1e-9 * (1 + Math.abs(cells[way])));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void onlyWhatMayJumpDoes(Case each) {
        Space space = each.space();
        FeFunction u = random(space, 5);
        double jumps = space.integral(
                Measure.FACETS, at -> at.of(u).jump().dot(at.of(u).jump()));
        assertEquals(each.name.startsWith("P"), jumps < 1e-20);
        if (each.name.startsWith("RT")) {
            assertEquals(
                    0,
                    space.integral(
                            Measure.FACETS, at -> Math.abs(at.of(u).jump().dotNormal())),
                    1e-11);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    @Tag("accuracy")
    void theInterpolantConvergesAtTheRateOfItsDegree(Case each) {
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            Space space = each.on(each.box(3 << level));
            Field[] exact = new Field[space.components()];
            Arrays.setAll(exact, index -> (x, y, z) -> Math.sin(index + 0.5 * x - 2 * y + (each.planar ? 0 : 0.6 * z)));
            errors[level] = space.interpolate(exact).errorAgainst(exact);
        }
        assertEquals(each.complete + 1, Math.log(errors[0] / errors[1]) / Math.log(2), 0.15);
    }

    private static double[] threeWays(Measure measure, BilinearForm form, FeFunction u, FeFunction v) {
        Space space = u.space();
        return new double[] {
            space.integral(measure, at -> form.at(at.of(u), at.of(v), at)),
            space.vector(measure, (test, at) -> form.at(at.of(u), test, at)).dot(v.coefficients()),
            space.matrix(measure, form).mult(u.coefficients(), u.coefficients()).dot(v.coefficients())
        };
    }

    static FeFunction random(Space space, long seed) {
        return space.function(
                new DenseVector(new Random(seed).doubles(space.size(), -1, 1).toArray()));
    }
}
