package org.worldtube.app.casefile;

import java.util.List;
import org.worldtube.fem.internal.broken.BrokenSpace;
import org.worldtube.fem.internal.system.Discretization;

/** {@code [method]}: the spaces. */
final class MethodSection {
    static final List<String> KEYS = List.of("space", "degree");

    private MethodSection() {}

    static Discretization read(Section section) {
        section.choice("space", "broken");
        int degree = section.integer("degree", 2, 1, Integer.MAX_VALUE);
        return section.blame("degree", () -> new BrokenSpace(degree));
    }
}
