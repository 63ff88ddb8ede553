package org.worldtube.app.casefile;

import java.util.List;
import java.util.Optional;
import org.worldtube.app.casefile.value.Entry;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.expression.Definitions;
import org.worldtube.app.text.Spelling;
import org.worldtube.fem.StateField;

/**
 * {@code [species.NAME]}, or the one species of a case that names none.
 *
 * @param names those of all species; empty if the case names none
 * @param own its keys, which replace those of {@code [problem]}
 */
record Species(String name, List<String> names, Section own) {
    static final List<String> KEYS = List.of(
            "retardation", "decay", "diffusion", "dispersivity", "initial", "source", "reaction", "exact", "mean");

    private static final int MAX_SPECIES = 50;

    /** A name becomes part of file names. */
    private static final int MAX_LETTERS = 60;

    /** Those of a table that reads data. */
    private static final List<String> DATA_KEYS = List.of("file", "field");

    /** The names that the case gives, in its order. */
    static List<String> names(Section root) {
        Section section = root.openSection("species");
        List<String> names = section.names();
        if (names.size() > MAX_SPECIES) {
            throw section.error(names.get(MAX_SPECIES), "is past the limit of " + MAX_SPECIES + " species");
        }
        for (String name : names) {
            Definitions.faultOfName(name).ifPresent(fault -> {
                throw section.error(name, fault);
            });
            if (root.openSection("define").has(name)
                    || Spelling.match(name, DATA_KEYS).isPresent()) {
                throw section.error(name, "is the name of a definition or a key already");
            }
            if (name.length() > MAX_LETTERS) {
                throw section.error(name, "has a name of over " + MAX_LETTERS + " characters");
            }
        }
        return names;
    }

    static List<Species> all(Section root) {
        List<String> names = names(root);
        return (names.isEmpty() ? List.of(StateField.OWN) : names)
                .stream()
                        .map(name -> new Species(
                                name, names, root.openSection("species").section(name, KEYS)))
                        .toList();
    }

    /** The values that a table by species holds, or any other value itself. */
    static List<Value> parts(Value given, List<String> names) {
        return isBySpecies(given, names) ? List.copyOf(given.members().values()) : List.of(given);
    }

    /** Its own key, or else that of {@code [problem]}. */
    Optional<Value> value(String key, Section problem) {
        return own.value(key).or(() -> problem.value(key));
    }

    /** Its part of a datum that may be a table by species. A plain value is the first one's, and the others get 0. */
    Value part(Value given) {
        Value zero = new Value(given.key(), new Entry(given.entry().origin(), 0.0), given.definitions());
        if (!isBySpecies(given, names)) {
            return names.indexOf(name) > 0 ? zero : given;
        }
        given.members().forEach((written, value) -> {
            if (!names.contains(written)) {
                throw value.error(Spelling.unknown("species", written, names));
            }
        });
        return given.members().getOrDefault(name, zero);
    }

    private static boolean isBySpecies(Value given, List<String> names) {
        return !names.isEmpty()
                && given.isTable()
                && DATA_KEYS.stream().allMatch(key -> given.member(key).isEmpty());
    }
}
