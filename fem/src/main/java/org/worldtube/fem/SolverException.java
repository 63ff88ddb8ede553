package org.worldtube.fem;

import org.worldtube.mesh.internal.Internal;

/** A solve that did not converge or could not run. The message is fit to show to a user. */
public final class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private enum Kind {
        NOT_CONVERGED,
        OVER_BUDGET,
        OTHER
    }

    private final Kind kind;

    public SolverException(String message) {
        this(message, Kind.OTHER);
    }

    private SolverException(String message, Kind kind) {
        super(message);
        this.kind = kind;
    }

    public SolverException(String message, Throwable cause) {
        super(message, cause);
        kind = Kind.OTHER;
    }

    /** The failure of a solver that ran, but did not reach its goal. */
    public static SolverException notConverged(String message) {
        return new SolverException(message, Kind.NOT_CONVERGED);
    }

    /** The refusal of a solver that finds that it needs more memory than its budget. */
    @Internal
    public static SolverException overBudget(String message) {
        return new SolverException(message, Kind.OVER_BUDGET);
    }

    @Internal
    public boolean isOverBudget() {
        return kind == Kind.OVER_BUDGET;
    }

    /** Whether the solver ran and did not converge, so that the cause may lie in the problem or its mesh. */
    public boolean isNonConvergence() {
        return kind == Kind.NOT_CONVERGED;
    }
}
