package org.worldtube.fem.system;

import java.util.List;
import org.worldtube.fem.Convergence;

/** The steps that a converged solve took, outer and inner, its relative true residual, and its {@link Convergence#history}. */
public record Iterations(int outer, long inner, double residual, List<Convergence.Step> history) {
    /** With no history. */
    public Iterations(int outer, long inner, double residual) {
        this(outer, inner, residual, List.of());
    }
}
