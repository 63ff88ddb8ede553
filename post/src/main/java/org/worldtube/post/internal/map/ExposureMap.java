package org.worldtube.post.internal.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.worldtube.fem.CellView;
import org.worldtube.mesh.Georeference;
import org.worldtube.post.internal.series.Exposure;
import org.worldtube.post.internal.slice.PlaneField;

/**
 * The finished maps: conforming linear triangles, with the exposure at each node.
 *
 * @param corners three nodes for each triangle, anticlockwise
 */
public record ExposureMap(double[] xs, double[] ys, List<Exposure> exposures, int[] corners) {
    /** Leaves out the triangles with a node that is never in the domain. */
    static ExposureMap of(List<SampleTriangle> triangles) {
        List<SampleNode> nodes = new ArrayList<>();
        IntStream.Builder corners = IntStream.builder();
        for (SampleTriangle triangle : triangles) {
            for (List<SampleNode> quarter : triangle.quarters()) {
                if (quarter.get(0).total.isNone()
                        || quarter.get(1).total.isNone()
                        || quarter.get(2).total.isNone()) {
                    continue;
                }
                for (SampleNode node : quarter) {
                    if (node.number < 0) {
                        node.number = nodes.size();
                        nodes.add(node);
                    }
                    corners.add(node.number);
                }
            }
        }
        return new ExposureMap(
                nodes.stream().mapToDouble(node -> node.x).toArray(),
                nodes.stream().mapToDouble(node -> node.y).toArray(),
                nodes.stream().map(node -> node.total).toList(),
                corners.build().toArray());
    }

    /** The same maps in the coordinates that users give. */
    public ExposureMap in(Georeference georeference) {
        double[] firsts = new double[xs.length];
        double[] seconds = new double[xs.length];
        for (int node = 0; node < xs.length; node++) {
            double[] point = georeference.fromPlane(xs[node], ys[node]);
            firsts[node] = point[0];
            seconds[node] = point[1];
        }
        return new ExposureMap(firsts, seconds, exposures, corners);
    }

    public double[] values(ToDoubleFunction<Exposure> quantity) {
        return exposures.stream().mapToDouble(quantity).toArray();
    }

    /** The quantile of the maximum's relative error, with the nodes weighed by their parts of the integral of its size. */
    public Optional<Double> relativeMaxError(double fraction) {
        double[] weights = new double[xs.length];
        for (int first = 0; first < corners.length; first += 3) {
            int a = corners[first];
            int b = corners[first + 1];
            int c = corners[first + 2];
            double area = Math.abs((xs[b] - xs[a]) * (ys[c] - ys[a]) - (ys[b] - ys[a]) * (xs[c] - xs[a]));
            for (int node : new int[] {a, b, c}) {
                weights[node] += area * Math.abs(exposures.get(node).max());
            }
        }
        double[] errors = values(exposure -> exposure.maxError() / Math.abs(exposure.max()));
        double left = fraction * Arrays.stream(weights).sum();
        for (int node : IntStream.range(0, xs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(own -> errors[own]))
                .toList()) {
            left -= weights[node];
            if (left < 0) {
                return Optional.of(errors[node]);
            }
        }
        return Optional.empty();
    }

    /** The triangles with these values for φ. They belong to no cell of a mesh, and have no J and no flux. */
    public CellView view(double[] values) {
        return PlaneField.ofTriangles(corners, xs, ys, values);
    }
}
