package org.worldtube.fem;

import java.util.stream.IntStream;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.Internal;

/**
 * The totals of one time slab, which are at hand even while the slab itself is on disk.
 *
 * @param key its name in the store of slabs; empty if it is a whole solution
 * @param estimate the sum of {@link Solution#localEstimate}
 * @param unresolved the sum of {@link Solution#localUnresolved}
 */
@Internal
public record SlabSummary(
        String key,
        Bounds bounds,
        int degree,
        int cells,
        int dofs,
        double functional,
        double estimate,
        double unresolved,
        double squaredNorm,
        Range range,
        MassBalance balance,
        Convergence convergence) {
    public static SlabSummary of(String key, Solution slab, double squaredNorm) {
        int cells = slab.mesh().cellCount();
        return new SlabSummary(
                key,
                slab.bounds(),
                slab.degree(),
                cells,
                slab.dofs(),
                slab.functional(),
                IntStream.range(0, cells).mapToDouble(slab::localEstimate).sum(),
                IntStream.range(0, cells).mapToDouble(slab::localUnresolved).sum(),
                squaredNorm,
                slab.range(),
                slab.massBalance(),
                slab.convergence());
    }

    /** The squared norm for a unit of time. */
    public double density() {
        return squaredNorm / bounds.duration();
    }
}
