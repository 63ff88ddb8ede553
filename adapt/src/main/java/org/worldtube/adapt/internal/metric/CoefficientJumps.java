package org.worldtube.adapt.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.remesh.Tensors;

/**
 * Finds where a coefficient jumps within the cells at a vertex. φ shows nothing of a thin liner until cells lie inside
 * it, so only the coefficient itself can tell which way to flatten them.
 */
final class CoefficientJumps {
    /** A linear field then has 1/31 of its variation in each step, far below the next constant. */
    private static final int STEPS_PER_EDGE = 32;
    /** A jump is all of a field's variation along an edge, a liner's side half of it, and a smooth step far less. */
    private static final double MIN_FRACTION_OF_VARIATION = 0.25;

    private final VertexPatches simplices;
    private final Mesh mesh;
    /** For each region, the coefficients that vary. */
    private final List<List<Field>> fields;

    CoefficientJumps(VertexPatches simplices, Problem problem) {
        this.simplices = simplices;
        mesh = simplices.mesh;
        fields = problem.inRegions(mesh).stream().map(Coefficient::varyingIn).toList();
    }

    /**
     * The covariance of the points at which the edges of a vertex's cells cross a jump.
     *
     * @param frame takes an offset from the vertex to the coordinates that the result is in
     * @return empty if the points are too few to span a surface
     */
    Optional<double[]> spreadAround(int vertex, double[] frame) {
        List<double[]> points = new ArrayList<>();
        for (int simplex : simplices.balls[vertex]) {
            int[] corners = simplices.vertices[simplex];
            for (Field field : fields.get(mesh.region(simplices.cells[simplex]))) {
                for (int first = 0; first < corners.length; first++) {
                    for (int second = 0; second < first; second++) {
                        int a = corners[first];
                        int b = corners[second];
                        double fraction = crossing(field, a, b);
                        if (fraction >= 0) {
                            points.add(inFrame(vertex, frame, a, b, fraction));
                        }
                    }
                }
            }
        }
        return points.size() > 2 * simplices.dimension ? Optional.of(covariance(points)) : Optional.empty();
    }

    /** The fraction of the way from a to b at which the field jumps, or -1. The ends, which may lie on walls, are left out. */
    private double crossing(Field field, int a, int b) {
        double variation = 0;
        double largest = 0;
        double place = -1;
        double before = along(field, a, b, 0.5 / STEPS_PER_EDGE);
        for (int step = 1; step < STEPS_PER_EDGE; step++) {
            double value = along(field, a, b, (step + 0.5) / STEPS_PER_EDGE);
            double change = Math.abs(value - before);
            variation += change;
            if (change > largest) {
                largest = change;
                place = (double) step / STEPS_PER_EDGE;
            }
            before = value;
        }
        return largest > MIN_FRACTION_OF_VARIATION * variation ? place : -1;
    }

    private double along(Field field, int a, int b, double fraction) {
        return field.at(between(a, b, fraction, 0), between(a, b, fraction, 1), between(a, b, fraction, 2));
    }

    private double between(int a, int b, double fraction, int axis) {
        return mesh.coordinate(a, axis) + fraction * (mesh.coordinate(b, axis) - mesh.coordinate(a, axis));
    }

    private double[] inFrame(int vertex, double[] frame, int a, int b, double fraction) {
        double[] point = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double offset = simplices.offset(vertex, a, axis) + fraction * simplices.offset(a, b, axis);
            for (int row = 0; row < 3; row++) {
                point[row] += frame[Tensors.entry(row, axis)] * offset;
            }
        }
        return point;
    }

    private static double[] covariance(List<double[]> points) {
        double[] mean = new double[3];
        Arrays.setAll(
                mean, axis -> points.stream().mapToDouble(point -> point[axis]).sum() / points.size());
        double[] covariance = new double[Tensors.SIZE];
        for (double[] point : points) {
            Tensors.addSquare(
                    covariance, 1.0 / points.size(), point[0] - mean[0], point[1] - mean[1], point[2] - mean[2]);
        }
        return covariance;
    }
}
