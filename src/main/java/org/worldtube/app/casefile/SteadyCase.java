package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.app.casefile.field.CaseFields;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;

/** What {@code problem.steady} rules out, and what it leaves unused. */
final class SteadyCase {
    private SteadyCase() {}

    /** Refuses what needs time. Returns notes on the keys of a run in time, which may stay in the file. Newton's method starts from the initial state. */
    static List<String> check(Section root, CaseFields fields, boolean linear) {
        List<Value> values = new ArrayList<>(FieldKeys.lastingValues(root));
        values.addAll(FieldKeys.values(root, List.of("exact")));
        for (Value value : values) {
            if (fields.variesInTime(value)) {
                throw value.error("cannot depend on t in a steady problem");
            }
        }
        List<Value> masses = FieldKeys.values(root, List.of("mass"));
        if (!masses.isEmpty()) {
            throw masses.get(0).error("a steady problem has no start at which to set a mass free; give a rate");
        }
        List<String> unused = new ArrayList<>();
        FieldKeys.values(root, linear ? List.of("end_time", "initial") : List.of("end_time"))
                .forEach(value -> unused.add(value.key()));
        if (root.section("domain", DomainSection.KEYS).has("layers")) {
            unused.add("domain.layers");
        }
        return unused.isEmpty() ? List.of() : List.of("a steady problem does not use " + String.join(" or ", unused));
    }
}
