package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.worldtube.adapt.StartingMesh.Forcing;
import org.worldtube.app.casefile.field.CaseFields;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.fem.Coefficient;

/** The keys that hold fields, in all sections: what they tell before there is a mesh. */
final class FieldKeys {
    private static final List<String> DRIVING =
            List.of("source", "rate", "concentration", "value", "flux", "inflow", "ambient");
    private static final List<String> COEFFICIENTS = Stream.concat(
                    Arrays.stream(Coefficient.values())
                            .filter(Coefficient::isInOperator)
                            .map(Coefficient::key)
                            .distinct(),
                    Stream.of("transfer", "at"))
            .toList();

    private FieldKeys() {}

    static Forcing forcing(Section root, CaseFields fields) {
        if (lastingValues(root).stream().anyMatch(fields::variesInTime)) {
            return Forcing.VARYING;
        }
        return areZero(root, DRIVING) && !Manufactured.isAskedFor(root) ? Forcing.NONE : Forcing.STEADY;
    }

    /** The values of these keys, in all the tables that have fields. */
    static List<Value> values(Section root, List<String> keys) {
        List<Section> tables = new ArrayList<>(List.of(root.section("problem", ProblemSection.KEYS)));
        tables.addAll(named(root.openSection("species"), Species.KEYS));
        tables.addAll(named(root.openSection("well"), WellSection.KEYS));
        List<String> species = Species.names(root);
        tables.addAll(named(root.openSection("region"), Coefficient.keys()));
        tables.addAll(named(root.openSection("release"), ReleaseSection.KEYS));
        tables.addAll(named(root.openSection("boundary"), BoundarySection.KEYS));
        return tables.stream()
                .flatMap(table -> keys.stream().filter(table::has).map(table::required))
                .flatMap(value -> Species.parts(value, species).stream())
                .toList();
    }

    /** Whether each of those values is a plain 0. */
    static boolean areZero(Section root, List<String> keys) {
        return values(root, keys).stream()
                .allMatch(value -> value.entry().text().equals("0"));
    }

    /** The values that the equation reads at every time. */
    static List<Value> lastingValues(Section root) {
        return Stream.of(DRIVING, COEFFICIENTS, Manufactured.isAskedFor(root) ? List.of("exact") : List.<String>of())
                .flatMap(keys -> values(root, keys).stream())
                .filter(value -> !BoundarySection.isImplied(value, root))
                .toList();
    }

    static List<Section> named(Section tables, List<String> keys) {
        return tables.names().stream().map(name -> tables.section(name, keys)).toList();
    }
}
