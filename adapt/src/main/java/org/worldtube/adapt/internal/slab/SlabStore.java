package org.worldtube.adapt.internal.slab;

import org.worldtube.support.internal.ByteFolder;

/** Keeps every solved slab of a study, so that it outlasts the process. A slab's name follows from all that went into it. */
public interface SlabStore {
    /** Tells this study from others whose first meshes are the same. */
    String study();

    /** Whether a slab of this name is here, and need not be solved again. */
    boolean offers(String name);

    void put(String name, byte[] bytes);

    /** Where they are read back from. */
    ByteFolder folder();
}
