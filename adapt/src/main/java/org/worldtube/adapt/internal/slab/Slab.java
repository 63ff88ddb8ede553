package org.worldtube.adapt.internal.slab;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.worldtube.fem.SlabSummary;
import org.worldtube.fem.internal.slab.SolvedSlab;

/** One solved slab: its summary, which stays in the heap, and the rest, which may have to be read back. */
public final class Slab {
    private final SlabSummary summary;
    private final Supplier<SolvedSlab> source;
    private WeakReference<SolvedSlab> inUse;
    private final List<Slab> others;

    /** {@code source} gives the same slab again, from the heap or from a store. */
    Slab(String name, SolvedSlab solved, Supplier<SolvedSlab> source) {
        this(name, solved, source, solved.solution().species().size());
    }

    private Slab(String name, SolvedSlab solved, Supplier<SolvedSlab> source, int species) {
        others = IntStream.range(1, species)
                .mapToObj(index -> new Slab(name, solved.species(index), () -> solved().species(index), 1))
                .toList();
        this.source = source;
        summary = SlabSummary.of(name, solved.solution(), solved.solution().squaredNorm());
        inUse = new WeakReference<>(solved);
    }

    /** The same slab of the species after this first one. */
    List<Slab> others() {
        return others;
    }

    public SlabSummary summary() {
        return summary;
    }

    public synchronized SolvedSlab solved() {
        SolvedSlab solved = inUse.get();
        if (solved == null) {
            solved = source.get();
            inUse = new WeakReference<>(solved);
        }
        return solved;
    }
}
