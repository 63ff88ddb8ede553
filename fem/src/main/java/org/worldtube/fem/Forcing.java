package org.worldtube.fem;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/**
 * What a problem has beside its coefficients: its releases, wells and walls, each made to refuse bad values.
 *
 * @param optional the walls with a condition that a mesh need not have
 */
record Forcing(
        Map<String, Release> releases,
        Map<String, Well> wells,
        Map<String, Condition> conditions,
        Set<String> optional,
        Condition otherwise) {
    private static final Condition PERIODIC = new Condition(Condition.Kind.PERIODIC, Field.of(0));

    /** The same as a problem's builder collects it. */
    static final class Builder {
        private static final Condition ZERO = Condition.value(Field.of(0));

        final Map<String, Release> releases = new LinkedHashMap<>();
        final Map<String, Well> wells = new LinkedHashMap<>();
        final Map<String, Condition> conditions = new LinkedHashMap<>();
        final Set<String> optional = new HashSet<>();
        Condition otherwise = ZERO;

        boolean isEmpty() {
            return releases.isEmpty() && wells.isEmpty() && conditions.isEmpty() && otherwise.equals(ZERO);
        }

        Forcing build() {
            return new Forcing(
                    mapped(releases, (name, release) -> release.checked(name)),
                    mapped(wells, (name, well) -> well.checked(name)),
                    mapped(conditions, (name, condition) -> condition.checked(name)),
                    Set.copyOf(optional),
                    otherwise.checked("default"));
        }
    }

    Forcing afterTheStart() {
        return new Forcing(
                mapped(releases, (_name, release) -> release.afterTheStart()), wells, conditions, optional, otherwise);
    }

    void requireSteady() {
        releases.forEach((name, release) -> {
            if (release.mass() != 0) {
                throw new BadInputException("release " + name + " sets a mass free at the start, which a steady"
                        + " problem does not have; give it a rate");
            }
        });
    }

    List<Condition> on(Mesh mesh) {
        Set<String> required = new LinkedHashSet<>(conditions.keySet());
        required.removeAll(optional);
        Named.requireAmong("boundary", required, mesh.boundaryNames());
        return IntStream.range(0, mesh.patches().size())
                .mapToObj(patch -> {
                    List<String> names = mesh.patches().get(patch);
                    Condition wall = Named.condition(names, conditions, mesh.isPeriodic(patch) ? PERIODIC : otherwise);
                    if (mesh.isPeriodic(patch) != (wall.kind() == Condition.Kind.PERIODIC)) {
                        throw new BadInputException(
                                "the wall " + names + " must either be joined to another or have a condition");
                    }
                    return wall;
                })
                .toList();
    }

    List<String> wallNamesOn(Mesh mesh) {
        return mesh.patches().stream()
                .map(names -> names.stream()
                        .filter(conditions::containsKey)
                        .findFirst()
                        .orElse(names.isEmpty() ? "default" : names.get(0)))
                .toList();
    }

    private static <T> Map<String, T> mapped(Map<String, T> given, BiFunction<String, T, T> change) {
        Map<String, T> copy = new LinkedHashMap<>(given);
        copy.replaceAll(change);
        return Collections.unmodifiableMap(copy);
    }
}
