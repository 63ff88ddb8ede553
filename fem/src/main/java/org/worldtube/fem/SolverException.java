package org.worldtube.fem;

/** A solve that did not converge or could not run. The message is fit to show to a user. */
public final class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean notConverged;

    public SolverException(String message) {
        this(message, false);
    }

    private SolverException(String message, boolean notConverged) {
        super(message);
        this.notConverged = notConverged;
    }

    public SolverException(String message, Throwable cause) {
        super(message, cause);
        notConverged = false;
    }

    /** The failure of a solver that ran, but did not reach its goal. */
    public static SolverException notConverged(String message) {
        return new SolverException(message, true);
    }

    /** Whether the solver ran and did not converge, so that the cause may lie in the problem or its mesh. */
    public boolean isNonConvergence() {
        return notConverged;
    }
}
