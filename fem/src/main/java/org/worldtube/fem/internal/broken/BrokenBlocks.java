package org.worldtube.fem.internal.broken;

import org.worldtube.fem.SolverException;
import org.worldtube.fem.internal.system.BlockSystem;

/** The five blocks of the broken space. */
final class BrokenBlocks {
    private BrokenBlocks() {}

    static BlockSystem of(BrokenSystem system) {
        throw new SolverException("the five blocks of degree " + system.tables().degree() + " are not assembled yet");
    }
}
