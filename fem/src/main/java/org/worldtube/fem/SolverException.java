package org.worldtube.fem;

/** A solve that did not converge or could not run. The message is fit to show to a user. */
public final class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SolverException(String message) {
        super(message);
    }

    public SolverException(String message, Throwable cause) {
        super(message, cause);
    }
}
