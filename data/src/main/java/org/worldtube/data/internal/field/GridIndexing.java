package org.worldtube.data.internal.field;

import org.worldtube.mesh.Bounds;

/** The map from x and y to fractional column and row indices of a grid. */
interface GridIndexing {
    /** Fills in the column and the row of a point, or of the grid's nearest. */
    void place(double x, double y, Stencil stencil);

    /** Columns as x and rows as y that hold those of all points of a box. */
    Bounds indices(Bounds box);

    /** As {@link FieldGeometry#reaches}. */
    boolean reaches(double x, double y, double cells);
}
