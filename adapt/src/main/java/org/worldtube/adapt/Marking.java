package org.worldtube.adapt;

import java.util.stream.IntStream;
import org.worldtube.adapt.internal.slab.SlabErrors;

/** A rule that picks the cells to refine. */
@FunctionalInterface
public interface Marking {
    /** Dörfler's with θ = 0.5. With it, a study that only wants its tolerance solves the levels far from that loosely. */
    Marking DEFAULT = Dorfler.bulk(0.5);

    /** Marks every cell, which halves h. */
    Marking UNIFORM = level ->
            IntStream.range(0, new SlabErrors(level.solution()).cellCount()).toArray();

    /** The cells of the level's mesh to refine, in any order. Marking none ends the study. */
    int[] mark(Level level);
}
