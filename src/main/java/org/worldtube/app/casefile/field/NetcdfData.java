package org.worldtube.app.casefile.field;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Settings;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.text.Spelling;
import org.worldtube.data.MeasuredField;
import org.worldtube.data.NetcdfFile;
import org.worldtube.data.Selection;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;

/** {@code { file = "forecast.nc", ... }}: a field or a wind from a NetCDF file. */
final class NetcdfData {
    /** As a number of components: those that the keys ask for, or else a vector's if the file has one. */
    static final int EITHER = 0;

    private static final List<String> KEYS =
            List.of("file", "variable", "variables", "level", "record", "missing", "fill", "axes", BalanceKey.KEY);

    private NetcdfData() {}

    static MeasuredField read(
            Value spec,
            List<Path> files,
            int components,
            Georeference georeference,
            Bounds all,
            Supplier<List<double[]>> vertices) {
        Section keys = Section.of(spec, KEYS, new Settings());
        if (keys.has("variable") && keys.has("variables")) {
            throw keys.error("variable", "gives one field, but a wind needs variables = [\"U\", \"V\"]");
        }
        if (components == 1 && keys.has("variables")) {
            throw keys.error("variables", "is for a wind, but one field is needed here; give variable = \"NAME\"");
        }
        Selection selection = selection(keys, isCoefficient(spec, "source"));

        boolean atStartOnly = isCoefficient(spec, "initial");
        Bounds window =
                atStartOnly ? new Bounds(all.minX(), all.maxX(), all.minY(), all.maxY(), all.minT(), all.minT()) : all;
        MeasuredField field = spec.withContext(() -> {
            try (NetcdfFile data = NetcdfFile.open(files)) {
                boolean vector = components == 2 || (components == EITHER && data.hasVector(selection));
                MeasuredField read = vector
                        ? data.vector(selection, georeference, window)
                        : data.scalar(selection, georeference, window);
                read.requireCovers(vertices.get());
                return read;
            }
        });
        if (field.variesInTime() && all.duration() == 0 && !atStartOnly) {
            throw spec.error("changes with time, which a steady problem cannot use; hold one time with record = 0");
        }
        // A component that is read alone may need "grid", to be taken unturned.
        if (selection.axes().equals(Optional.of(Selection.Axes.EAST_NORTH))
                && field.components().size() == 1) {
            throw keys.error("axes", "is for a wind or a current, but this is one field");
        }
        return field;
    }

    private static boolean isCoefficient(Value spec, String name) {
        return spec.key().endsWith("." + name) && !spec.key().startsWith("define.");
    }

    /** A source that spread into its gaps would add mass. */
    private static Selection selection(Section keys, boolean isSource) {
        List<String> variables = keys.has("variables")
                ? keys.required("variables").list(2, "two names, as in [\"u\", \"v\"]").stream()
                        .map(Value::text)
                        .toList()
                : keys.value("variable").map(Value::text).stream().toList();
        Optional<Selection.Layer> layer = keys.value("level").flatMap(NetcdfData::layer);
        return new Selection(
                variables,
                layer.isPresent() ? OptionalInt.empty() : keys.optionalInteger("level", 0),
                keys.optionalInteger("record", 0),
                keys.value("missing").stream()
                        .flatMap(marks -> marks.oneOrMore().stream())
                        .map(Value::number)
                        .toList(),
                keys.value("fill")
                        .map(fill -> fill.choice(List.of("0", "nearest")).equals("0")
                                ? Selection.Fill.ZERO
                                : Selection.Fill.NEAREST)
                        .or(() -> isSource ? Optional.of(Selection.Fill.ZERO) : Optional.empty()),
                keys.value("axes")
                        .map(axes -> axes.choice(List.of("grid", "east-north")).equals("grid")
                                ? Selection.Axes.GRID
                                : Selection.Axes.EAST_NORTH),
                layer);
    }

    /** Empty for an index, which may be an expression. */
    private static Optional<Selection.Layer> layer(Value level) {
        List<String> names = List.of("surface", "bottom", "mean");
        Optional<String> name = Spelling.match(level.entry().text(), names);
        if (name.isEmpty() && level.entry().text().matches("\\p{Alpha}+")) {
            try {
                level.number();
            } catch (BadInputException undefined) {
                throw level.expected("an index from 0, \"surface\", \"bottom\" or \"mean\"");
            }
        }
        return name.map(known -> Selection.Layer.valueOf(known.toUpperCase(Locale.ROOT)));
    }
}
