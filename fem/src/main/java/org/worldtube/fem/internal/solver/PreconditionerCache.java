package org.worldtube.fem.internal.solver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.internal.sparse.Gmres;

/** The last preconditioner that was made for a system, which then serves its further right-hand sides. */
public final class PreconditionerCache {
    /** One that is ready, with its assembled system and about the bytes that both take. */
    record Entry(SaddleSystem system, Gmres.Step step, double errorSeen, double bytes) {}

    enum Kind {
        INCOMPLETE_LU,
        MULTIGRID,
        FACTORISATION
    }

    private @Nullable Kind kind;
    private @Nullable Entry entry;

    /** The one before is gone by the time that another is made. */
    Entry get(Kind wanted, Supplier<Entry> maker) {
        if (kind != wanted || entry == null) {
            entry = null;
            kind = wanted;
            entry = maker.get();
        }
        return entry;
    }

    public double bytes() {
        return entry == null ? 0 : entry.bytes();
    }

    public void clear() {
        entry = null;
    }
}
