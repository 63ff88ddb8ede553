package org.worldtube.adapt;

import java.util.Locale;

/** The next level of a study would not fit in the heap. It was not begun, and the levels before it stand. */
public final class MemoryLimitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    MemoryLimitException(int level, double neededBytes, double heapBytes) {
        super(String.format(
                Locale.ROOT,
                "level %d would need about %.0f MB of memory, and the heap has %.0f MB",
                level,
                neededBytes / 1e6,
                heapBytes / 1e6));
    }
}
