package org.worldtube.mesh.internal;

/**
 * A conforming triangulation of a part of the plane.
 *
 * @param coordinates three a vertex, as in a mesh; the third is ignored
 * @param corners three vertices a triangle, anticlockwise
 * @param edgeTags for each corner, the patch of the edge opposite, or {@link MeshArrays#INTERIOR}
 * @param regions the region of each triangle
 */
public record Triangles(double[] coordinates, int[] corners, int[] edgeTags, int[] regions) {
    public int vertexCount() {
        return coordinates.length / 3;
    }

    public int count() {
        return regions.length;
    }
}
