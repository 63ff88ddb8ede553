package org.worldtube.adapt;

import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/** Makes the next mesh of a time slab. Several slabs may be adapted at once, on different threads. */
@FunctionalInterface
public interface MeshAdapter {
    /** Bisects the marked cells twice, or halves h if all are marked. A steady problem's mesh stays one layer. */
    MeshAdapter BISECTION = (slab, marked) -> {
        Mesh mesh = slab.mesh();
        if (slab.isSteady()) {
            return mesh.refinedInPlane(marked);
        }
        return marked.length == mesh.cellCount() ? mesh.refinedUniformly() : mesh.refined(marked);
    };

    /**
     * A mesh of the same domain and time span, with the same walls and regions. It need not be nested in the old one.
     *
     * @param slab the solution on one time slab, which is all of it in a study without slabs
     * @param marked at least one of its cells, ascending
     */
    Mesh adapt(Solution slab, int[] marked);
}
