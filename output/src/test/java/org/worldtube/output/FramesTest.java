package org.worldtube.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Release;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.method.Methods;
import org.worldtube.mesh.Meshes;

class FramesTest {
    private static final Range NONE = Questions.DEFAULT.bounds();
    private static final Quadrature RULE = Quadrature.of(3, 29);

    @FunctionalInterface
    private interface Integrand {
        double at(double x, double y, double phi);
    }

    @Test
    void boundsHoldBetweenTheNodesKeepTheMassAndLowerTheError() {
        Random random = new Random(2);
        for (int degree = 1; degree <= 3; degree++) {
            double radius = 0.15 + 0.1 * random.nextDouble();
            Field disc = (x, y, t) -> Math.hypot(x - 0.3 - 0.4 * t, y - 0.5) < radius ? 1 : 0;
            Problem problem = Problem.builder()
                    .depth((x, y, t) -> 1 + 3 * y)
                    .velocity(0.4, 0)
                    .initial(disc)
                    .build();
            Solution solution = solve(problem, degree, 7 - degree);
            double time = random.nextDouble();
            CellView raw = frame(problem, solution, NONE, time);
            CellView bounded = frame(problem, solution, new Range(0, 1), time);
            Integrand outside = (x, y, phi) -> Math.max(0, Math.max(-phi, phi - 1));
            assertTrue(integral(raw, outside) > 1e-3);
            assertEquals(0, integral(bounded, outside), 1e-15);
            Integrand mass = (x, y, phi) -> (1 + 3 * y) * phi;
            assertEquals(integral(raw, mass), integral(bounded, mass), 1e-12);
            Integrand error = (x, y, phi) -> Math.pow(phi - disc.at(x, y, time), 2);
            double ratio = integral(bounded, error) / integral(raw, error);
            assertTrue(ratio < 1, "degree " + degree + ": " + ratio);
        }
    }

    @Test
    void theStartHasTheInitialStateAsGivenWithOrWithoutBounds() {
        DoubleBinaryOperator square = (x, y) -> Math.max(Math.abs(x - 0.43), Math.abs(y - 0.52)) < 0.2 ? 1 : 0;
        Problem problem = Problem.builder().velocity(0.4, 0).initial(square).build();
        Solution solution = solve(problem, 2, 3);
        for (Range bounds : new Range[] {NONE, new Range(0, 1)}) {
            CellView start = frame(problem, solution, bounds, 0);
            double[] at = new double[3];
            for (int node = 0; node < start.nodeCount(); node++) {
                start.locate(node, at);
                assertEquals(square.applyAsDouble(at[0], at[1]), start.phi(node));
            }
            assertEquals(0.16, integral(start, (x, y, phi) -> phi), 0.01);
        }
    }

    @Test
    void theStartHasAllOfAReleaseThatIsFarFinerThanTheMeshAndLiesOnAWall() {
        Problem problem = Problem.builder()
                .depth(Field.of(4))
                .diffusion(0.01)
                .release("spill", Release.ofMass(0.37, 0, 3))
                .defaultBoundary(Condition.flux(Field.of(0)))
                .build();
        CellView start = frame(problem, solve(problem, 2, 2), NONE, 0);
        assertEquals(3, integral(start, (x, y, phi) -> 4 * phi), 0.003);
        assertEquals(3 * 1e-6, integral(start, (x, y, phi) -> 4 * phi * y * y), 3e-8);
    }

    @Test
    void theStartIsTheSumOfManyReleasesThatOverlap() {
        Random random = new Random(6);
        Problem.Builder builder = Problem.builder().diffusion(0.01);
        List<double[]> places = Stream.generate(
                        () -> random.doubles(2, 0.3, 0.7).toArray())
                .limit(12)
                .toList();
        places.forEach(at ->
                builder.release("at " + at[0], Release.ofMass(at[0], at[1], 1).withRadius(0.05)));
        Problem problem = builder.build();
        CellView start = frame(problem, solve(problem, 2, 2), NONE, 0);
        double[] point = new double[3];
        for (int node = 0; node < start.nodeCount(); node++) {
            start.locate(node, point);
            double sum = places.stream()
                    .mapToDouble(at -> Math.exp(-200 * Math.pow(Math.hypot(point[0] - at[0], point[1] - at[1]), 2)))
                    .sum();
            assertEquals(sum, start.phi(node) * Math.PI / 200, 1e-6);
        }
    }

    private static Solution solve(Problem problem, int degree, int bricks) {
        return Methods.broken(degree)
                .solve(problem, Meshes.box(0, 1, 0, 1, 1, bricks, bricks, 2), null, Accuracy.TIED_TO_ESTIMATE);
    }

    private static CellView frame(Problem problem, Solution solution, Range bounds, double time) {
        CellView[] found = new CellView[1];
        Frames.of(problem, solution, bounds).forEach(new double[] {time}, (index, frame, _cut) -> found[index] = frame);
        return found[0];
    }

    private static double integral(CellView frame, Integrand integrand) {
        LagrangeElement element = LagrangeElement.of(3, frame.degree());
        double[][] corners = new double[3][3];
        double sum = 0;
        for (int next = 0; next < frame.cellCount(); next++) {
            int cell = next;
            frame.locate(frame.node(cell, 0, 0, 0), corners[0]);
            frame.locate(frame.node(cell, frame.degree(), 0, 0), corners[1]);
            frame.locate(frame.node(cell, 0, frame.degree(), 0), corners[2]);
            double area = ((corners[1][0] - corners[0][0]) * (corners[2][1] - corners[0][1])
                            - (corners[1][1] - corners[0][1]) * (corners[2][0] - corners[0][0]))
                    / 2;
            double[] nodal = Arrays.stream(element.nodes())
                    .mapToDouble(steps -> frame.phi(frame.node(cell, steps[1], steps[2], 0)))
                    .toArray();
            for (int point = 0; point < RULE.size(); point++) {
                double[] at = RULE.points()[point];
                double phi = element.interpolate(at, nodal, 0);
                double x = at[0] * corners[0][0] + at[1] * corners[1][0] + at[2] * corners[2][0];
                double y = at[0] * corners[0][1] + at[1] * corners[1][1] + at[2] * corners[2][1];
                sum += area * RULE.weights()[point] * integrand.at(x, y, phi);
            }
        }
        return sum;
    }
}
