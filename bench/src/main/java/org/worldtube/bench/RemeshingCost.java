package org.worldtube.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.internal.metric.Sizing;
import org.worldtube.app.CaseFile;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;
import org.worldtube.mesh.internal.remesh.SymmetricEigen3;
import org.worldtube.mesh.internal.remesh.Tensors;

/**
 * Runs an anisotropic study without checks and without an exact solution, so that a level's time beyond its solve is that
 * of its metric, its mesh and its estimate. Each level is then remeshed again, to measure the edges. The last one is
 * remeshed to the number of cells that the first argument gives, and that mesh is not solved on.
 */
public final class RemeshingCost {
    private static final int POINTS_PER_EDGE = 5;

    private RemeshingCost() {}

    public static void main(String[] arguments) {
        CaseFile file = CaseFile.read(Path.of(arguments[1]), Arrays.copyOfRange(arguments, 2, arguments.length));
        System.out.println("cells,solve_s,remesh_s,unit_edges");
        Level before = null;
        long start = System.nanoTime();
        for (Level level : file.study()) {
            double seconds = (System.nanoTime() - start) * 1e-9;
            double solve = level.row().solveSeconds();
            if (before != null) {
                double[][] metrics = metricsFor(level.mesh().cellCount(), before, file.problem());
                double unitEdges = shareOfUnitEdges(before.mesh().remeshed(metrics), before.mesh(), metrics);
                System.out.println(level.mesh().cellCount() + "," + solve + "," + (seconds - solve) + "," + unitEdges);
            }
            before = level;
            start = System.nanoTime();
        }
        Level last = Objects.requireNonNull(before);
        double[][] metrics = metricsFor(Integer.parseInt(arguments[0]), last, file.problem());
        Mesh mesh = last.mesh().remeshed(metrics);
        double seconds = (System.nanoTime() - start) * 1e-9;
        System.out.println(mesh.cellCount() + ",," + seconds + "," + shareOfUnitEdges(mesh, last.mesh(), metrics));
    }

    private static double[][] metricsFor(double cells, Level level, Problem problem) {
        return new Sizing(level.solution(), problem)
                .metricsFor(cells / level.mesh().cellCount());
    }

    /** An edge's length is integrated along it, in the metric that the old mesh's vertices give at each place. */
    private static double shareOfUnitEdges(Mesh mesh, Mesh old, double[][] metrics) {
        SymmetricEigen3 spectrum = new SymmetricEigen3();
        double[][] logarithms = Arrays.stream(metrics)
                .map(metric -> spectrum.of(metric).map(Math::log).compose())
                .toArray(double[][]::new);
        PointLocator locator = PointLocator.of(old);
        long[] edges = IntStream.range(0, 16 * mesh.cellCount())
                .mapToLong(pair -> key(mesh.vertex(pair / 16, pair / 4 % 4), mesh.vertex(pair / 16, pair % 4)))
                .filter(key -> key >= 0)
                .sorted()
                .distinct()
                .toArray();
        int stride = 1 + edges.length / 5000;
        return IntStream.iterate(0, index -> index < edges.length, index -> index + stride)
                .mapToDouble(index -> length(mesh, edges[index], old, locator, logarithms))
                .map(length -> length >= 0.7 && length <= 1.4 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static long key(int a, int b) {
        return a < b ? (long) a << Integer.SIZE | b : -1;
    }

    private static double length(Mesh mesh, long edge, Mesh old, PointLocator locator, double[][] logarithms) {
        return IntStream.range(0, POINTS_PER_EDGE)
                .mapToDouble(point -> lengthAt((point + 0.5) / POINTS_PER_EDGE, mesh, edge, old, locator, logarithms))
                .average()
                .orElseThrow();
    }

    private static double lengthAt(
            double share, Mesh mesh, long edge, Mesh old, PointLocator locator, double[][] logarithms) {
        double[] place = new double[3];
        double[] way = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double from = mesh.coordinate((int) (edge >> Integer.SIZE), axis);
            way[axis] = mesh.coordinate((int) edge, axis) - from;
            place[axis] = from + share * way[axis];
        }
        double[] barycentric = new double[4];
        int cell = locator.locate(place[0], place[1], place[2], barycentric);
        double[] logarithm = new double[Tensors.SIZE];
        for (int corner = 0; corner < 4; corner++) {
            for (int entry = 0; entry < Tensors.SIZE; entry++) {
                logarithm[entry] += barycentric[corner] * logarithms[old.vertex(cell, corner)][entry];
            }
        }
        double[] metric = new SymmetricEigen3().of(logarithm).map(Math::exp).compose();
        return Math.sqrt(Tensors.form(metric, 0, way[0], way[1], way[2]));
    }
}
