package org.worldtube.mesh.internal.geometry;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Positively oriented triangles or tetrahedra, at most two to a face, with no unused vertex.
 *
 * @param faceTags for each corner of each cell, the patch of the face opposite, or {@code Mesh.INTERIOR}
 * @param groups the names of all groups in the file, on the boundary or not
 * @param fields the point data by name; each is decoded only when it is asked for
 */
public record CellMesh(
        int dimension,
        double[] coordinates,
        int[] cells,
        int[] faceTags,
        List<List<String>> patches,
        List<String> groups,
        Map<String, Supplier<PointData>> fields)
        implements Geometry {

    public int cellCount() {
        return cells.length / (dimension + 1);
    }

    /** The area or the volume. */
    public double measure() {
        return IntStream.range(0, cellCount())
                .mapToDouble(cell -> Points.signedMeasure(dimension, coordinates, cells, cell))
                .sum();
    }
}
