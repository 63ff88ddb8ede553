package org.worldtube.fem.internal.data;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.mesh.Mesh;

/**
 * Some cells of a grid, or some of its boundary faces, to integrate over.
 *
 * @param corners as many as a cell of the grid has, or one fewer for faces
 * @param faces four times the cell plus, for a face, the opposite corner; ascending
 */
public record Simplices(Grid grid, int corners, int[] faces) {
    public static Simplices cells(Mesh mesh) {
        return cells(Grid.of(mesh));
    }

    public static Simplices cells(Grid grid) {
        int[] places = new int[grid.mesh().cellCount()];
        Arrays.setAll(places, cell -> 4 * cell);
        return new Simplices(grid, grid.corners(), places);
    }

    public static Simplices faces(Mesh mesh, IntPredicate tagged) {
        return faces(Grid.of(mesh), tagged);
    }

    /** The faces whose {@link Mesh#faceTag} passes the test. */
    public static Simplices faces(Grid grid, IntPredicate tagged) {
        int[] tags = grid.mesh().arrays().faceTags();
        IntStream.Builder faces = IntStream.builder();
        for (int face = 0; face < tags.length; face++) {
            if (tags[face] != Mesh.INTERIOR && face % 4 < grid.corners() && tagged.test(tags[face])) {
                faces.add(face);
            }
        }
        return new Simplices(grid, grid.corners() - 1, faces.build().toArray());
    }

    public Mesh mesh() {
        return grid.mesh();
    }

    public int count() {
        return faces.length;
    }

    public int cell(int simplex) {
        return faces[simplex] / 4;
    }

    /** The measure of a simplex, in {@code Scales}; moves {@code geometry} to its cell. */
    public double measure(int simplex, CellGeometry geometry) {
        geometry.moveTo(cell(simplex));
        return areCells() ? geometry.volume() : geometry.area(faces[simplex] % 4);
    }

    /** The number of the face opposite a corner of a cell; negative if it is not among these. */
    int indexOf(int cell, int corner) {
        return Arrays.binarySearch(faces, 4 * cell + corner);
    }

    /** The {@link Mesh#faceTag} of a face. */
    int tag(int simplex) {
        return mesh().arrays().faceTags()[faces[simplex]];
    }

    /** Writes x, y and t of each corner, in the user's units. */
    void coordinates(int simplex, double[] coordinates) {
        for (int k = 0; k < corners; k++) {
            int corner = areCells() ? k : CellGeometry.faceCorner(grid.corners(), faces[simplex] % 4, k);
            int vertex = mesh().vertex(cell(simplex), corner);
            System.arraycopy(mesh().arrays().coordinates(), 3 * vertex, coordinates, 3 * k, 3);
        }
    }

    private boolean areCells() {
        return corners == grid.corners();
    }
}
