package org.worldtube.fem.internal.solver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.internal.solver.PreconditionerFamily.Ready;
import org.worldtube.fem.internal.sparse.Gmres;

/** The last preconditioner that was made for a system, which then serves its further right-hand sides. */
public final class PreconditionerCache {
    enum Kind {
        INCOMPLETE_LU,
        MULTIGRID,
        FACTORISATION
    }

    private @Nullable Kind kind;
    private @Nullable Ready entry;
    private double bytes;

    /** The one before is gone by the time that another is made. With its system, that takes about so many bytes. */
    Ready get(Kind wanted, Supplier<Ready> maker, double size) {
        if (kind != wanted || entry == null) {
            entry = null;
            kind = wanted;
            bytes = size;
            entry = maker.get();
        }
        return entry;
    }

    public double bytes() {
        return entry == null ? 0 : bytes;
    }

    public void clear() {
        entry = null;
    }
}
