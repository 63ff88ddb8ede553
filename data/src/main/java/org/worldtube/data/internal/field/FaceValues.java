package org.worldtube.data.internal.field;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Continuous reconstruction of face values: a velocity that jumps across edges would have sources and sinks there.
 * Each face keeps its value at its centre, and is cut into triangles around that. A node gets the value of the
 * least-squares plane through the centres around it, limited to their range.
 */
public final class FaceValues {
    /** Centres whose spread across is below this fraction of that along are in a line, and fix no plane. */
    private static final double FLAT = 1e-3;

    private final Polygons faces;
    private final int nodes;
    /** Of the nodes, and then of the centres. */
    private final double[] x;

    private final double[] y;
    /** For each corner of a face, that face's weight at the node. */
    private final double[] weights;

    public FaceValues(double[] nodeX, double[] nodeY, Polygons faces) {
        this.faces = faces;
        nodes = nodeX.length;
        x = DoubleStream.concat(Arrays.stream(nodeX), Arrays.stream(faces.means(nodeX)))
                .toArray();
        y = DoubleStream.concat(Arrays.stream(nodeY), Arrays.stream(faces.means(nodeY)))
                .toArray();
        weights = fittedWeights();
    }

    public LinearTriangles triangles() {
        int[] corners = new int[3 * faces.corners().length];
        faces.forEachCorner((face, corner, node) -> {
            corners[3 * corner] = nodes + face;
            corners[3 * corner + 1] = node;
            corners[3 * corner + 2] = faces.nodeAfter(face, corner);
        });
        return new LinearTriangles(x, y, corners);
    }

    /** The values at the nodes of {@link #triangles}. A node beside a face with NaN has NaN. */
    public double[] spread(double[] onFaces) {
        double[] values = new double[x.length];
        System.arraycopy(onFaces, 0, values, nodes, onFaces.length);
        double[] min = new double[nodes];
        double[] max = new double[nodes];
        Arrays.fill(min, Double.POSITIVE_INFINITY);
        Arrays.fill(max, Double.NEGATIVE_INFINITY);
        faces.forEachCorner((face, corner, node) -> {
            values[node] += weights[corner] * onFaces[face];
            min[node] = Math.min(min[node], onFaces[face]);
            max[node] = Math.max(max[node], onFaces[face]);
        });
        for (int node = 0; node < nodes; node++) {
            values[node] = Math.max(min[node], Math.min(values[node], max[node]));
        }
        return values;
    }

    /** With d from the node to a centre, its mean m and its covariance C, a weight is (1 − m·C⁻¹(d − m)) / n. */
    private double[] fittedWeights() {
        double[] count = new double[nodes];
        double[] meanX = new double[nodes];
        double[] meanY = new double[nodes];
        double[] xx = new double[nodes];
        double[] xy = new double[nodes];
        double[] yy = new double[nodes];
        faces.forEachCorner((face, corner, node) -> count[node]++);
        faces.forEachCorner((face, corner, node) -> {
            meanX[node] += (x[nodes + face] - x[node]) / count[node];
            meanY[node] += (y[nodes + face] - y[node]) / count[node];
        });
        faces.forEachCorner((face, corner, node) -> {
            double across = x[nodes + face] - x[node] - meanX[node];
            double up = y[nodes + face] - y[node] - meanY[node];
            xx[node] += across * across / count[node];
            xy[node] += across * up / count[node];
            yy[node] += up * up / count[node];
        });
        double[] fitted = new double[faces.corners().length];
        faces.forEachCorner((face, corner, node) -> {
            double across = x[nodes + face] - x[node] - meanX[node];
            double up = y[nodes + face] - y[node] - meanY[node];
            double determinant = xx[node] * yy[node] - xy[node] * xy[node];
            double tilt = meanX[node] * (yy[node] * across - xy[node] * up)
                    + meanY[node] * (xx[node] * up - xy[node] * across);
            boolean flat = !(Math.sqrt(determinant) > FLAT * (xx[node] + yy[node]));
            fitted[corner] = (flat ? 1 : 1 - tilt / determinant) / count[node];
        });
        return fitted;
    }
}
