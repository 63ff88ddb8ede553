package org.worldtube.adapt;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.slab.SlabStore;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;

/** The settings of a study. */
record Plan(
        Problem problem,
        Mesh mesh,
        Method method,
        Adaptivity adaptivity,
        Stop stop,
        Optional<Accuracy> accuracy,
        Checking checking,
        Slabbing slabbing) {
    /** How time is divided, where the slabs are kept, and who hears of them. */
    record Slabbing(Slabs slabs, @Nullable SlabStore store, SlabWatcher watcher) {}

    /** How a level leads to the next. Without a marking, each is a new mesh of stretched cells. */
    record Adaptivity(ErrorEstimator estimator, Optional<Marking> marking, MeshAdapter adapter) {}

    static final Marking DEFAULT_MARKING = Dorfler.bulk(0.5);

    ErrorEstimator estimator() {
        return adaptivity.estimator();
    }

    Optional<Marking> marking() {
        return adaptivity.marking();
    }

    MeshAdapter adapter() {
        return adaptivity.adapter();
    }

    /** Throws {@link MemoryLimitException} unless a mesh of so many cells can be solved. */
    void requireRoom(int level, double cells) {
        double needed = method.bytesFor(cells);
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new MemoryLimitException(level, needed, (double) heap);
        }
    }
}
