package org.worldtube.fem.internal.data;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * Some cells of a grid, or some of its boundary faces, to integrate over.
 *
 * @param corners as many as a cell of the grid has, or one fewer for faces
 * @param faces four times the cell plus, for a face, the opposite corner; ascending
 */
public record Simplices(Grid grid, int corners, int[] faces) {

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

    /** Those whose cell is in a region. */
    Simplices inRegion(int region) {
        return new Simplices(
                grid,
                corners,
                Arrays.stream(faces)
                        .filter(place -> mesh().region(place / 4) == region)
                        .toArray());
    }

    /** A box around all of them, which stays the same as they are refined. */
    Bounds bounds() {
        if (corners == 4) {
            return mesh().bounds();
        }
        double[] all = new double[3 * corners * count()];
        double[] own = new double[3 * corners];
        for (int simplex = 0; simplex < count(); simplex++) {
            coordinates(simplex, own);
            System.arraycopy(own, 0, all, simplex * own.length, own.length);
        }
        return box(all, corners * count());
    }

    /** The box around one of them. */
    Bounds box(int simplex) {
        double[] own = new double[3 * corners];
        coordinates(simplex, own);
        return box(own, corners);
    }

    /** The box around the first so many points. */
    static Bounds box(double[] points, int count) {
        return new Bounds(
                end(points, count, 0, -1),
                end(points, count, 0, 1),
                end(points, count, 1, -1),
                end(points, count, 1, 1),
                end(points, count, 2, -1),
                end(points, count, 2, 1));
    }

    private static double end(double[] points, int count, int axis, int sign) {
        double farthest = sign * points[axis];
        for (int point = 1; point < count; point++) {
            farthest = Math.max(farthest, sign * points[3 * point + axis]);
        }
        return sign * farthest;
    }

    /** Writes x, y and t of each corner, in the user's units. */
    public void coordinates(int simplex, double[] coordinates) {
        gather(simplex, mesh().arrays().coordinates(), coordinates);
    }

    /** The same before any bending to curves, where the meshes of all slabs fill one polygon. */
    public void straightCoordinates(int simplex, double[] coordinates) {
        gather(simplex, mesh().straight().coordinates(), coordinates);
    }

    private void gather(int simplex, double[] points, double[] coordinates) {
        for (int k = 0; k < corners; k++) {
            int corner = areCells() ? k : CellGeometry.faceCorner(grid.corners(), faces[simplex] % 4, k);
            int vertex = mesh().vertex(cell(simplex), corner);
            System.arraycopy(points, 3 * vertex, coordinates, 3 * k, 3);
        }
    }

    private boolean areCells() {
        return corners == grid.corners();
    }
}
