package org.worldtube.app.expression;

import java.util.List;
import org.worldtube.fem.Field;

/**
 * A field that is no expression, such as a measured one, for expressions to use by name.
 *
 * @param name what a message calls it
 * @param components one for a scalar, or two for a vector
 */
public record InputField(String name, List<Field> components, boolean variesInSpace, boolean variesInTime) {}
