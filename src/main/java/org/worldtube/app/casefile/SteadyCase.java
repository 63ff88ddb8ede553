package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;

/** What {@code problem.steady} rules out, and what it leaves unused. */
final class SteadyCase {
    private SteadyCase() {}

    /** Refuses what needs time. Returns notes on the keys of a run in time, which may stay in the file. */
    static List<String> check(Section root, DomainSection domain) {
        List<Value> fields = Forcing.lastingValues(root);
        fields.addAll(Forcing.values(root, List.of("exact")));
        for (Value value : fields) {
            if (domain.variesInTime(value)) {
                throw value.error("cannot depend on t in a steady problem");
            }
        }
        List<Value> masses = Forcing.values(root, List.of("mass"));
        if (!masses.isEmpty()) {
            throw masses.get(0).error("a steady problem has no start at which to set a mass free; give a rate");
        }
        List<String> unused = new ArrayList<>();
        Forcing.values(root, List.of("end_time", "initial")).forEach(value -> unused.add(value.key()));
        if (root.section("domain", DomainSection.KEYS).has("layers")) {
            unused.add("domain.layers");
        }
        return unused.isEmpty() ? List.of() : List.of("a steady problem does not use " + String.join(" or ", unused));
    }

    /** Where φ can neither leave nor decay, the steady state depends on the initial mass, or there is none. */
    static void requireOutlet(Section problemSection, Problem problem, Mesh mesh) {
        boolean still = true;
        for (int region = 0; region < mesh.regions().size(); region++) {
            Problem local = problem.in(mesh, region);
            if (!isZero(local.decay())) {
                return;
            }
            still &= isZero(local.velocityX()) && isZero(local.velocityY());
        }
        for (Condition wall : problem.conditionsOn(mesh)) {
            boolean passes =
                    switch (wall.kind()) {
                        case VALUE -> true;
                        case FLUX -> false;
                        case OPEN, INFLOW -> !still;
                        case TRANSFER -> !still || !isZero(wall.transfer());
                    };
            if (passes) {
                return;
            }
        }
        throw problemSection.error(
                "steady",
                "nothing fixes the level of phi, so there is no one steady state; give a wall a value or a transfer,"
                        + " let the wind leave, add decay, or run in time");
    }

    private static boolean isZero(Field field) {
        return field.constant().orElse(1) == 0;
    }
}
