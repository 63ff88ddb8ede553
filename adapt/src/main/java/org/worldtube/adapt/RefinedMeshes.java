package org.worldtube.adapt;

import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.slab.SlabCache;
import org.worldtube.adapt.internal.slab.SlabErrors;
import org.worldtube.adapt.internal.slab.SlabMarcher;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/** The meshes that the study's {@link MeshAdapter} makes from a level's marked cells. */
final class RefinedMeshes implements SlabMarcher.Meshing {
    private static final double UNIFORM_GROWTH = 8;

    private final int nextLevel;
    private final SlabErrors slabs;
    private final BitSet marked;
    private final Plan plan;

    RefinedMeshes(Level level, BitSet marked, Plan plan) {
        nextLevel = level.index() + 1;
        slabs = new SlabErrors(level.solution());
        this.marked = marked;
        this.plan = plan;
        if (marked.length() > slabs.cellCount()) {
            throw new IllegalArgumentException(
                    "cell " + (marked.length() - 1) + " is marked, but there are only " + slabs.cellCount());
        }
    }

    @Override
    public String recipe(int slab) {
        return SlabCache.digest(marksIn(slab).toByteArray());
    }

    @Override
    public Mesh mesh(int slab, @Nullable Solution previous) {
        Solution solution = Objects.requireNonNull(previous);
        int[] cells = marksIn(slab).stream().toArray();
        if (cells.length == solution.mesh().cellCount() && !solution.isSteady()) {
            plan.requireRoom(nextLevel, UNIFORM_GROWTH * cells.length);
        }
        return cells.length == 0 ? solution.mesh() : plan.adapter().adapt(solution, cells);
    }

    private BitSet marksIn(int slab) {
        return marked.get(slabs.firstCell(slab), slabs.firstCell(slab + 1));
    }
}
