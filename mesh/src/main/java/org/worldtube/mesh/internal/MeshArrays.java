package org.worldtube.mesh.internal;

import java.util.Arrays;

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

    /** The least and the greatest x, then y, then t. */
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
        double[] p = coordinates;
        int a = 3 * cells[4 * cell];
        int b = 3 * cells[4 * cell + 1];
        int c = 3 * cells[4 * cell + 2];
        int d = 3 * cells[4 * cell + 3];
        double ux = p[b] - p[a];
        double uy = p[b + 1] - p[a + 1];
        double ut = p[b + 2] - p[a + 2];
        double vx = p[c] - p[a];
        double vy = p[c + 1] - p[a + 1];
        double vt = p[c + 2] - p[a + 2];
        double wx = p[d] - p[a];
        double wy = p[d + 1] - p[a + 1];
        double wt = p[d + 2] - p[a + 2];
        double qx = x - p[a];
        double qy = y - p[a + 1];
        double qt = t - p[a + 2];
        // Cramer's rule, with n = v × w and m = u × q.
        double nx = vy * wt - vt * wy;
        double ny = vt * wx - vx * wt;
        double nt = vx * wy - vy * wx;
        double mx = uy * qt - ut * qy;
        double my = ut * qx - ux * qt;
        double mt = ux * qy - uy * qx;
        double determinant = ux * nx + uy * ny + ut * nt;
        barycentric[1] = (qx * nx + qy * ny + qt * nt) / determinant;
        barycentric[2] = (wx * mx + wy * my + wt * mt) / determinant;
        barycentric[3] = -(vx * mx + vy * my + vt * mt) / determinant;
        barycentric[0] = 1 - barycentric[1] - barycentric[2] - barycentric[3];
    }

    /** The volume of a cell whose vertices stand at {@code cells[4 * cell]}; negative if it is inverted. */
    public static double signedVolume(double[] coordinates, int[] cells, int cell) {
        int a = 3 * cells[4 * cell];
        int b = 3 * cells[4 * cell + 1];
        int c = 3 * cells[4 * cell + 2];
        int d = 3 * cells[4 * cell + 3];
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            int k = (i + 2) % 3;
            double minor = (coordinates[c + j] - coordinates[a + j]) * (coordinates[d + k] - coordinates[a + k])
                    - (coordinates[c + k] - coordinates[a + k]) * (coordinates[d + j] - coordinates[a + j]);
            sum += (coordinates[b + i] - coordinates[a + i]) * minor;
        }
        return sum / 6;
    }
}
