package org.worldtube.fem.internal.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

class TraceProjectionTest {
    private static final int DEGREE = 3;
    private static final LagrangeElement ELEMENT = LagrangeElement.of(3, DEGREE);
    private static final Quadrature RULE = Quadrature.of(3, 2 * DEGREE);

    private final Random random = new Random(1);

    @Test
    void aStateThatJumpsEverywhereKeepsItsMassAndMoments() {
        for (int round = 0; round < 8; round++) {
            Simplices before = randomTriangles();
            Simplices after = round == 0 ? before : randomTriangles();
            double[] nodal =
                    random.doubles((long) ELEMENT.size() * before.count()).toArray();
            IntFunction<double[]> given =
                    face -> Arrays.copyOfRange(nodal, face * ELEMENT.size(), (face + 1) * ELEMENT.size());
            Projection[] projection = new TraceProjection(stateOn(before, nodal), after, DEGREE).projections();
            for (DoubleBinaryOperator weight :
                    new DoubleBinaryOperator[] {(x, y) -> 1, (x, y) -> x, (x, y) -> x * y * y}) {
                assertEquals(
                        integral(before, given, weight),
                        integral(after, face -> projection[face].nodal(), weight),
                        1e-12);
            }
            assertEquals(
                    round == 0, IntStream.range(0, after.count()).allMatch(face -> projection[face].missed() < 1e-12));
        }
    }

    @Test
    void aPolynomialStaysAsItIs() {
        DoubleBinaryOperator cubic = (x, y) -> 1 + x * x * y - 2 * y * y * y;
        Simplices before = randomTriangles();
        Simplices after = randomTriangles();
        SlabTrace state = stateOn(before, nodalValues(before, cubic));
        Projection[] projection = new TraceProjection(state, after, DEGREE).projections();
        double[] expected = nodalValues(after, cubic);
        for (int index = 0; index < expected.length; index++) {
            assertEquals(expected[index], projection[index / ELEMENT.size()].nodal()[index % ELEMENT.size()], 1e-10);
            assertTrue(projection[index / ELEMENT.size()].missed() < 1e-12);
        }
        assertEquals(cubic.applyAsDouble(0.3, 0.6), state.at(0.3, 0.6, 0), 1e-12);
    }

    /** Triangles of the unit square, stretched up to 30 times in a random direction. */
    private Simplices randomTriangles() {
        Mesh box = Meshes.box(0, 1, 0, 1, 1, 3, 3, 1);
        double angle = random.nextDouble(Math.PI);
        double across = Math.pow(random.nextDouble(3, 60), 2);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double[][] metrics = new double[box.vertexCount()][];
        Arrays.fill(
                metrics, new double[] {4 + across * cos * cos, across * cos * sin, 0, 4 + across * sin * sin, 0, 1});
        return Simplices.faces(box.remeshedInPlane(metrics), tag -> tag == Mesh.START);
    }

    private static SlabTrace stateOn(Simplices faces, double[] nodal) {
        double[] corners = new double[9 * faces.count()];
        Arrays.setAll(corners, index -> cornersOf(faces, index / 9)[index % 9]);
        return new SlabTrace(DEGREE, corners, nodal, Double.NaN);
    }

    private static double[] nodalValues(Simplices faces, DoubleBinaryOperator function) {
        double[] nodal = new double[ELEMENT.size() * faces.count()];
        Arrays.setAll(nodal, index -> {
            double[] point = new double[3];
            Arrays.setAll(point, corner -> (double) ELEMENT.steps(index % ELEMENT.size(), corner) / DEGREE);
            return at(cornersOf(faces, index / ELEMENT.size()), point, function);
        });
        return nodal;
    }

    private static double integral(Simplices faces, IntFunction<double[]> nodal, DoubleBinaryOperator weight) {
        double sum = 0;
        double[] shapes = new double[ELEMENT.size()];
        for (int face = 0; face < faces.count(); face++) {
            double[] p = cornersOf(faces, face);
            double area = Math.abs((p[3] - p[0]) * (p[7] - p[1]) - (p[4] - p[1]) * (p[6] - p[0])) / 2;
            double[] values = nodal.apply(face);
            for (int point = 0; point < RULE.size(); point++) {
                ELEMENT.values(RULE.points()[point], shapes);
                for (int node = 0; node < shapes.length; node++) {
                    sum += area
                            * RULE.weights()[point]
                            * at(p, RULE.points()[point], weight)
                            * shapes[node]
                            * values[node];
                }
            }
        }
        return sum;
    }

    private static double at(double[] p, double[] point, DoubleBinaryOperator function) {
        return function.applyAsDouble(
                point[0] * p[0] + point[1] * p[3] + point[2] * p[6],
                point[0] * p[1] + point[1] * p[4] + point[2] * p[7]);
    }

    private static double[] cornersOf(Simplices faces, int face) {
        double[] corners = new double[9];
        faces.coordinates(face, corners);
        return corners;
    }
}
