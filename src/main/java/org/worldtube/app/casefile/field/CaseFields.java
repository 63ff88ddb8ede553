package org.worldtube.app.casefile.field;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.casefile.value.Checksums;
import org.worldtube.app.casefile.value.FileNames;
import org.worldtube.app.casefile.value.Settings;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.expression.ExpressionText;
import org.worldtube.app.expression.InputField;
import org.worldtube.data.MeasuredField;
import org.worldtube.data.NetcdfFile;
import org.worldtube.data.table.PiecewiseLinear;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.io.Domain;

/** Turns the values of a case into fields: numbers, expressions, {@code { file = ... }} and {@code { field = name }}. */
public final class CaseFields {
    private record Use(String key, String text) {}

    private final Path caseFile;
    private final @Nullable Domain domainFile;
    private final Georeference georeference;
    private final Supplier<Bounds> window;
    private final Supplier<List<double[]>> vertices;
    private final Map<Use, MeasuredField> grids = new LinkedHashMap<>();
    private final Map<String, List<Field>> measured = new LinkedHashMap<>();
    /** A key has several if it is a list. */
    private final Map<String, Set<Checksums>> checksums = new LinkedHashMap<>();

    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Value> files = new ArrayList<>();

    /** The data of a file must cover the domain's {@code vertices}, and the time of the {@code window} around them. */
    public CaseFields(
            Path caseFile,
            @Nullable Domain domainFile,
            Georeference georeference,
            Supplier<Bounds> window,
            Supplier<List<double[]>> vertices) {
        this.caseFile = caseFile;
        this.domainFile = domainFile;
        this.georeference = georeference;
        this.window = window;
        this.vertices = vertices;
    }

    public Georeference georeference() {
        return georeference;
    }

    /** A scalar, which may not be below {@code least}. */
    public Field field(Value value, double least) {
        return value.isTable() ? fields(value, 1, least).get(0) : value.field(least);
    }

    /** The same, but an expression may use species. */
    Field coefficient(Value value, double least) {
        return value.isTable() ? field(value, least) : value.definitions().coefficient(value.source(), least);
    }

    /** A scalar, or a vector's two components, from a value that is a table. */
    List<Field> fields(Value spec, int components, double least) {
        if (!spec.isFile()) {
            return MeasuredData.fields(domainFile, spec.fieldName(), components, least);
        }
        files.add(spec);
        List<Field> fields = isNetcdf(spec)
                ? gridded(spec, components, least)
                : table(spec, paths(spec).get(0), components, least);
        if (!spec.key().startsWith("problem.") && !spec.key().startsWith("region.")) {
            measured.put(spec.key(), fields);
        }
        return fields;
    }

    /** A scalar or a vector, whichever the keys of a table ask for, for expressions to use. */
    public InputField input(Value spec) {
        if (!spec.isFile()) {
            return MeasuredData.input(domainFile, spec.fieldName());
        }
        int components = isNetcdf(spec)
                ? netcdf(spec, NetcdfData.EITHER).components().size()
                : Stream.of("speed", "direction", "columns", "variables")
                                .anyMatch(key -> spec.member(key).isPresent())
                        ? 2
                        : 1;
        return new InputField(
                spec.key(), fields(spec, components, Value.ANY_SIGN), variesInSpace(spec), variesInTime(spec));
    }

    /** A field that was read from a value, for expressions to use. */
    public InputField input(Value value, Field field) {
        boolean uniform = field instanceof PiecewiseLinear
                || (value.isFile() && georeference.projection().isEmpty() && !variesInSpace(value));
        return new InputField(value.key(), List.of(field), !uniform, variesInTime(value));
    }

    public boolean variesInSpace(Value spec) {
        return spec.isFile()
                ? known(spec).map(MeasuredField::variesInSpace).orElse(false)
                : spec.definitions().usesPlace(spec.source());
    }

    /** Whether a field, or one in a list of them, has t in its expression or steps in its data. */
    public boolean variesInTime(Value value) {
        if (value.isList()) {
            return value.list().stream().anyMatch(this::variesInTime);
        }
        if (value.isFile()) {
            return known(value).map(MeasuredField::variesInTime).orElse(true);
        }
        return value.isTable()
                ? MeasuredData.variesInTime(domainFile, value.fieldName())
                : value.definitions().usesTime(value.source());
    }

    /** The fields of definitions, walls and releases, by their keys. */
    public Map<String, List<Field>> measured() {
        return Collections.unmodifiableMap(measured);
    }

    /** The values so far that name files. */
    List<Value> files() {
        return files;
    }

    Collection<MeasuredField> gridded() {
        return grids.values();
    }

    /** Puts a checksum of each key's data among the settings, which a resumed study compares, and returns the notes. */
    public List<String> finish(Settings settings, Mesh mesh, Problem problem) {
        checksums.forEach((key, checksum) -> settings.put(key + Settings.DATA_HASH, Checksums.text(checksum), true));
        if (!grids.isEmpty()) {
            DataGaps gaps = new DataGaps(problem, mesh);
            grids.forEach((use, field) -> Stream.concat(field.notes().stream(), gaps.of(field).stream())
                    .forEach(note -> notes.add(use.key() + ": " + note)));
        }
        return List.copyOf(notes);
    }

    private List<Field> table(Value spec, Path file, int components, double least) {
        Bounds window = this.window.get();
        Instant start = georeference.start().orElse(null);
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
        MeasuredField field = grids.computeIfAbsent(
                use, absent -> NetcdfData.read(spec, paths(spec), components, georeference, window.get(), vertices));
        if (components != NetcdfData.EITHER && field.components().size() != components) {
            // It was read to answer a question, before its use was known.
            grids.remove(use);
            return netcdf(spec, components);
        }
        return field;
    }

    /** Empty for a table, which varies in time alone. */
    private Optional<MeasuredField> known(Value spec) {
        return isNetcdf(spec) ? Optional.of(netcdf(spec, NetcdfData.EITHER)) : Optional.empty();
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
        InputField input = new InputField(spec.key(), field.components(), field.variesInSpace(), field.variesInTime());
        return List.of(spec.definitions().field(input, new ExpressionText("", spec.place()), least));
    }

    /** Only NetCDF files are joined. */
    private boolean isNetcdf(Value spec) {
        List<Path> paths = paths(spec);
        return paths.size() > 1 || NetcdfFile.isNetcdf(paths.get(0));
    }

    private List<Path> paths(Value spec) {
        Value name = spec.member("file")
                .orElseThrow(
                        () -> spec.error("needs file = \"PATH\", or field = \"NAME\" for data of the domain file"));
        return FileNames.of(name, caseFile);
    }
}
