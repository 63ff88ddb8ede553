package org.worldtube.mesh;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A metric with a layer around a random plane, on which it is stretched most. The layer's normal wavers. */
final class RandomMetric {
    private static final int[][] ENTRIES = {{0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}};

    private final double[] lows;
    private final double[] sides;
    private final double[] normal = new double[3];
    private final double[] centre = new double[3];
    private final double stretching;
    private final double size;

    /** It asks for a number of cells of the order of {@code cells}. */
    RandomMetric(Random random, Bounds bounds, double stretching, int cells, int dimension) {
        lows = new double[] {bounds.minX(), bounds.minY(), bounds.minT()};
        sides = new double[] {bounds.maxX() - bounds.minX(), bounds.maxY() - bounds.minY(), bounds.duration()};
        this.stretching = stretching;
        size = Math.pow(dimension == 3 ? 4 * stretching / cells : stretching / cells, 1.0 / dimension);
        for (int axis = 0; axis < dimension; axis++) {
            normal[axis] = random.nextGaussian();
            centre[axis] = random.nextDouble();
        }
        double norm = Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
        for (int axis = 0; axis < 3; axis++) {
            normal[axis] /= norm;
        }
    }

    double[][] at(Mesh mesh) {
        return IntStream.range(0, mesh.vertexCount())
                .mapToObj(vertex -> at(point(mesh, vertex, vertex)))
                .toArray(double[][]::new);
    }

    /** The share of the edges that are between 0.7 and 1.4 long in the metric at their middle. */
    double shareOfUnitEdges(Mesh mesh) {
        Set<List<Integer>> edges = new HashSet<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int pair = 0; pair < 16; pair++) {
                if (mesh.vertex(cell, pair / 4) < mesh.vertex(cell, pair % 4)) {
                    edges.add(List.of(mesh.vertex(cell, pair / 4), mesh.vertex(cell, pair % 4)));
                }
            }
        }
        return edges.stream()
                .mapToDouble(edge -> length(mesh, edge.get(0), edge.get(1)))
                .map(length -> length >= 0.7 && length <= 1.4 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private double length(Mesh mesh, int a, int b) {
        double[] metric = at(point(mesh, a, b));
        double square = 0;
        for (int entry = 0; entry < 6; entry++) {
            int row = ENTRIES[entry][0];
            int column = ENTRIES[entry][1];
            square += (row == column ? 1 : 2)
                    * metric[entry]
                    * (mesh.coordinate(a, row) - mesh.coordinate(b, row))
                    * (mesh.coordinate(a, column) - mesh.coordinate(b, column));
        }
        return Math.sqrt(square);
    }

    /** The middle between two vertices, in a unit cube. */
    private double[] point(Mesh mesh, int a, int b) {
        return IntStream.range(0, 3)
                .mapToDouble(
                        axis -> ((mesh.coordinate(a, axis) + mesh.coordinate(b, axis)) / 2 - lows[axis]) / sides[axis])
                .toArray();
    }

    private double[] at(double[] point) {
        double distance = 0;
        double[] direction = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            distance += normal[axis] * (point[axis] - centre[axis]);
            direction[axis] = normal[axis] * (1 + Math.sin(3 * point[(axis + 1) % 2] + axis) / stretching);
        }
        double across = stretching / (1 + 4 * Math.abs(distance));
        double[] metric = new double[6];
        for (int entry = 0; entry < 6; entry++) {
            int row = ENTRIES[entry][0];
            int column = ENTRIES[entry][1];
            metric[entry] = ((row == column ? 1 : 0) + across * across * direction[row] * direction[column])
                    / (size * size * sides[row] * sides[column]);
        }
        return metric;
    }
}
