package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.worldtube.fem.Coefficient;

/** What drives a case, as far as its fields tell before there is a mesh. */
enum Forcing {
    /** Only the initial state does, and no coefficient changes with time. */
    NONE,
    /** A source or a wall does, and nothing changes with time. */
    STEADY,
    /** Something changes with time. */
    VARYING;

    private static final List<String> DRIVING = List.of("source", "rate", "value", "flux", "inflow", "ambient");
    private static final List<String> COEFFICIENTS = Stream.concat(
                    Arrays.stream(Coefficient.values())
                            .filter(Coefficient::isInOperator)
                            .map(Coefficient::key)
                            .distinct(),
                    Stream.of("transfer"))
            .toList();

    static Forcing of(Section root, DomainSection domain) {
        for (Value value : lastingValues(root)) {
            if (domain.variesInTime(value)) {
                return VARYING;
            }
        }
        return areZero(root, DRIVING) ? NONE : STEADY;
    }

    /** The values of these keys, in all the tables that have fields. */
    static List<Value> values(Section root, List<String> keys) {
        List<Section> tables = new ArrayList<>(List.of(root.section("problem", ProblemSection.KEYS)));
        tables.addAll(named(root.openSection("region"), Coefficient.keys()));
        tables.addAll(named(root.openSection("release"), ReleaseSection.KEYS));
        tables.addAll(named(root.openSection("boundary"), BoundarySection.KEYS));
        List<Value> values = new ArrayList<>();
        for (Section table : tables) {
            for (String key : keys) {
                if (table.has(key)) {
                    values.add(table.required(key));
                }
            }
        }
        return values;
    }

    /** Whether each of those values is a plain 0. */
    static boolean areZero(Section root, List<String> keys) {
        return values(root, keys).stream()
                .allMatch(value -> value.entry().text().equals("0"));
    }

    /** The values that the equation reads at every time. */
    static List<Value> lastingValues(Section root) {
        List<Value> values = values(root, DRIVING);
        values.addAll(values(root, COEFFICIENTS));
        return values;
    }

    private static List<Section> named(Section tables, List<String> keys) {
        List<Section> named = new ArrayList<>();
        for (String name : tables.names()) {
            named.add(tables.section(name, keys));
        }
        return named;
    }
}
