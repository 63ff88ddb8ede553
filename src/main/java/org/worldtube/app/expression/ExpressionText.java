package org.worldtube.app.expression;

import org.worldtube.mesh.BadInputException;

/**
 * An expression as the user wrote it.
 *
 * @param place the file, line and key, to begin a message with
 */
public record ExpressionText(String text, String place) {
    BadInputException error(String cause) {
        return new BadInputException(place + ": " + cause);
    }
}
