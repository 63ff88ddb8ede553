package org.worldtube.mesh.internal.format;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.coast.Feature;
import org.worldtube.mesh.internal.format.input.SourceFile;
import org.worldtube.support.internal.Excerpts;
import org.worldtube.support.internal.TextDecoding;

/**
 * The features of a GeoJSON file that have an area.
 *
 * @param notes what the user should know about how it was understood
 */
public record GeoJsonFile(Path path, List<Feature> features, List<String> notes) {
    private static final List<String> EXTENSIONS = List.of(".geojson", ".json");
    private static final long MAX_BYTES = 200_000_000;

    /** Whether its name is that of such a file. */
    public static boolean isOne(Path path) {
        return EXTENSIONS.contains(new SourceFile(path).extension());
    }

    /**
     * Unless its coordinates are to be degrees, it may name any system for them.
     *
     * @param wanted names of features, which tell the code page if the file is not Unicode
     */
    public static GeoJsonFile read(Path path, boolean inDegrees, List<String> wanted) {
        long size = path.toFile().length();
        if (size > MAX_BYTES) {
            throw new BadInputException(path + ": it has " + size + " bytes; the limit for GeoJSON is 200 MB");
        }
        byte[] bytes = new SourceFile(path).open().bytes();
        List<String> quoted = wanted.stream()
                .filter(name -> name.chars().anyMatch(letter -> letter > '~'))
                .map(name -> '"' + name + '"')
                .toList();
        Charset page = TextDecoding.charset(bytes, quoted);
        String text = new String(bytes, page);
        if (page.equals(StandardCharsets.UTF_8)) {
            return new GeoJsonFile(path, features(path, text, inDegrees), List.of());
        }
        String note = "it is not UTF-8, and is read as " + page + "; if that garbles its names, save it as UTF-8";
        try {
            return new GeoJsonFile(path, features(path, text, inDegrees), List.of(path + ": " + note));
        } catch (BadInputException refusal) {
            // In the code pages of East Asia, half of a letter may read as a backslash.
            throw new BadInputException(refusal.getMessage() + " (" + note + ")", refusal);
        }
    }

    /** Gson counts lines by line feeds, and a carriage return alone is no part of a string. */
    private static List<Feature> features(Path path, String text, boolean inDegrees) {
        return new GeoJsonReader(path.toString(), text.contains("\n") ? text : text.replace('\r', '\n'), inDegrees)
                .features();
    }

    /** The distinct names, in the order of the file. */
    public List<String> names() {
        return features.stream()
                .map(Feature::name)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** Those with these names, or else with such an id or property; {@code *} stands for all. */
    public List<Feature> pick(List<String> wanted) {
        if (wanted.isEmpty() && names().size() > 1) {
            throw new BadInputException(path + ": it has several features; pick one or a list with domain.feature, or"
                    + " all with \"*\"; worldtube mesh lists them. They are " + listed());
        }
        if (wanted.isEmpty() || wanted.contains("*")) {
            return features;
        }
        List<Feature> picked = new ArrayList<>();
        for (String name : wanted) {
            List<Feature> found = where(feature -> feature.name().equals(name));
            found = found.isEmpty() ? where(feature -> isAlike(feature.name(), name)) : found;
            found = found.isEmpty()
                    ? where(feature -> feature.labels().stream().anyMatch(label -> isAlike(label, name)))
                    : found;
            if (found.isEmpty()) {
                throw new BadInputException(path + ": no feature with an area is named " + Excerpts.quoted(name)
                        + (names().isEmpty() ? "; none has a name" : "; there are " + listed()));
            }
            picked.addAll(found);
        }
        return picked;
    }

    private static boolean isAlike(String one, String other) {
        return TextDecoding.plain(one)
                .strip()
                .equalsIgnoreCase(TextDecoding.plain(other).strip());
    }

    private List<Feature> where(Predicate<Feature> test) {
        return features.stream().filter(test).toList();
    }

    private String listed() {
        return Excerpts.listed(names().stream().map(Excerpts::quoted).toList())
                + notes.stream().map(note -> " (" + note + ")").collect(Collectors.joining());
    }
}
