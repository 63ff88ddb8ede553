package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
    static final List<String> KEYS = List.of("value", "flux", "open", "inflow", "transfer", "ambient");

    private BoundarySection() {}

    /** Completes the problem. */
    static Problem read(Section section, Problem.Builder problem, Mesh mesh, DomainSection domain) {
        List<String> valid = new ArrayList<>(mesh.boundaryNames());
        valid.add(DEFAULT);
        Set<String> given = new HashSet<>();
        for (String written : section.names()) {
            Optional<String> name = Spelling.match(written, valid);
            if (name.isEmpty()) {
                List<String> shown = new ArrayList<>(WallNames.ofAll(mesh.patches()));
                shown.add(DEFAULT);
                throw section.error(
                        written,
                        Unsupported.periodicWalls(written)
                                .orElse(Spelling.unknown("boundary", written, shown) + domain.namingAdvice()));
            }
            if (!given.add(name.get())) {
                throw section.error(written, "is given twice");
            }
            Condition condition =
                    condition(section.section(written, name.get(), KEYS), section, written, domain.fields());
            if (name.get().equals(DEFAULT)) {
                problem.defaultBoundary(condition);
            } else {
                problem.boundary(name.get(), condition);
                section.withContext(written, () -> problem.build().conditionsOn(mesh));
            }
        }
        if (!given.contains(DEFAULT) && domain.isCoast()) {
            shoreDefaults(
                    section,
                    problem,
                    mesh.boundaryNames().stream()
                            .filter(name -> !given.contains(name))
                            .toList());
        } else if (!given.contains(DEFAULT)) {
            section.note(DEFAULT + ".value", "0");
        }
        return problem.build();
    }

    /** Land is sealed, and the sea is open. The stored mesh of a resumed study may have other islands than this one. */
    private static void shoreDefaults(Section section, Problem.Builder problem, List<String> walls) {
        problem.defaultBoundary(Condition.flux(Field.of(0)));
        for (String wall : walls) {
            boolean isSea = wall.equals("sea");
            if (isSea) {
                problem.boundary(wall, Condition.open());
            }
            section.note(wall + (isSea ? ".open" : ".flux"), isSea ? "true" : "0");
        }
    }

    private static Condition condition(Section wall, Section walls, String name, CaseFields fields) {
        if (wall.has("ambient") && !wall.has("transfer")) {
            throw wall.error("ambient", "needs transfer, the speed at which the wall exchanges phi with it");
        }
        List<Condition> given = new ArrayList<>();
        if (wall.has("open") && wall.flag("open", false)) {
            given.add(Condition.open());
        }
        if (wall.has("value")) {
            given.add(Condition.value(fields.field(wall.required("value"), Value.ANY_SIGN)));
        }
        if (wall.has("flux")) {
            given.add(Condition.flux(fields.field(wall.required("flux"), Value.ANY_SIGN)));
        }
        if (wall.has("inflow")) {
            given.add(Condition.inflow(fields.field(wall.required("inflow"), Value.ANY_SIGN)));
        }
        if (wall.has("transfer")) {
            given.add(Condition.transfer(
                    fields.field(wall.required("transfer"), 0),
                    fields.field(wall.valueOr("ambient", 0.0), Value.ANY_SIGN)));
        }
        if (given.size() != 1) {
            throw walls.error(name, "needs exactly one of value, flux, open = true, inflow and transfer");
        }
        return given.get(0);
    }
}
