package org.worldtube.mesh;

/** Input that cannot be used. The message names the place and the cause, and is fit to show to a user. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
