package org.worldtube.adapt;

import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.slab.Chain;
import org.worldtube.adapt.internal.slab.Shelf;
import org.worldtube.adapt.internal.slab.Sweep;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/** The next meshes of a chain, some of whose cells are marked. */
record MarkedSlabs(Chain chain, BitSet marked, boolean uniform) implements Sweep.Meshing {
    MarkedSlabs(Chain chain, BitSet marked) {
        this(chain, marked, marked.cardinality() == Chain.cellCount(chain));
    }

    @Override
    public String recipe(int slab) {
        return Shelf.digest(marksIn(slab).toByteArray());
    }

    @Override
    public Mesh mesh(int slab, @Nullable Solution previous) {
        Mesh mesh = Objects.requireNonNull(previous).mesh();
        if (uniform) {
            return mesh.refinedUniformly();
        }
        BitSet own = marksIn(slab);
        return own.isEmpty() ? mesh : mesh.refined(own.stream().toArray());
    }

    private BitSet marksIn(int slab) {
        return marked.get(chain.firstCell(slab), chain.firstCell(slab + 1));
    }
}
