package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;

/** What drives a case, as far as its expressions tell before there is a mesh. */
enum Forcing {
    /** Only the initial state does, and no coefficient changes with time. */
    NONE,
    /** A source or a wall does, and nothing changes with time. */
    STEADY,
    /** Something may change with time. */
    VARYING;

    private static final List<String> DRIVING = List.of("source", "value", "flux");
    private static final List<String> COEFFICIENTS = List.of("diffusion", "velocity", "decay");

    static Forcing of(Section root) {
        List<Section> tables = new ArrayList<>(List.of(root.section("problem", ProblemSection.KEYS)));
        Section walls = root.openSection("boundary");
        for (String name : walls.names()) {
            tables.add(walls.section(name, BoundarySection.KEYS));
        }
        boolean driven = false;
        for (Section table : tables) {
            for (String key : table.names()) {
                Value value = table.required(key);
                if ((DRIVING.contains(key) || COEFFICIENTS.contains(key)) && value.mayVaryInTime()) {
                    return VARYING;
                }
                driven |= DRIVING.contains(key) && !value.entry().text().equals("0");
            }
        }
        return driven ? STEADY : NONE;
    }
}
