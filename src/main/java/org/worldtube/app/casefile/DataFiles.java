package org.worldtube.app.casefile;

import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.worldtube.app.expression.Input;
import org.worldtube.app.text.Spelling;
import org.worldtube.fem.Field;
import org.worldtube.mesh.Bounds;

/** The values of a case that are {@code { file = ... }}: fields from NetCDF files and from tables. */
final class DataFiles {
    private final DomainSection domain;
    private final Path caseFile;
    private final Map<String, String> checksums = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();

    DataFiles(DomainSection domain, Path caseFile) {
        this.domain = domain;
        this.caseFile = caseFile;
    }

    /** Whether a value is a table that does not ask for a field of the domain file. */
    static boolean isFile(Value value) {
        return value.entry().content() instanceof Entry.Table table
                && table.entries().keySet().stream().noneMatch("field"::equalsIgnoreCase);
    }

    /** A scalar, or a vector's two components. None may be below {@code least}. */
    List<Field> fields(Value spec, int components, double least) {
        Path file = path(spec);
        checksums.merge(spec.key(), DomainSection.hash(List.of(file), spec), String::concat);
        Bounds window = domain.window();
        Instant start = domain.georeference().start().orElse(null);
        return TableData.read(spec, file, components, least, start, window.minT(), window.maxT(), notes::add);
    }

    /** A scalar or a vector, whichever its keys ask for. */
    Input input(Value spec) {
        boolean vector = Stream.of("speed", "direction", "columns").anyMatch(key -> has(spec, key));
        return new Input(fields(spec, vector ? 2 : 1, Value.ANY_SIGN), variesInSpace(spec), variesInTime(spec));
    }

    boolean variesInSpace(Value spec) {
        return false;
    }

    boolean variesInTime(Value spec) {
        return true;
    }

    /** Puts a checksum of each key's data among the settings, which a resumed study compares, and returns the notes. */
    List<String> finish(Settings settings) {
        checksums.forEach((key, checksum) -> settings.put(key + ".data_checksum", checksum, true));
        return List.copyOf(notes);
    }

    private static boolean has(Value spec, String key) {
        return Spelling.match(key, new Section(spec, new Settings()).names()).isPresent();
    }

    private Path path(Value spec) {
        Section keys = new Section(spec, new Settings());
        String key = Spelling.match("file", keys.names())
                .orElseThrow(
                        () -> spec.error("needs file = \"PATH\", or field = \"NAME\" for data of the domain file"));
        return DomainSection.resolve(keys.required(key), caseFile);
    }
}
