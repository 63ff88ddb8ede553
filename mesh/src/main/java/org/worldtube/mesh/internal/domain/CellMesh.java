package org.worldtube.mesh.internal.domain;

import java.util.List;
import java.util.Map;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Cells;

/**
 * Positively oriented triangles or tetrahedra, at most two to a face, with no unused vertex.
 *
 * @param faceTags for each corner of each cell, the patch of the face opposite, or {@code Mesh.INTERIOR}
 * @param cellRegions the region of each cell
 * @param groups the names of all groups in the file, on the boundary or not
 * @param curved the triangles that have a curved edge, as {@code CurvedTriangles} takes them
 */
public record CellMesh(
        int dimension,
        double[] coordinates,
        int[] cells,
        int[] faceTags,
        List<List<String>> patches,
        int[] cellRegions,
        List<List<String>> regions,
        List<String> groups,
        Map<String, StoredField> fields,
        double[] curved)
        implements DomainGeometry, Cells {

    @Override
    public int cellCount() {
        return cells.length / (dimension + 1);
    }

    @Override
    public double measure(int cell) {
        return Points.signedMeasure(dimension, coordinates, cells, cell);
    }

    @Override
    public double centre(int cell, int axis) {
        int corners = dimension + 1;
        double centre = 0;
        for (int corner = 0; corner < corners; corner++) {
            centre += coordinates[3 * cells[corners * cell + corner] + axis] / corners;
        }
        return centre;
    }

    @Override
    public Bounds bounds() {
        return DomainGeometry.super.bounds();
    }
}
