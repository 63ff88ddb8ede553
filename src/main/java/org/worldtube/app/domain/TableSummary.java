package org.worldtube.app.domain;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.text.Spelling;
import org.worldtube.data.table.TableOptions;
import org.worldtube.data.table.TimeTable;
import org.worldtube.support.Decimals;

/** What a table in time holds. */
public record TableSummary(TimeTable.Summary table) {
    private static final int DIGITS = 9;

    /** Whether a file is named as tables are. */
    public static boolean isNamedLikeOne(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(csv|tsv|txt|tab|dat|rdb|prn|xlsx?|ods)");
    }

    /** Reads a table as a case with no further keys would. */
    public static TableSummary of(Path file, Consumer<String> notes) {
        return new TableSummary(
                TimeTable.read(file, new TableOptions().notes(notes)).summary());
    }

    public String text() {
        List<String> lines = new ArrayList<>(List.of(
                "kind          table in time, with " + table.separator() + " between its cells",
                "rows          " + table.rows()
                        + (Double.isNaN(table.step())
                                ? ""
                                : ", most of them " + Decimals.rounded(table.step(), DIGITS)
                                        + (table.dated() ? " s" : "") + " apart"),
                "time          from " + table.first() + " to " + table.last() + ", in "
                        + table.timeColumns().stream().map(Spelling::quoted).collect(Collectors.joining(", "))));
        for (TimeTable.Content column : table.columns()) {
            lines.add("column        " + Spelling.quoted(column.name()) + ": " + content(column));
        }
        return String.join(System.lineSeparator(), lines);
    }

    public String json() {
        JsonObject json = new JsonObject();
        json.addProperty("kind", "table");
        json.addProperty("separator", table.separator());
        json.addProperty("rows", table.rows());
        JsonArray timeColumns = new JsonArray();
        table.timeColumns().forEach(timeColumns::add);
        json.add("time_columns", timeColumns);
        json.add("first", time(table.first()));
        json.add("last", time(table.last()));
        json.addProperty("step", finite(table.step()));
        JsonArray columns = new JsonArray();
        for (TimeTable.Content content : table.columns()) {
            JsonObject column = new JsonObject();
            column.addProperty("name", content.name());
            column.addProperty("unit", content.unit().isEmpty() ? null : content.unit());
            column.addProperty("values", content.values());
            column.addProperty("missing", content.missing());
            column.addProperty("min", finite(content.least()));
            column.addProperty("max", finite(content.greatest()));
            columns.add(column);
        }
        json.add("columns", columns);
        return SummaryJson.of(json);
    }

    private JsonPrimitive time(String text) {
        return table.dated() ? new JsonPrimitive(text) : new JsonPrimitive(Double.parseDouble(text));
    }

    private static String content(TimeTable.Content column) {
        if (column.values() == 0) {
            return "no numbers";
        }
        return "from " + Decimals.rounded(column.least(), DIGITS) + " to " + Decimals.rounded(column.greatest(), DIGITS)
                + (column.unit().isEmpty() ? "" : " " + column.unit())
                + (column.missing() == 0 ? "" : "; " + column.missing() + " missing");
    }

    private static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number : null;
    }
}
