package org.worldtube.fem;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.worldtube.mesh.BadInputException;

/** Finds what a problem gives by name to a wall or a region, which may answer to several names. */
final class Named {
    private Named() {}

    static void requireAmong(String noun, Set<String> given, List<String> known) {
        for (String name : given) {
            if (!known.contains(name)) {
                throw new BadInputException("the mesh has no " + noun + " '" + name + "'; it has " + known);
            }
        }
    }

    static Condition condition(List<String> names, Map<String, Condition> byName, Condition otherwise) {
        List<String> given = names.stream().filter(byName::containsKey).toList();
        if (given.size() > 1) {
            throw new BadInputException("the boundaries " + given + " share a wall; give only one of them a condition");
        }
        return given.isEmpty() ? otherwise : byName.getOrDefault(given.get(0), otherwise);
    }

    static Map<Coefficient, Field> coefficients(
            List<String> names, Map<String, Map<Coefficient, Field>> byName, Map<Coefficient, Field> otherwise) {
        Map<Coefficient, Field> fields = new EnumMap<>(otherwise);
        List<String> given = names.stream().filter(byName::containsKey).toList();
        if (!given.isEmpty()
                && fields.get(Coefficient.SOURCE) instanceof CheckedField source
                && source.field() instanceof RegionalField regional) {
            fields.put(
                    Coefficient.SOURCE,
                    CheckedField.finite(source.name(), regional.inRegions().apply(given)));
        }
        Map<Coefficient, String> setBy = new EnumMap<>(Coefficient.class);
        for (String name : names) {
            byName.getOrDefault(name, Map.of()).forEach((coefficient, field) -> {
                String earlier = setBy.put(coefficient, name);
                if (earlier != null) {
                    throw new BadInputException("the regions " + List.of(earlier, name) + " share cells, and both set "
                            + coefficient.title() + "; set it in only one of them");
                }
                fields.put(coefficient, field);
            });
        }
        return fields;
    }
}
