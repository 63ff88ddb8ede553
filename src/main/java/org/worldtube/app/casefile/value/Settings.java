package org.worldtube.app.casefile.value;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.text.Spelling;

/** Collects the keys in effect while a case is read. */
public final class Settings {
    public static final List<String> SECTIONS = List.of(
            "define",
            "problem",
            "species",
            "region",
            "release",
            "well",
            "domain",
            "boundary",
            "method",
            "solver",
            "adapt",
            "output",
            "units");

    /** The end of a key that holds {@link Checksums} of data. */
    public static final String DATA_HASH = ".data_checksum";

    private static final List<String> DEFINING = SECTIONS.subList(0, SECTIONS.indexOf("solver"));
    private static final String FILE = "domain.file";
    private static final String FILE_HASH = "domain.sha256";
    /** A checkpoint brings its own mesh, and one of format 1 does not tell which of these were defaults. */
    private static final List<String> RESOLUTION = List.of("domain.cells", "domain.size", "domain.layers");

    private static final int SHA256_DIGITS = 64;
    /** Only that of a value with one file: in a list, the paths also tell which items share a checksum. */
    private static final Pattern DATA_PATH = Pattern.compile("(?i)^(\\{ (?:.*, )?file = )\"[^\"]*\"");

    private static final Pattern BLANKS = Pattern.compile("(\\{[^{}]*})|[\\p{javaWhitespace}\\p{Z}]+");

    private final Map<String, String> texts = new LinkedHashMap<>();
    private final Set<String> written = new HashSet<>(Set.of(FILE_HASH));

    public void put(String key, String text, boolean isWritten) {
        texts.put(key, text);
        if (isWritten) {
            written.add(key);
        }
    }

    public Map<String, String> all() {
        Map<String, String> all = new LinkedHashMap<>();
        for (String section : SECTIONS) {
            for (Map.Entry<String, String> setting : texts.entrySet()) {
                if (setting.getKey().startsWith(section + ".")) {
                    all.put(setting.getKey(), setting.getValue());
                }
            }
        }
        return Collections.unmodifiableMap(all);
    }

    /** What the user wrote of the problem, the mesh and the method. A file counts by what is read of it. */
    public Map<String, String> defining() {
        Map<String, String> defining = new LinkedHashMap<>();
        for (Map.Entry<String, String> setting : all().entrySet()) {
            String key = setting.getKey();
            if (written.contains(key) && !key.equals(FILE) && DEFINING.contains(key.substring(0, key.indexOf('.')))) {
                defining.put(
                        key, isHash(key) ? Checksums.parts(setting.getValue()).get(0) : setting.getValue());
            }
        }
        return Collections.unmodifiableMap(defining);
    }

    /** How a case differs from a stored one. A key that is a default in both does not, whatever its value. */
    public static List<String> changes(
            Map<String, String> before, Set<String> writtenBefore, Map<String, String> now, Set<String> writtenNow) {
        Set<String> keys = new LinkedHashSet<>(writtenNow);
        writtenBefore.stream().filter(key -> !RESOLUTION.contains(key)).forEach(keys::add);
        return changes(keys, before, now);
    }

    /** How a case differs from a stored one in anything but its output. A default that was not stored does not count. */
    public static List<String> differences(
            Map<String, String> before, Map<String, String> now, Set<String> writtenNow) {
        Set<String> keys = new LinkedHashSet<>(writtenNow);
        keys.addAll(before.keySet());
        keys.removeIf(key -> key.equals(FILE) || key.startsWith("output.") || key.startsWith("units."));
        return changes(keys, before, now);
    }

    private static List<String> changes(Set<String> keys, Map<String, String> before, Map<String, String> now) {
        return keys.stream()
                .map(key -> key.equals(FILE_HASH) && lacksShoreChecksum(before, now) ? FILE : key)
                .filter(key -> !isSame(key, before.get(key), now.get(key)))
                .map(key -> key + " was " + value(before, key) + " and is now " + value(now, key))
                .toList();
    }

    /** Earlier releases hashed a NetCDF file's shore in a random order, so only the file's name can be compared. */
    public static boolean lacksShoreChecksum(Map<String, String> before, Map<String, String> now) {
        return before.getOrDefault(FILE_HASH, "").length() == SHA256_DIGITS
                && now.containsKey(FILE_HASH)
                && Checksums.parts(now.get(FILE_HASH)).size() == 1;
    }

    private static boolean isSame(String key, @Nullable String before, @Nullable String now) {
        if (before == null || now == null) {
            return Objects.equals(before, now);
        }
        return isHash(key)
                ? !Collections.disjoint(Checksums.parts(before), Checksums.parts(now))
                : essence(before).equals(essence(now));
    }

    private static boolean isHash(String key) {
        return key.equals(FILE_HASH) || key.endsWith(DATA_HASH);
    }

    /** No valid expression has blanks within a name or a number. In braces they are part of a column's name. */
    private static String essence(String value) {
        return BLANKS.matcher(DATA_PATH.matcher(value).replaceFirst("$1")).replaceAll("$1");
    }

    private static String value(Map<String, String> settings, String key) {
        return Spelling.shortened(settings.getOrDefault(key, "not set"));
    }
}
