package org.worldtube.fem.internal.solver;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.worldtube.fem.internal.solver.PreconditionerFamily.Ready;

/** The preconditioners that were made for a system. */
public final class PreconditionerCache {
    enum Kind {
        INCOMPLETE_LU,
        MULTIGRID,
        FACTORISATION
    }

    private final Map<Kind, Ready> made = new EnumMap<>(Kind.class);
    private boolean lasting;
    private double bytes;
    private int factorisationCost;

    /** From now on all are kept, since each right-hand side tries them in the same order. Else each makes room for the next. */
    public void keepAll() {
        lasting = true;
    }

    /** With its system, a new one takes about so many bytes. */
    Ready get(Kind wanted, Supplier<Ready> maker, double size) {
        if (!lasting && !made.containsKey(wanted)) {
            clear();
        }
        return made.computeIfAbsent(wanted, _kind -> {
            bytes += size;
            return maker.get();
        });
    }

    /** Found only when needed, since most solves end within one cycle of GMRES. */
    int factorisationCost(IntSupplier finder) {
        if (factorisationCost == 0) {
            factorisationCost = finder.getAsInt();
        }
        return factorisationCost;
    }

    public double bytes() {
        return bytes;
    }

    public void clear() {
        made.clear();
        bytes = 0;
    }
}
