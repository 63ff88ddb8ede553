package org.worldtube.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.worldtube.mesh.Georeference;
import org.worldtube.post.plot.Extent;
import org.worldtube.post.plot.Isosurface;

/** An isosurface as unpack.js reads it, in the case's coordinates. */
final class PackedIsosurface {
    private static final int PLACE_STEPS = 1 << 14;

    private PackedIsosurface() {}

    static Map<String, Object> of(Isosurface surface, Georeference earth) {
        List<Extent> extents = List.of(new Extent(), new Extent(), new Extent());
        List<double[]> places = new ArrayList<>();
        for (double[] vertex : surface.vertices()) {
            double[] point = earth.fromPlane(vertex[0], vertex[1]);
            double[] place = {point[0], point[1], vertex[2]};
            places.add(place);
            for (int axis = 0; axis < 3; axis++) {
                extents.get(axis).include(place[axis]);
            }
        }
        Varints packed = new Varints();
        int[] previous = new int[3];
        int[] order = new int[places.size()];
        int count = 0;
        for (Isosurface.SurfaceTriangle triangle : surface.facets()) {
            boolean[] lines = triangle.lines();
            packed.add((lines[0] ? 1 : 0) + (lines[1] ? 2 : 0) + (lines[2] ? 4 : 0));
            for (int vertex : triangle.vertices()) {
                packed.add(order[vertex] == 0 ? 0 : count + 1 - order[vertex]);
                if (order[vertex] == 0) {
                    order[vertex] = ++count;
                    for (int axis = 0; axis < 3; axis++) {
                        packed.addChange(extents.get(axis).step(places.get(vertex)[axis], PLACE_STEPS), previous, axis);
                    }
                }
            }
        }
        return Map.of(
                "triangles",
                packed.text(),
                "extents",
                extents.stream().map(Extent::ends).toList(),
                "steps",
                PLACE_STEPS,
                "coarsened",
                surface.coarsened());
    }
}
