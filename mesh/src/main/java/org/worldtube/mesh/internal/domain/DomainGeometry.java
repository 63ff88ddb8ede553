package org.worldtube.mesh.internal.domain;

import java.util.List;
import org.worldtube.mesh.Bounds;

/** The content of a domain file. Every vertex has three coordinates; the third is 0 in the plane. */
public sealed interface DomainGeometry permits CellMesh, Outline, FacetSurface {
    /** 2 if it lies in the plane and has yet to be given a time span, or 3. */
    int dimension();

    double[] coordinates();

    /** The names of each patch of the boundary. */
    List<List<String>> patches();

    default int vertexCount() {
        return coordinates().length / 3;
    }

    default Bounds bounds() {
        return Points.bounds(coordinates());
    }
}
