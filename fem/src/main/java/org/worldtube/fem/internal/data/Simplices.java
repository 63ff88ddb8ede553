package org.worldtube.fem.internal.data;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.mesh.Mesh;

/**
 * All cells of a mesh, or some of its boundary faces, to integrate over.
 *
 * @param corners 4 for cells, 3 for faces
 * @param faces four times the cell plus the opposite corner, ascending; empty for cells
 */
public record Simplices(Mesh mesh, int corners, int[] faces) {
    public static Simplices cells(Mesh mesh) {
        return new Simplices(mesh, 4, new int[0]);
    }

    /** The faces whose {@link Mesh#faceTag} passes the test. */
    public static Simplices faces(Mesh mesh, IntPredicate tagged) {
        int[] tags = mesh.arrays().faceTags();
        IntStream.Builder faces = IntStream.builder();
        for (int face = 0; face < tags.length; face++) {
            if (tags[face] != Mesh.INTERIOR && tagged.test(tags[face])) {
                faces.add(face);
            }
        }
        return new Simplices(mesh, 3, faces.build().toArray());
    }

    public int count() {
        return corners == 4 ? mesh.cellCount() : faces.length;
    }

    public int cell(int simplex) {
        return corners == 4 ? simplex : faces[simplex] / 4;
    }

    /** The volume or area of a simplex, in {@code Scales}; moves {@code geometry} to its cell. */
    public double measure(int simplex, CellGeometry geometry) {
        geometry.moveTo(cell(simplex));
        return corners == 4 ? geometry.volume() : geometry.area(faces[simplex] % 4);
    }

    /** Writes x, y and t of each corner, in the user's units. */
    void coordinates(int simplex, double[] coordinates) {
        for (int k = 0; k < corners; k++) {
            int corner = corners == 4 ? k : CellGeometry.faceCorner(faces[simplex] % 4, k);
            int vertex = mesh.vertex(cell(simplex), corner);
            System.arraycopy(mesh.arrays().coordinates(), 3 * vertex, coordinates, 3 * k, 3);
        }
    }
}
