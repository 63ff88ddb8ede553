package org.worldtube.adapt;

import java.util.stream.IntStream;
import org.worldtube.adapt.internal.slab.SlabErrors;

/** A rule that picks the cells to refine. */
@FunctionalInterface
public interface Marking {
    /** Marks every cell, which halves h. */
    Marking UNIFORM = level ->
            IntStream.range(0, new SlabErrors(level.solution()).cellCount()).toArray();

    /** The cells of the level's mesh to refine, in any order. Marking none ends the study. */
    int[] mark(Level level);
}
