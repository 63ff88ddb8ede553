package org.worldtube.mesh;

import java.util.stream.IntStream;

/** Where the triangles or tetrahedra of a domain lie and how large they are: enough to choose a resolution. */
public interface Cells {
    /** 2 for triangles in (x, y), or 3 for tetrahedra in (x, y, t). */
    int dimension();

    int cellCount();

    /** A cell's area or volume. */
    double measure(int cell);

    /** The area or the volume of all cells. */
    default double measure() {
        return IntStream.range(0, cellCount()).mapToDouble(this::measure).sum();
    }

    /** The x, y or t of a cell's centroid, for {@code axis} 0, 1 or 2. */
    double centre(int cell, int axis);

    /** Triangles lie at t = 0. */
    Bounds bounds();
}
