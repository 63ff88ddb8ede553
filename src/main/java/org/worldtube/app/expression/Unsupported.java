package org.worldtube.app.expression;

import java.util.Locale;
import java.util.Optional;

/** Words that are no misspelling, but ask for what Worldtube cannot do. */
public final class Unsupported {
    private Unsupported() {}

    /** Why a key, a wall or a name that is not known cannot be had, if it asks for periodic walls. */
    public static Optional<String> periodicWalls(String word) {
        return word.toLowerCase(Locale.ROOT).matches("periodic.*|cyclic")
                ? Optional.of("periodic walls are not supported; make the domain long enough that phi does not come"
                        + " round, or give the inlet its value")
                : Optional.empty();
    }

    /** The same for a name in an expression, which may also be that of the solution. */
    static Optional<String> name(String name) {
        if (name.equalsIgnoreCase("exact")) {
            return Optional.of("\"exact\" can only be the whole datum of a wall, with problem.manufactured = true; for"
                    + " other uses, name the solution under [define]");
        }
        return name.toLowerCase(Locale.ROOT).matches("phi|φ|ϕ")
                ? Optional.of("an expression cannot use " + name + ", since the equation must be linear; write a loss"
                        + " in proportion to it as problem.decay, and one through a wall as transfer")
                : periodicWalls(name);
    }
}
