package org.worldtube.app.casefile;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.worldtube.app.expression.Input;
import org.worldtube.app.expression.Source;
import org.worldtube.data.MeasuredField;
import org.worldtube.data.NetcdfFile;
import org.worldtube.data.table.PiecewiseLinear;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/** The values of a case that are {@code { file = ... }}: fields from NetCDF files and from tables. */
final class DataFiles {
    private record Use(String key, String text) {}

    private final DomainSection domain;
    private final Path caseFile;
    private final Map<Use, MeasuredField> grids = new LinkedHashMap<>();
    private final Map<String, List<Field>> measured = new LinkedHashMap<>();
    /** A key has several if it is a list. */
    private final Map<String, Set<Checksums>> checksums = new LinkedHashMap<>();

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
        List<Field> fields =
                NetcdfFile.isNetcdf(file) ? gridded(spec, components, least) : table(spec, file, components, least);
        if (!spec.key().startsWith("problem.") && !spec.key().startsWith("region.")) {
            measured.put(spec.key(), fields);
        }
        return fields;
    }

    /** A scalar or a vector, whichever its keys ask for. */
    Input input(Value spec) {
        int components = NetcdfFile.isNetcdf(path(spec))
                ? netcdf(spec, NetcdfData.EITHER).components().size()
                : Stream.of("speed", "direction", "columns", "variables")
                                .anyMatch(key -> spec.member(key).isPresent())
                        ? 2
                        : 1;
        return new Input(fields(spec, components, Value.ANY_SIGN), variesInSpace(spec), variesInTime(spec));
    }

    boolean variesInSpace(Value spec) {
        return known(spec).map(MeasuredField::variesInSpace).orElse(false);
    }

    boolean variesInTime(Value spec) {
        return known(spec).map(MeasuredField::variesInTime).orElse(true);
    }

    /** The fields of definitions, walls and releases, by their keys. */
    Map<String, List<Field>> measured() {
        return Collections.unmodifiableMap(measured);
    }

    /** Puts a checksum of each key's data among the settings, which a resumed study compares, and returns the notes. */
    List<String> finish(Settings settings, Mesh mesh, Problem problem) {
        checksums.forEach((key, checksum) -> settings.put(key + Settings.DATA_HASH, Checksums.text(checksum), true));
        if (!grids.isEmpty()) {
            DataGaps gaps = new DataGaps(problem, mesh);
            grids.forEach((use, field) -> Stream.concat(field.notes().stream(), gaps.of(field).stream())
                    .forEach(note -> notes.add(use.key() + ": " + note)));
        }
        return List.copyOf(notes);
    }

    private List<Field> table(Value spec, Path file, int components, double least) {
        Bounds window = domain.window();
        Instant start = domain.georeference().start().orElse(null);
        List<Field> fields =
                TableData.read(spec, file, components, least, start, window.minT(), window.maxT(), notes::add);
        // Only now, so that a file past the limit of size is not read to its end.
        String read = fields.stream()
                .map(field -> ((PiecewiseLinear) field).checksum(window.minT(), window.maxT()))
                .collect(Collectors.joining());
        addChecksum(spec, new Checksums(read, Checksums.ofBytes(List.of(file), spec)));
        return fields;
    }

    /** A case asks about a value several times, and the file is read for it once. */
    private MeasuredField netcdf(Value spec, int components) {
        Use use = new Use(spec.key(), spec.entry().text());
        MeasuredField field =
                grids.computeIfAbsent(use, absent -> NetcdfData.read(spec, path(spec), components, domain));
        if (components != NetcdfData.EITHER && field.components().size() != components) {
            // It was read to answer a question, before its use was known.
            grids.remove(use);
            return netcdf(spec, components);
        }
        return field;
    }

    /** Empty for a table, which varies in time alone. */
    private Optional<MeasuredField> known(Value spec) {
        return NetcdfFile.isNetcdf(path(spec)) ? Optional.of(netcdf(spec, NetcdfData.EITHER)) : Optional.empty();
    }

    private void addChecksum(Value spec, Checksums checksum) {
        checksums.computeIfAbsent(spec.key(), key -> new LinkedHashSet<>()).add(checksum);
    }

    /** The window may reach beyond the domain, to land with a depth below 0, so values are checked as they are used. */
    private List<Field> gridded(Value spec, int components, double least) {
        MeasuredField field = netcdf(spec, components);
        addChecksum(spec, new Checksums(field.checksum(), field.checksum()));
        if (least == Value.ANY_SIGN) {
            return field.components();
        }
        Input input = new Input(field.components(), field.variesInSpace(), field.variesInTime());
        return List.of(spec.definitions().field(input, new Source("", spec.place()), least));
    }

    private Path path(Value spec) {
        Value name = spec.member("file")
                .orElseThrow(
                        () -> spec.error("needs file = \"PATH\", or field = \"NAME\" for data of the domain file"));
        return DomainSection.resolve(name, caseFile);
    }
}
