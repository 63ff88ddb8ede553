package org.worldtube.adapt;

/** Hears of each time slab as work on it begins. */
@FunctionalInterface
public interface SlabWatcher {
    /** What is done to a slab. */
    enum Work {
        SOLVING,
        CHECKING
    }

    /** Slabs are numbered from 0. */
    void begins(Work work, int slab, int slabCount);
}
