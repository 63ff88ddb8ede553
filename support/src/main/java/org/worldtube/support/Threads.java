package org.worldtube.support;

import java.util.function.IntConsumer;
import org.worldtube.support.internal.Parallel;

/** The threads that Worldtube works on, in this whole process. Results do not depend on their number. */
public final class Threads {
    private Threads() {}

    /** How many work at once: one for each core, unless limited. */
    public static int count() {
        return Parallel.threads();
    }

    /**
     * Sets the number for all later work, to no more than there are cores.
     *
     * @throws IllegalArgumentException if it is below 1
     */
    public static void limit(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("at least one thread is needed, not " + count);
        }
        Parallel.limitThreads(Math.min(count, Runtime.getRuntime().availableProcessors()));
    }

    /** Runs the tasks 0 to {@code count - 1} on these threads, and waits. If some throw, the lowest one's exception is thrown. */
    public static void forEach(int count, IntConsumer task) {
        Parallel.each(count, task);
    }
}
