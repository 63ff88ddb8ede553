package org.worldtube.post.internal.map;

import java.util.ArrayList;
import java.util.List;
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

    /** The triangles with these values for φ. They belong to no cell of a mesh, and have no J and no flux. */
    public CellView view(double[] values) {
        return PlaneField.ofTriangles(corners, xs, ys, values);
    }
}
