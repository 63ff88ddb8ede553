package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;

/** What {@code problem.steady} rules out, and what it leaves unused. */
final class SteadyCase {
    private SteadyCase() {}

    /** Refuses what needs time. Returns notes on the keys of a run in time, which may stay in the file. */
    static List<String> check(Section root, DomainSection domain) {
        List<Value> fields = new ArrayList<>(FieldKeys.lastingValues(root));
        fields.addAll(FieldKeys.values(root, List.of("exact")));
        for (Value value : fields) {
            if (domain.variesInTime(value)) {
                throw value.error("cannot depend on t in a steady problem");
            }
        }
        List<Value> masses = FieldKeys.values(root, List.of("mass"));
        if (!masses.isEmpty()) {
            throw masses.get(0).error("a steady problem has no start at which to set a mass free; give a rate");
        }
        List<String> unused = new ArrayList<>();
        FieldKeys.values(root, List.of("end_time", "initial")).forEach(value -> unused.add(value.key()));
        if (root.section("domain", DomainSection.KEYS).has("layers")) {
            unused.add("domain.layers");
        }
        return unused.isEmpty() ? List.of() : List.of("a steady problem does not use " + String.join(" or ", unused));
    }
}
