package org.worldtube.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.internal.metric.Sizing;
import org.worldtube.app.CaseFile;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;
import org.worldtube.mesh.internal.remesh.Spectrum;
import org.worldtube.mesh.internal.remesh.Tensors;

/**
 * Runs an anisotropic study without checks and without an exact solution, so that a level's time beyond its solve is
 * that of its metric and its mesh. Then it remeshes the last level but one again, and measures the edges.
 */
public final class RemeshingCost {
    private RemeshingCost() {}

    public static void main(String[] arguments) {
        CaseFile file = CaseFile.read(Path.of(arguments[0]), Arrays.copyOfRange(arguments, 1, arguments.length));
        System.out.println("cells,solve_s,remesh_s,unit_edges");
        Level before = null;
        long start = System.nanoTime();
        for (Level level : file.study()) {
            double seconds = (System.nanoTime() - start) * 1e-9;
            double solve = level.row().solveSeconds();
            if (before != null) {
                double unitEdges =
                        shareOfUnitEdges(file.problem(), before, level.mesh().cellCount());
                System.out.println(level.mesh().cellCount() + "," + solve + "," + (seconds - solve) + "," + unitEdges);
            }
            before = level;
            start = System.nanoTime();
        }
    }

    /** An edge is measured at its middle, in the metric that the old mesh's vertices give there. */
    private static double shareOfUnitEdges(Problem problem, Level level, int cells) {
        Mesh old = level.mesh();
        double[][] metrics = new Sizing(level.solution(), problem).metricsFor((double) cells / old.cellCount());
        Mesh mesh = old.remeshed(metrics);
        Spectrum spectrum = new Spectrum();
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
        int stride = 1 + edges.length / 20_000;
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
        double[] middle = new double[3];
        double[] way = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double from = mesh.coordinate((int) (edge >> Integer.SIZE), axis);
            way[axis] = mesh.coordinate((int) edge, axis) - from;
            middle[axis] = from + way[axis] / 2;
        }
        double[] barycentric = new double[4];
        int cell = locator.locate(middle[0], middle[1], middle[2], barycentric);
        double[] logarithm = new double[Tensors.SIZE];
        for (int corner = 0; corner < 4; corner++) {
            for (int entry = 0; entry < Tensors.SIZE; entry++) {
                logarithm[entry] += barycentric[corner] * logarithms[old.vertex(cell, corner)][entry];
            }
        }
        double[] metric = new Spectrum().of(logarithm).map(Math::exp).compose();
        return Math.sqrt(Tensors.form(metric, 0, way[0], way[1], way[2]));
    }
}
