package org.worldtube.fem;

/**
 * A solution, cell by cell. The cells have one shape, and in each φ is the Lagrange polynomial through its values at
 * equally spaced nodes. In Worldtube's own spaces neighbours share their nodes, but for the tetrahedra of a steady
 * solution. Bricks and their nodes are numbered by t, then y, then x. Several threads may read a view at once.
 */
public interface CellView {
    /** Cells of space-time, or of a cut through it at one time. */
    enum Shape {
        TETRAHEDRON,
        BRICK,
        TRIANGLE,
        RECTANGLE
    }

    Shape shape();

    /** The steps between nodes along each edge. */
    int degree();

    int cellCount();

    int nodeCount();

    /**
     * The node that lies {@code i}, {@code j} and {@code k} steps from a cell's corner 0: towards its corners 1, 2 and 3,
     * or in a brick or a rectangle along x, y and t. In the plane, {@code k} is 0.
     */
    int node(int cell, int i, int j, int k);

    /** Writes a node's x, y and t. */
    void locate(int node, double[] point);

    double phi(int node);

    /** The cell of the mesh that this one is or was cut from; for a brick, one of its six. */
    int meshCell(int cell);

    /** The fraction of J of the space-time cell that this one is or was cut from. */
    double functional(int cell);

    /** Writes the flux (σx, σy, σ*) of that space-time cell: at its centre, or the mean over a brick's six. */
    void flux(int cell, double[] flux);
}
