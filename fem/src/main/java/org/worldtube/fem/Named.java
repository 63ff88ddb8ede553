package org.worldtube.fem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.worldtube.mesh.BadInputException;

/** What a problem gives to the walls or the regions of a mesh by name, and to all that it does not name. */
record Named<T>(Subject subject, Map<String, T> byName, T otherwise) {
    /** What the names are of, in the words of an error. */
    enum Subject {
        BOUNDARY("boundary", "the boundaries %s share a wall; give only one of them a condition"),
        REGION("region", "the regions %s share cells; give only one of them coefficients");

        private final String noun;
        private final String overlap;

        Subject(String noun, String overlap) {
            this.noun = noun;
            this.overlap = overlap;
        }
    }

    void requireAmong(List<String> known) {
        for (String name : byName.keySet()) {
            if (!known.contains(name)) {
                throw new BadInputException("the mesh has no " + subject.noun + " '" + name + "'; it has " + known);
            }
        }
    }

    /** What a part of the mesh with these names is given. */
    T of(List<String> names) {
        List<String> given = names.stream().filter(byName::containsKey).toList();
        if (given.size() > 1) {
            throw new BadInputException(subject.overlap.replace("%s", given.toString()));
        }
        return given.isEmpty() ? otherwise : byName.getOrDefault(given.get(0), otherwise);
    }

    /** What a part with these names is given, for everywhere. */
    Named<T> only(List<String> names) {
        return new Named<>(subject, Map.of(), of(names));
    }

    Named<T> map(UnaryOperator<T> change) {
        Map<String, T> changed = new LinkedHashMap<>(byName);
        changed.replaceAll((_name, value) -> change.apply(value));
        return new Named<>(subject, changed, change.apply(otherwise));
    }
}
