package org.worldtube.output;

import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.post.internal.slice.Slicer;

/** Exact cuts of a solution at fixed times. Several threads may cut at once. */
public final class Slices {
    private final Slicer slicer;

    private Slices(Slicer slicer) {
        this.slicer = slicer;
    }

    /** Of several time slabs, one is held at a time, so cut in the order of time. A cut's cells are those of its slab. */
    public static Slices of(Solution solution) {
        return new Slices(Slicer.of(solution));
    }

    /** Equally spaced times from the start to the end; just the end if one is asked for, and the start if φ is steady. */
    public static double[] equalTimes(Solution solution, int count) {
        return Slicer.equalTimes(solution, count);
    }

    /**
     * Anticlockwise triangles, or rectangles for a tensor product, of the solution's degree. Where the cut of a tetrahedron
     * has four corners, it is two triangles in a row, which share the first one's edge from corner 2 to corner 0. A steady
     * solution has the same triangles at any time, each with the J of the whole prism above it.
     *
     * @throws BadInputException for a time outside the mesh
     */
    public CellView at(double time) {
        return slicer.at(time);
    }
}
