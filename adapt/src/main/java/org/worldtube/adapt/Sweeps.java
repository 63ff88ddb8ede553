package org.worldtube.adapt;

import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.slab.Chain;
import org.worldtube.adapt.internal.slab.Shelf;
import org.worldtube.adapt.internal.slab.Sweep;
import org.worldtube.fem.internal.check.RicherSolve;
import org.worldtube.fem.internal.slab.SolvedSlab;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.mesh.Mesh;

/** The passes of a study over its time slabs. */
record Sweeps(Plan plan) {
    Chain solve(int count, @Nullable Chain previous, Sweep.Meshing meshing, Sweep.Solving solving) {
        return sweep(SolvedSlab.schemeOf(plan.method()), count, previous)
                .run(meshing, solving, slab -> plan.slabbing().watcher().begins(SlabWatcher.Work.SOLVING, slab, count));
    }

    /** A chain of the next degree on the same meshes. It hands on its own state, so it sees what error accumulates. */
    Chain richerThan(Chain chain) {
        int count = chain.figures().size();
        Scheme richer = RicherSolve.forSlabs(chain.degree(), SolvedSlab.schemeOf(plan.method()));
        return sweep(richer, count, chain)
                .run(
                        Sweep.SAME_MESHES,
                        (problem, mesh, poorer) -> RicherSolve.ofSlab(richer, problem, mesh, poorer),
                        slab -> plan.slabbing().watcher().begins(SlabWatcher.Work.CHECKING, slab, count));
    }

    private Sweep sweep(Scheme scheme, int count, @Nullable Chain previous) {
        // A resumed study may number its walls and regions otherwise than today's starting mesh does.
        Mesh named = previous == null
                ? FirstMeshes.named(plan.mesh(), plan.slabbing().slabs())
                : previous.slabs().get(0).mesh();
        return new Sweep(plan.problem(), scheme, Shelf.of(plan.slabbing().store(), named), count, previous);
    }
}
