package org.worldtube.data;

/** Where a NetCDF file's data lies, in degrees or in metres. Longitudes do not jump at the date line. */
public sealed interface Footprint {
    /**
     * The nodes of a grid, row by row. Its columns and rows may run in either sense, and a node with no place is at NaN.
     *
     * @param wet whether each node has a value, and no mask calls it land
     */
    record Grid(int columns, int rows, double[] x, double[] y, boolean[] wet) implements Footprint {}

    /**
     * A mesh, with any larger faces cut into triangles.
     *
     * @param corners three nodes for each triangle, anticlockwise, and counted from 0
     * @param openEdges two nodes for each edge that is open to the sea; none if the file does not tell
     */
    record Triangles(double[] x, double[] y, int[] corners, int[] openEdges) implements Footprint {}
}
