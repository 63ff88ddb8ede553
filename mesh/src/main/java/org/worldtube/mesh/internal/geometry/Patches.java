package org.worldtube.mesh.internal.geometry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each distinct list of names a patch number. */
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

    public List<List<String>> names() {
        return List.copyOf(names);
    }

    /** Renumbers the tags that are not negative so that only patches in use remain, and returns their names. */
    public static List<List<String>> keepUsed(int[] tags, List<List<String>> all) {
        Patches used = new Patches();
        for (int index = 0; index < tags.length; index++) {
            if (tags[index] >= 0) {
                tags[index] = used.numberOf(all.get(tags[index]));
            }
        }
        return used.names();
    }
}
