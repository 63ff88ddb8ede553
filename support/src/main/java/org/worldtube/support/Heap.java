package org.worldtube.support;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The size of the heap, and where it has changed what this process computes. Without such a note, results do not depend on it. */
public final class Heap {
    private static final Set<String> NOTES = new LinkedHashSet<>();

    private Heap() {}

    /** The most that this process may use. */
    public static long bytes() {
        return Runtime.getRuntime().maxMemory();
    }

    /** Records what was done for lack of memory. The words are always the same, so that notes do not pile up. */
    public static synchronized void note(String consequence) {
        NOTES.add(consequence);
    }

    /** The notes since the last call, each once. */
    public static synchronized List<String> takeNotes() {
        List<String> notes = List.copyOf(NOTES);
        NOTES.clear();
        return notes;
    }
}
