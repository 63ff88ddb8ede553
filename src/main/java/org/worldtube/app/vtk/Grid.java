package org.worldtube.app.vtk;

/** Cells of one shape, with φ at their points. Several threads read it at once. */
public interface Grid {
    CellShape shape();

    int pointCount();

    int cellCount();

    /** Writes a point's three coordinates. */
    void locate(int point, double[] coordinates);

    double phi(int point);

    /** The point at a node of a cell, in the order of {@link CellShape#nodes}. */
    int point(int cell, int node);

    /** The local J of the space-time cell that this one is, or was cut from. */
    double functional(int cell);

    /** Writes the flux (σx, σy, σ*) of that space-time cell. */
    void flux(int cell, double[] flux);
}
