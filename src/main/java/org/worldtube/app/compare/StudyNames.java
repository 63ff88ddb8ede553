package org.worldtube.app.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.worldtube.app.text.Spelling;

/** Names that tell studies apart. */
final class StudyNames {
    /** A name has more keys only where it needs them to differ from another. */
    private static final int USUAL_KEYS = 3;

    private StudyNames() {}

    /** By the settings that differ, and by the folder where those do not suffice. A study without settings has an empty map. */
    static List<String> of(List<Path> folders, List<Map<String, String>> settings) {
        List<Map<String, String>> known =
                settings.stream().filter(own -> !own.isEmpty()).toList();
        List<String> keys = new ArrayList<>();
        // A key that only some studies have is, as a rule, an option of what another key chose.
        known.stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .filter(key -> !key.matches("(?s)(output|units)\\..*|.*\\.(sha256|data_checksum)")
                        && kinds(known, List.of(key)) > 1)
                .sorted(Comparator.comparing(key -> !known.stream().allMatch(own -> own.containsKey(key))))
                .forEachOrdered(key -> {
                    long before = kinds(known, keys);
                    keys.add(key);
                    if (kinds(known, keys) == before
                            && (keys.size() > USUAL_KEYS || !known.stream().allMatch(own -> own.containsKey(key)))) {
                        keys.remove(key);
                    }
                });
        List<String> names = settings.stream().map(own -> joined(keys, own)).toList();
        return IntStream.range(0, names.size())
                .mapToObj(index -> names.get(index).isEmpty()
                        ? ending(folders.get(index), folders)
                        : names.get(index)
                                + (Collections.frequency(names, names.get(index)) > 1
                                        ? " (" + ending(folders.get(index), folders) + ")"
                                        : ""))
                .toList();
    }

    /** As in {@code degree=2, kind=schur}. */
    static String joined(List<String> keys, Map<String, String> values) {
        return keys.stream()
                .filter(values::containsKey)
                .map(key -> brief(key, keys) + "=" + Spelling.shortened(Objects.requireNonNull(values.get(key))))
                .collect(Collectors.joining(", "));
    }

    /** Without its section, if no other key ends alike. */
    static String brief(String key, Collection<String> keys) {
        String rest = key.substring(key.indexOf('.') + 1);
        return keys.stream().filter(other -> other.endsWith("." + rest)).count() > 1 ? key : rest;
    }

    private static long kinds(List<Map<String, String>> settings, List<String> keys) {
        return settings.stream()
                .map(own -> keys.stream().map(own::get).toList())
                .distinct()
                .count();
    }

    /** The shortest end of a folder's path that tells it from the others. */
    private static String ending(Path folder, List<Path> all) {
        for (int start = folder.getNameCount() - 1; start >= 0; start--) {
            Path end = folder.subpath(start, folder.getNameCount());
            if (all.stream().noneMatch(other -> !other.equals(folder) && other.endsWith(end))) {
                return end.toString();
            }
        }
        return folder.toString();
    }
}
