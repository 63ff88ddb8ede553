package org.worldtube.app.casefile.field;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Settings;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.data.table.TableOptions;
import org.worldtube.data.table.TimeTable;
import org.worldtube.fem.Field;

/** {@code { file = "table.csv", ... }}: a field or a wind from a table in time. */
final class TableData {
    private static final List<String> KEYS = List.of(
            "file",
            "column",
            "columns",
            "variable",
            "variables",
            "speed",
            "direction",
            "towards",
            "units",
            "time",
            "time_units",
            "date_order",
            "time_zone",
            "decimal",
            "missing",
            "max_gap",
            "interpolation",
            BalanceKey.KEY);

    private static final List<String> OF_A_WIND = List.of("columns", "variables", "speed", "direction", "towards");

    private final Section keys;
    private final TimeTable.Span span;

    /** The keys that choose columns, which may be spelled as for a NetCDF file. */
    private final String column;

    private final String columns;

    private TableData(Section keys, TimeTable.Span span) {
        for (String plural : List.of("", "s")) {
            if (keys.has("variable" + plural) && keys.has("column" + plural)) {
                throw keys.error("variable" + plural, "means the same as column" + plural + "; give one of them");
            }
        }
        column = keys.has("variable") ? "variable" : "column";
        columns = keys.has("variables") ? "variables" : "columns";
        this.keys = keys;
        this.span = span;
    }

    /**
     * One field, or the east and north components of a wind, from {@code from} to {@code to}.
     *
     * @param start the instant at which t is 0
     */
    static List<Field> read(
            Value spec,
            Path file,
            int components,
            double least,
            @Nullable Instant start,
            double from,
            double to,
            Consumer<String> notes) {
        TableData data = new TableData(Section.of(spec, KEYS, new Settings()), new TimeTable.Span(start, from, to));
        if (to <= from) {
            throw spec.error("is a table in time, which a steady problem cannot use");
        }
        Function<TimeTable, List<Field>> choice = components == 2 ? data.wind() : data.scalar(least);
        TableOptions options = data.options().notes(notes);
        return spec.withContext(() -> choice.apply(TimeTable.read(file, options)));
    }

    private Function<TimeTable, List<Field>> scalar(double least) {
        keys.refuse(OF_A_WIND, "is for a wind, but one field is needed here; give column");
        Optional<String> name = keys.value(column).map(Value::word);
        return table ->
                List.of(name.isPresent() ? table.column(name.get(), least, span) : table.onlyColumn(least, span));
    }

    private Function<TimeTable, List<Field>> wind() {
        keys.refuse(
                List.of(column), "gives one field, but a wind needs speed and direction, or columns = [east, north]");
        if (keys.has(columns)) {
            keys.refuse(
                    List.of("speed", "direction", "towards"),
                    "cannot be given with columns, which are a wind's components");
            List<String> names = keys.required(columns).list(2, "[east, north]").stream()
                    .map(Value::word)
                    .toList();
            return table -> table.components(names.get(0), names.get(1), span);
        }
        if (!keys.has("speed") && !keys.has("direction")) {
            return table -> table.onlyWind(span);
        }
        String speed = keys.required("speed").word();
        String direction = keys.required("direction").word();
        return table -> table.wind(speed, direction, span);
    }

    private TableOptions options() {
        TableOptions options = new TableOptions()
                .stepwise(keys.choice("interpolation", "linear", "step").equals("step"));
        keys.value("towards").map(Value::flag).ifPresent(options::towards);
        keys.value("time").map(TableData::words).ifPresent(options::time);
        keys.value("missing").map(TableData::words).ifPresent(options::missing);
        keys.value("max_gap").map(Value::positive).ifPresent(options::longestGap);
        keys.value("decimal")
                .ifPresent(mark ->
                        options.decimalComma(mark.choice(List.of(".", ",")).equals(",")));
        setText("units", options::speedUnits);
        setText("time_units", options::timeUnits);
        setText("date_order", options::dateOrder);
        setText("time_zone", options::timeZone);
        return options;
    }

    private void setText(String key, Function<String, TableOptions> setter) {
        if (keys.has(key)) {
            String text = keys.required(key).text();
            keys.withContext(key, () -> setter.apply(text));
        }
    }

    private static List<String> words(Value value) {
        return value.oneOrMore().stream().map(Value::word).toList();
    }
}
