package org.worldtube.mesh.internal.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Numbers the distinct lists of names of boundary patches, or of regions. */
public final class Patches {
    private final List<List<String>> names = new ArrayList<>();
    private final Map<List<String>, Integer> numbers = new HashMap<>();

    /** The names that a boundary marker stands for: its number, or none if it is 0. */
    public static List<String> namesOf(int marker) {
        return marker == 0 ? List.of() : List.of(Integer.toString(marker));
    }

    public int numberOf(List<String> patchNames) {
        if (numbers.putIfAbsent(patchNames, names.size()) == null) {
            names.add(patchNames);
        }
        return numbers.getOrDefault(patchNames, 0);
    }

    /** The number of the list that has the names of both. */
    public int numberOfUnion(int first, int second) {
        return numberOf(Stream.concat(names.get(first).stream(), names.get(second).stream())
                .distinct()
                .toList());
    }

    public List<List<String>> names() {
        return List.copyOf(names);
    }

    /** Renumbers the tags that are not negative so that only patches in use remain, and returns their names. */
    public static List<List<String>> keepUsed(int[] tags, List<List<String>> all) {
        Patches used = new Patches();
        int[] renumbered = new int[all.size()];
        Arrays.fill(renumbered, -1);
        for (int index = 0; index < tags.length; index++) {
            int old = tags[index];
            if (old >= 0) {
                renumbered[old] = renumbered[old] < 0 ? used.numberOf(all.get(old)) : renumbered[old];
                tags[index] = renumbered[old];
            }
        }
        return used.names();
    }
}
