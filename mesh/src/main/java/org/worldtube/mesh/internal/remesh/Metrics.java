package org.worldtube.mesh.internal.remesh;

import java.util.Arrays;
import org.worldtube.mesh.internal.MeshArrays;

/** Validates a metric field, and predicts the number of cells of the mesh that fits it. */
public final class Metrics {
    /** The greatest ratio of two sizes at one vertex, in a unit cube. Beyond it, rounding blurs the longer one. */
    public static final double MAX_STRETCHING = 1e6;

    private static final int MAX_CELLS = Integer.MAX_VALUE / 16;
    /** Regular tetrahedra of unit edges in a unit of volume, and as measured how many more a fitted mesh has. */
    private static final double TETRAHEDRA = Math.sqrt(72) * 1.25;
    /** The same for triangles in a unit of area. */
    private static final double TRIANGLES = 4 / Math.sqrt(3) * 1.1;

    private Metrics() {}

    /** About how many cells the fitted mesh will have, unless the domain's corners need more. */
    public static double cellsFor(MeshArrays mesh, double[][] metrics, boolean inPlane) {
        double[] logDensities = new double[metrics.length];
        Arrays.setAll(
                logDensities,
                vertex -> Math.log(Tensors.determinant(inPlane ? planar(metrics[vertex]) : metrics[vertex])) / 2);
        double sum = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int omitted = inPlane ? OwnMetric.offStart(mesh, cell) : -1;
            if (!inPlane || omitted >= 0) {
                double logSum = 0;
                for (int corner = 0; corner < 4; corner++) {
                    logSum += corner == omitted ? 0 : logDensities[mesh.cells()[4 * cell + corner]];
                }
                double volume = MeshArrays.signedVolume(mesh.coordinates(), mesh.cells(), cell);
                sum += volume * Math.exp(logSum / (inPlane ? 3 : 4));
            }
        }
        // The lowest cell of a prism has a third of its volume, and each triangle becomes three cells.
        return inPlane ? 3 * TRIANGLES * 3 * sum / OwnMetric.sides(mesh)[2] : TETRAHEDRA * sum;
    }

    /**
     * The logarithm of each metric in the units of {@link OwnMetric}.
     *
     * @throws IllegalArgumentException if the metrics cannot be fitted
     */
    static double[][] logarithms(MeshArrays mesh, double[][] metrics, boolean inPlane) {
        if (metrics.length != mesh.vertexCount()) {
            throw new IllegalArgumentException(metrics.length + " metrics for " + mesh.vertexCount() + " vertices");
        }
        double[] sides = OwnMetric.sides(mesh);
        double start = mesh.extent()[4];
        double[][] logarithms = new double[metrics.length][];
        SymmetricEigen3 spectrum = new SymmetricEigen3();
        for (int vertex = 0; vertex < metrics.length; vertex++) {
            if (metrics[vertex].length != Tensors.SIZE) {
                throw refusal(metrics, vertex, "does not have six entries");
            }
            double[] metric = metrics[vertex].clone();
            Tensors.scaleAxes(metric, sides);
            if (inPlane) {
                metric = mesh.coordinates()[3 * vertex + 2] == start ? planar(metric) : Tensors.identity();
            }
            double[] values = spectrum.of(metric).values();
            double min = Math.min(values[0], Math.min(values[1], values[inPlane ? 1 : 2]));
            double max = Math.max(values[0], Math.max(values[1], values[inPlane ? 1 : 2]));
            if (!(min > 0 && Double.isFinite(max))) {
                throw refusal(metrics, vertex, "is not positive definite");
            }
            if (max > MAX_STRETCHING * MAX_STRETCHING * min) {
                throw refusal(metrics, vertex, "stretches by more than a million");
            }
            logarithms[vertex] = spectrum.map(Math::log).compose();
        }
        if (!(cellsFor(mesh, metrics, inPlane) <= MAX_CELLS)) {
            throw new IllegalArgumentException("the metrics ask for more than " + MAX_CELLS + " cells");
        }
        return logarithms;
    }

    private static double[] planar(double[] metric) {
        return new double[] {metric[0], metric[1], 0, metric[3], 0, 1};
    }

    private static IllegalArgumentException refusal(double[][] metrics, int vertex, String cause) {
        return new IllegalArgumentException(
                "the metric of vertex " + vertex + ", " + Arrays.toString(metrics[vertex]) + ", " + cause);
    }
}
