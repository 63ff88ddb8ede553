package org.worldtube.app.casefile.field;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.text.Spelling;
import org.worldtube.data.BalancedVelocity;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;

/** {@code balance = true}: in {@code [problem]}, or in the file's table of its velocity. */
public final class BalanceKey {
    public static final String KEY = "balance";

    private BalanceKey() {}

    /** Balances the velocity of each species, if the case asks for that. */
    public static void apply(
            Section root,
            Section section,
            CaseFields fields,
            List<Problem.Builder> species,
            Mesh mesh,
            Consumer<String> notes) {
        Optional<Value> velocity = section.unrecorded().value("velocity").map(value -> {
            Section define = root.unrecorded().openSection("define");
            return Spelling.match(value.entry().text().strip(), define.names())
                    .map(define::required)
                    .orElse(value);
        });
        List<Value> asking = fields.files().stream()
                .filter(spec -> spec.member(KEY).map(Value::flag).orElse(false))
                .toList();
        for (Value spec : asking) {
            if (velocity.filter(whole -> whole.key().equals(spec.key()) && whole.isFile())
                    .isEmpty()) {
                throw spec.error(
                        "balance is for the whole of problem.velocity, which this is not; give problem.balance = true instead");
            }
        }
        if (!(section.has(KEY) ? section.flag(KEY, false) : !asking.isEmpty())) {
            return;
        }
        section.note(KEY, "true");
        if (section.has("manufactured") && section.flag("manufactured", false)) {
            throw section.error(KEY, "would change the velocity that the manufactured source is derived from");
        }
        // The retardation is all that sets one species' storage apart.
        Map<Field, BalancedVelocity> balanced = new LinkedHashMap<>();
        for (Problem.Builder equation : species) {
            Problem own = equation.build();
            BalancedVelocity kept = balanced.computeIfAbsent(
                    own.retardation(),
                    _retardation ->
                            section.withContext("velocity", () -> BalancedVelocity.of(own, mesh, fields.gridded())));
            equation.coefficient("velocity", kept.components());
        }
        balanced.values().stream()
                .map(kept -> "problem.velocity: " + kept.note())
                .distinct()
                .forEach(notes);
    }
}
