package org.worldtube.mesh.internal.listing;

import java.util.Arrays;
import java.util.Optional;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.domain.Series;
import org.worldtube.mesh.internal.listing.ListedFields.Support;

/** Which two of a file's three coordinates are the x and y of its triangles. */
enum Plane {
    /** z is constant. */
    LEVEL(0, 1, 2),
    XZ(0, 2, 1),
    YZ(1, 2, 0),
    /** z varies, as a depth or a height does, and the triangles are seen from above. */
    FROM_ABOVE(0, 1, 2);

    /** How far a coordinate that counts as constant may vary, relative to the mesh's size. */
    private static final double PLANARITY = 1e-7;

    private final int xAxis;
    private final int yAxis;
    private final int normalAxis;

    Plane(int xAxis, int yAxis, int normalAxis) {
        this.xAxis = xAxis;
        this.yAxis = yAxis;
        this.normalAxis = normalAxis;
    }

    /** The plane of triangles that reach so far, with z in the place of t. */
    static Plane of(Bounds bounds) {
        double x = bounds.maxX() - bounds.minX();
        double y = bounds.maxY() - bounds.minY();
        double z = bounds.duration();
        if (z <= PLANARITY * Math.max(x, y)) {
            return LEVEL;
        }
        if (y <= PLANARITY * Math.max(x, z)) {
            return XZ;
        }
        return x <= PLANARITY * Math.max(y, z) ? YZ : FROM_ABOVE;
    }

    /** Moves the nodes into the plane z = 0. A z that this drops is offered as a field, with either sign. */
    void flatten(double[] nodes, ListedFields fields) {
        double[] heights = new double[nodes.length / 3];
        for (int node = 0; node < heights.length; node++) {
            heights[node] = nodes[3 * node + 2];
            nodes[3 * node] = nodes[3 * node + xAxis];
            nodes[3 * node + 1] = nodes[3 * node + yAxis];
            nodes[3 * node + 2] = 0;
        }
        if (normalAxis == 2 && !fields.has("z")) {
            fields.add("z", Support.NODES, _places -> Series.of(heights));
        }
        if (normalAxis == 2 && !fields.has("-z")) {
            fields.add(
                    "-z",
                    Support.NODES,
                    _places -> Series.of(Arrays.stream(heights).map(z -> 0 - z).toArray()));
        }
    }

    /** A vector of three components, with the two that lie in this plane first. */
    Series turned(Series series) {
        if (normalAxis == 2 || series.components() != 3) {
            return series;
        }
        int[] axes = {xAxis, yAxis, normalAxis};
        double[][] turned = new double[series.times().length][];
        for (int step = 0; step < turned.length; step++) {
            double[] values = series.values()[step];
            turned[step] = new double[values.length];
            Arrays.setAll(turned[step], index -> values[index - index % 3 + axes[index % 3]]);
        }
        return new Series(3, series.times(), turned);
    }

    Optional<String> note() {
        return switch (this) {
            case LEVEL -> Optional.empty();
            case XZ -> Optional.of("it lies in a plane of constant y, so its x and z are the case's x and y");
            case YZ -> Optional.of("it lies in a plane of constant x, so its y and z are the case's x and y");
            case FROM_ABOVE ->
                Optional.of("its z varies, so the triangles are seen from above; the fields 'z' and '-z' hold it");
        };
    }
}
