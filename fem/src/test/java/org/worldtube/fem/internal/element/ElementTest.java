package org.worldtube.fem.internal.element;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ElementTest {
    @Property(tries = 300, seed = "1")
    void rulesIntegrateMonomialsOfTheirDegree(
            @ForAll @IntRange(min = 3, max = 4) int corners,
            @ForAll @IntRange(max = 11) int degree,
            @ForAll boolean lean,
            @ForAll long seed) {
        int[] powers = new int[4];
        new Random(seed).ints(degree, 0, corners).forEach(corner -> powers[corner]++);
        double exact = factorial(corners - 1) / factorial(degree + corners - 1);
        for (int power : powers) {
            exact *= factorial(power);
        }
        Quadrature rule = lean ? Quadrature.leanest(corners, degree) : Quadrature.of(corners, degree);
        double sum = 0;
        for (int point = 0; point < rule.size(); point++) {
            double term = rule.weights()[point];
            assertTrue(term > 0);
            for (int corner = 0; corner < 4; corner++) {
                term *= Math.pow(rule.points()[point][corner], powers[corner]);
            }
            sum += term;
        }
        assertEquals(exact, sum, 1e-12 * exact);
    }

    @Property(tries = 100, seed = "2")
    void elementsReproducePolynomialsAndTheirSlopes(@ForAll @IntRange(min = 1, max = 4) int degree, @ForAll long seed) {
        Random random = new Random(seed);
        double[] linear = random.doubles(4).toArray();
        LagrangeElement element = LagrangeElement.of(4, degree);
        double[] nodal = new double[element.size()];
        for (int node = 0; node < nodal.length; node++) {
            for (int corner = 0; corner < 4; corner++) {
                nodal[node] += linear[corner] * element.steps(node, corner) / degree;
            }
            nodal[node] = Math.pow(nodal[node], degree);
        }
        double[] point = random.doubles(4, 0, 0.3).toArray();
        point[0] = 1 - point[1] - point[2] - point[3];
        double base = Dense.dot(linear, point);
        double[] shapes = new double[nodal.length];

        element.values(point, shapes);
        assertEquals(Math.pow(base, degree), Dense.dot(shapes, nodal), 1e-12);
        for (int corner = 1; corner < 4; corner++) {
            element.derivatives(point, corner, shapes);
            assertEquals(
                    degree * Math.pow(base, degree - 1) * (linear[corner] - linear[0]),
                    Dense.dot(shapes, nodal),
                    1e-11);
        }
    }

    private static double factorial(int n) {
        return n == 0 ? 1 : n * factorial(n - 1);
    }
}
