package org.worldtube.fem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** A polynomial that the wind carries unchanged is held exactly, so its values and derivatives are known. */
class CellViewTest {
    private static final double[] DIRECTION = {1, 2, -1};

    @ParameterizedTest
    @CsvSource({"false,1", "false,2", "false,3", "true,1", "true,2", "true,4"})
    void nodesValuesAndGradientsAreThoseOfThePolynomial(boolean spline, int degree) {
        Field exact = Cases.smooth((x, y, t) -> Math.pow(x + 2 * y - t, degree));
        Problem problem = Problem.builder()
                .velocity(0.5, 0.25)
                .initial(exact)
                .defaultBoundary(Condition.value(exact))
                .build();
        Mesh box = Meshes.box(0, 1.5, 0, 1, 0.7, 3, 2, 2);
        Solution solution = spline
                ? Methods.spline(degree).solve(problem, box, null, Accuracy.residualBelow(1e-11))
                : Methods.broken(degree).solve(problem, box.refined(3, 40), null, Accuracy.residualBelow(1e-11));
        assertEquals(spline ? 12 : solution.mesh().cellCount(), solution.cells().cellCount());
        checkView(solution.cells(), solution, exact);
        if (!spline) {
            checkView(new SampledView(solution), solution, exact);
        }
        checkGradients(solution);
    }

    private static void checkView(CellView view, Solution solution, Field exact) {
        int degree = view.degree();
        double functional = 0;
        for (int cell = 0; cell < view.cellCount(); cell++) {
            functional += view.functional(cell);
            double[] origin = place(view, view.node(cell, 0, 0, 0));
            double[] alongI = place(view, view.node(cell, degree, 0, 0));
            double[] alongJ = place(view, view.node(cell, 0, degree, 0));
            double[] alongK = place(view, view.node(cell, 0, 0, degree));
            int side = degree + 1;
            for (int index = 0; index < side * side * side; index++) {
                int i = index % side;
                int j = index / side % side;
                int k = index / side / side;
                if (view.shape() == CellView.Shape.BRICK || i + j + k <= degree) {
                    double[] point = new double[3];
                    for (int axis = 0; axis < 3; axis++) {
                        point[axis] = ((degree - i - j - k) * origin[axis]
                                        + i * alongI[axis]
                                        + j * alongJ[axis]
                                        + k * alongK[axis])
                                / degree;
                    }
                    assertArrayEquals(point, place(view, view.node(cell, i, j, k)), 1e-13);
                    assertEquals(exact.at(point[0], point[1], point[2]), view.phi(view.node(cell, i, j, k)), 1e-5);
                }
            }
        }
        assertEquals(solution.functional(), functional, 1e-10 * functional);
    }

    private static void checkGradients(Solution solution) {
        Mesh mesh = solution.mesh();
        Random random = new Random(1);
        double[] gradient = new double[3];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double[] barycentric = {random.nextDouble() / 3, random.nextDouble() / 3, random.nextDouble() / 3, 0};
            barycentric[3] = 1 - barycentric[0] - barycentric[1] - barycentric[2];
            double base = 0;
            for (int index = 0; index < 12; index++) {
                base += DIRECTION[index % 3]
                        * barycentric[index / 3]
                        * mesh.coordinate(mesh.vertex(cell, index / 3), index % 3);
            }
            solution.gradient(cell, barycentric, gradient);
            for (int axis = 0; axis < 3; axis++) {
                assertEquals(
                        solution.degree() * Math.pow(base, solution.degree() - 1) * DIRECTION[axis],
                        gradient[axis],
                        1e-4);
            }
        }
    }

    private static double[] place(CellView view, int node) {
        double[] point = new double[3];
        view.locate(node, point);
        return point;
    }
}
