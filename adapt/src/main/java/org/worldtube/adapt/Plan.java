package org.worldtube.adapt;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.slab.SlabStore;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;

/**
 * The settings of a study.
 *
 * @param marking empty if each level is a new mesh of stretched cells
 */
record Plan(
        Problem problem,
        Mesh mesh,
        Method method,
        Optional<Marking> marking,
        Stop stop,
        Optional<Accuracy> accuracy,
        Checking checking,
        Slabbing slabbing) {
    /** How time is divided, where the slabs are kept, and who hears of them. */
    record Slabbing(Slabs slabs, @Nullable SlabStore store, SlabWatcher watcher) {}
}
