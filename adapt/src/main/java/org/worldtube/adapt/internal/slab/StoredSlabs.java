package org.worldtube.adapt.internal.slab;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.SlabSummary;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.slab.SolvedSlab;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.Heap;
import org.worldtube.support.internal.ByteFolder;

/** A level's slabs as a checkpoint keeps them. */
public final class StoredSlabs {
    private final SlabSolution stored;
    private final Mesh named;

    /**
     * Reads each slab once, to know that it is whole.
     *
     * @param named any mesh with the walls and regions of the slabs
     * @throws BadInputException if one is missing or damaged
     */
    public StoredSlabs(ByteFolder folder, List<String> names, Mesh named) {
        this.named = named;
        SlabCache cache = SlabCache.reading(folder, named);
        stored = new SlabSolution(names.stream().map(cache::require).toList());
    }

    /** Those of a solution's slabs; none if it is whole. */
    public static List<String> names(Solution solution) {
        return solution.summaries().stream()
                .map(SlabSummary::key)
                .filter(key -> !key.isEmpty())
                .toList();
    }

    /** One of those. */
    public static byte[] bytes(Solution solution, int slab) {
        return SlabBytes.of(((SlabSolution) solution).slab(slab).solved());
    }

    public Solution solution() {
        return stored;
    }

    /** Puts the slab with the greatest J, and the problem that it should solve, to a test. */
    public boolean passes(Problem whole, BiPredicate<Problem, Solution> test) {
        int count = stored.summaries().size();
        int slab = IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparingDouble(
                        index -> stored.summaries().get(index).functional()))
                .orElseThrow();
        return test.test(
                whole.inSlab(
                        count, slab == 0 ? null : stored.slab(slab - 1).solved().end()),
                stored.slabs().get(slab));
    }

    /** The part of a slab's estimate that follows from λ. The rest was taken before φ was scaled to the mass that is handed on. */
    public static double residualEstimate(Solution slab) {
        NodalSolution.CellResults cells = ((NodalSolution) slab).cellResults();
        return Arrays.stream(cells.estimates()).sum() - cells.persistent();
    }

    /** Solves from nothing on the stored meshes. */
    public Solution solvedAgain(Problem problem, Method method, Accuracy accuracy) {
        Scheme scheme = SolvedSlab.schemeOf(method);
        return new SlabMarcher(
                        problem,
                        scheme,
                        SlabCache.of(null, named, (double) Heap.bytes()),
                        stored.summaries().size(),
                        stored)
                .run(
                        SlabMarcher.SAME_MESHES,
                        (own, mesh, _previous) -> SolvedSlab.of(scheme, own, mesh, null, accuracy),
                        _slab -> {});
    }
}
