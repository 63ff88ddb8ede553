package org.worldtube.mesh.internal;

import java.util.Arrays;
import org.worldtube.mesh.internal.geometry.Vector3;

/**
 * The storage of a mesh. Nobody writes to the arrays once they are here.
 *
 * @param coordinates x, y and t of each vertex
 * @param cells four vertices a cell, positively oriented; the first two span the refinement edge
 * @param faceTags for each corner of each cell, the tag of the face opposite: a wall's patch, or a constant below
 * @param marks the bisection marks of each cell, as {@link Marks} packs them
 * @param parents for each cell, the cell of the previous mesh that holds it; empty in a starting mesh
 * @param regions the region of each cell
 */
public record MeshArrays(
        double[] coordinates, int[] cells, int[] faceTags, byte[] marks, int[] parents, int[] regions) {
    public static final int INTERIOR = -1;
    public static final int START = -2;
    public static final int END = -3;

    /** A mesh of one region. */
    public MeshArrays(double[] coordinates, int[] cells, int[] faceTags, byte[] marks, int[] parents) {
        this(coordinates, cells, faceTags, marks, parents, new int[marks.length]);
    }

    public MeshArrays withRegions(int[] cellRegions) {
        return new MeshArrays(coordinates, cells, faceTags, marks, parents, cellRegions);
    }

    public MeshArrays withCoordinates(double[] moved) {
        return new MeshArrays(moved, cells, faceTags, marks, parents, regions);
    }

    /** This mesh with each cell in its parent's region. */
    public MeshArrays withRegionsOf(MeshArrays coarser) {
        int[] inherited = new int[cellCount()];
        Arrays.setAll(inherited, cell -> coarser.regions[parents[cell]]);
        return withRegions(inherited);
    }

    public int vertexCount() {
        return coordinates.length / 3;
    }

    public int cellCount() {
        return marks.length;
    }

    /** The minimum and maximum x, then y, then t. */
    public double[] extent() {
        return extent(coordinates);
    }

    /** The same for any points. */
    public static double[] extent(double[] coordinates) {
        double[] extent = new double[6];
        for (int axis = 0; axis < 3; axis++) {
            double low = coordinates[axis];
            double high = low;
            for (int index = axis; index < coordinates.length; index += 3) {
                low = Math.min(low, coordinates[index]);
                high = Math.max(high, coordinates[index]);
            }
            extent[2 * axis] = low;
            extent[2 * axis + 1] = high;
        }
        return extent;
    }

    /** Whether it is a mesh of space-time, and not a solid with walls on every side. */
    public boolean hasStart() {
        return Arrays.stream(faceTags).anyMatch(tag -> tag == START);
    }

    /** Whether any cell came from a bisection, so that the marks must be kept to bound the shapes. */
    public boolean bisected() {
        for (byte mark : marks) {
            if (Marks.isChild(mark)) {
                return true;
            }
        }
        return false;
    }

    /** Writes the barycentric coordinates of a point, which may lie outside the cell. */
    public void findBarycentric(int cell, double x, double y, double t, double[] barycentric) {
        int origin = cells[4 * cell];
        Vector3 u = Vector3.between(coordinates, origin, cells[4 * cell + 1]);
        Vector3 v = Vector3.between(coordinates, origin, cells[4 * cell + 2]);
        Vector3 w = Vector3.between(coordinates, origin, cells[4 * cell + 3]);
        Vector3 q = new Vector3(
                x - coordinates[3 * origin], y - coordinates[3 * origin + 1], t - coordinates[3 * origin + 2]);
        // Cramer's rule. For many points in one cell, a Simplex is faster.
        Vector3 n = v.cross(w);
        Vector3 m = u.cross(q);
        double determinant = u.dot(n);
        barycentric[1] = q.dot(n) / determinant;
        barycentric[2] = w.dot(m) / determinant;
        barycentric[3] = -v.dot(m) / determinant;
        barycentric[0] = 1 - barycentric[1] - barycentric[2] - barycentric[3];
    }

    /** The volume of a cell whose vertices stand at {@code cells[4 * cell]}; negative if it is inverted. */
    public static double signedVolume(double[] coordinates, int[] cells, int cell) {
        Vector3 u = Vector3.between(coordinates, cells[4 * cell], cells[4 * cell + 1]);
        Vector3 v = Vector3.between(coordinates, cells[4 * cell], cells[4 * cell + 2]);
        Vector3 w = Vector3.between(coordinates, cells[4 * cell], cells[4 * cell + 3]);
        return u.dot(v.cross(w)) / 6;
    }
}
