package org.worldtube.app.text;

import java.util.List;
import java.util.stream.IntStream;

/** The names of walls that are worth showing. A wall answers to those of Gmsh's partitions too, which would bury them. */
public final class WallNames {
    private WallNames() {}

    /** Those of all patches, once each. */
    public static List<String> ofAll(List<List<String>> patches) {
        return patches.stream().flatMap(names -> of(names).stream()).distinct().toList();
    }

    /** A patch's names, without a partition's and the number that follows it. */
    public static List<String> of(List<String> names) {
        return IntStream.range(0, names.size())
                .filter(index ->
                        !isOfPartition(names.get(index)) && (index == 0 || !isOfPartition(names.get(index - 1))))
                .mapToObj(names::get)
                .toList();
    }

    private static boolean isOfPartition(String name) {
        return name.startsWith("_part{");
    }
}
