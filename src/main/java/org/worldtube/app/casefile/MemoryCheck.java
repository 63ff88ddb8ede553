package org.worldtube.app.casefile;

import org.worldtube.app.text.Advice;
import org.worldtube.fem.Method;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Decimals;

/** Refuses a starting mesh before it is made, if the first solve would not fit. */
final class MemoryCheck {
    private MemoryCheck() {}

    /** The caller puts the key at fault before the message. */
    static void requireRoom(Method method, double cells) {
        double needed = method.bytesFor(cells);
        double heap = (double) Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new BadInputException("a starting mesh of " + Decimals.rounded(cells, 3) + " tetrahedra needs about "
                    + Decimals.rounded(needed / 1e9, 3) + " GB of memory, and the heap has "
                    + Decimals.rounded(heap / 1e9, 3)
                    + " GB; start coarser, or " + Advice.MORE_MEMORY);
        }
    }
}
