package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.worldtube.app.casefile.field.CaseFields;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.expression.Unsupported;
import org.worldtube.app.text.Spelling;
import org.worldtube.app.text.WallNames;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;

/** {@code [boundary.NAME]}: what holds on each wall. */
final class BoundarySection {
    private static final String DEFAULT = "default";
    private static final String EXACT = "exact";
    private static final String PERIODIC = "periodic";
    static final List<String> KEYS = List.of("value", "flux", "open", "inflow", "transfer", "ambient", PERIODIC);

    private BoundarySection() {}

    /** Whether any walls are joined. It refuses the stretched cells that {@code [adapt]} may ask for. */
    static boolean isPeriodic(Section root, Section adapt) {
        boolean periodic =
                !FieldKeys.values(root.unrecorded(), List.of(PERIODIC)).isEmpty();
        if (periodic
                && adapt.unrecorded().valueOr("strategy", "").entry().text().equalsIgnoreCase("anisotropic")) {
            throw adapt.error(
                    "strategy", "stretched cells cannot follow periodic walls; use \"dorfler\" or \"uniform\"");
        }
        return periodic;
    }

    /** The mesh with its periodic walls joined. */
    static Mesh joined(Section root, Mesh mesh, DomainSection domain) {
        Section walls = walls(root, mesh, domain);
        Mesh joined = mesh;
        for (String name : walls.names()) {
            Section wall = walls.section(name, KEYS);
            if (wall.has(PERIODIC)) {
                Value given = wall.required(PERIODIC);
                if (given.entry().content() instanceof Boolean
                        || name.equals(DEFAULT)
                        || wall.names().size() > 1) {
                    throw given.error(
                            "must stand alone in one wall, and name the other, as in boundary.left.periodic = \"right\"");
                }
                String other = Spelling.match(given.word(), mesh.boundaryNames())
                        .orElseThrow(() -> given.error(unknown(given.word(), mesh, domain)));
                Mesh before = joined;
                joined = given.withContext(() -> before.periodic(name, other));
            }
        }
        return joined;
    }

    private static Section walls(Section root, Mesh mesh, DomainSection domain) {
        List<String> valid = new ArrayList<>(mesh.boundaryNames());
        valid.add(DEFAULT);
        return root.openSection("boundary").matching(valid, (name, _value) -> unknown(name, mesh, domain));
    }

    static void read(Section root, Species species, Problem.Builder problem, Mesh mesh, DomainSection domain) {
        Section section = walls(root, mesh, domain);
        for (String name : section.names()) {
            if (section.section(name, KEYS).has(PERIODIC)) {
                continue;
            }
            Condition condition = condition(root, species, section, name, domain.fields());
            if (name.equals(DEFAULT)) {
                problem.defaultBoundary(condition);
            } else {
                problem.boundary(name, condition);
                section.withContext(name, () -> problem.build().conditionsOn(mesh));
            }
        }
        if (!section.has(DEFAULT) && Manufactured.isAskedFor(root)) {
            section.note(DEFAULT + ".value", EXACT);
        } else if (!section.has(DEFAULT) && domain.isCoast()) {
            shoreDefaults(section, problem, mesh);
        } else if (!section.has(DEFAULT)) {
            section.note(DEFAULT + ".value", "0");
        }
    }

    /** Whether a value asks for the datum that the exact solution implies. */
    static boolean isImplied(Value value, Section root) {
        return Manufactured.isAskedFor(root)
                && value.key().startsWith("boundary.")
                && !value.key().endsWith(".transfer")
                && value.entry().text().strip().equalsIgnoreCase(EXACT);
    }

    private static String unknown(String name, Mesh mesh, DomainSection domain) {
        List<String> shown = new ArrayList<>(WallNames.ofAll(mesh.patches()));
        shown.add(DEFAULT);
        return Unsupported.periodicWalls(name)
                .orElse(Spelling.unknown("boundary", name, shown) + domain.namingAdvice());
    }

    /** Land is sealed, and the sea is open. The stored mesh of a resumed study may have other islands, and no sea. */
    private static void shoreDefaults(Section section, Problem.Builder problem, Mesh mesh) {
        problem.defaultBoundary(Condition.flux(Field.of(0)));
        for (String wall : mesh.boundaryNames()) {
            if (section.has(wall)) {
                continue;
            }
            boolean isSea = wall.equals("sea");
            if (isSea) {
                problem.boundaryIfAny(wall, Condition.open());
            }
            section.note(wall + (isSea ? ".open" : ".flux"), isSea ? "true" : "0");
        }
    }

    private static Condition condition(Section root, Species species, Section walls, String name, CaseFields fields) {
        Section wall = walls.section(name, KEYS);
        if (wall.has("ambient") && !wall.has("transfer")) {
            throw wall.error("ambient", "needs transfer, the speed at which the wall exchanges phi with it");
        }
        BiFunction<Value, Function<Field, Condition>, Condition> with =
                (datum, kind) -> isImplied(datum, root) || isImplied(species.part(datum), root)
                        ? Manufactured.implied(kind.apply(Field.of(0)), root, species, fields)
                        : kind.apply(fields.field(species.part(datum), Value.ANY_SIGN));
        List<Condition> given = new ArrayList<>();
        if (wall.has("open") && wall.flag("open", false)) {
            given.add(Condition.open());
        }
        if (wall.has("value")) {
            given.add(with.apply(wall.required("value"), Condition::value));
        }
        if (wall.has("flux")) {
            given.add(with.apply(wall.required("flux"), Condition::flux));
        }
        if (wall.has("inflow")) {
            given.add(with.apply(wall.required("inflow"), Condition::inflow));
        }
        if (wall.has("transfer")) {
            Field transfer = fields.field(wall.required("transfer"), 0);
            given.add(with.apply(wall.valueOr("ambient", 0.0), ambient -> Condition.transfer(transfer, ambient)));
        }
        if (given.size() != 1) {
            throw walls.error(name, "needs exactly one of value, flux, open = true, inflow and transfer");
        }
        return given.get(0);
    }
}
