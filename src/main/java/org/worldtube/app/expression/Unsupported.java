package org.worldtube.app.expression;

import java.util.Locale;
import java.util.Optional;

/** Words that are no misspelling, but ask for what is written in another way. */
public final class Unsupported {
    private Unsupported() {}

    /** What to write for a key, a wall or a name that is not known, if it asks for periodic walls. */
    public static Optional<String> periodicWalls(String word) {
        return word.toLowerCase(Locale.ROOT).matches("periodic.*|cyclic")
                ? Optional.of("periodic walls are joined by name, as in boundary.left.periodic = \"right\"")
                : Optional.empty();
    }

    /** The same for a name in an expression. */
    static Optional<String> name(String name) {
        if (name.equalsIgnoreCase("exact")) {
            return Optional.of("\"exact\" can only be the whole datum of a wall, with problem.manufactured = true; for"
                    + " other uses, name the solution under [define]");
        }
        return name.toLowerCase(Locale.ROOT).matches("phi|φ|ϕ")
                ? Optional.of("an expression cannot use " + name
                        + " in this way; the solution is phi, in lower case and without arguments")
                : periodicWalls(name);
    }
}
