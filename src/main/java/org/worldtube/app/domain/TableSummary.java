package org.worldtube.app.domain;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.worldtube.app.text.Spelling;
import org.worldtube.data.table.TableOptions;
import org.worldtube.data.table.TimeTable;
import org.worldtube.output.Json;
import org.worldtube.support.Decimals;

/** What a table in time holds. */
public final class TableSummary {
    private static final int DIGITS = 9;

    private TableSummary() {}

    /** Whether a file is named as tables are. */
    public static boolean isNamedLikeOne(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(csv|tsv|txt|tab|dat|rdb|prn|xlsx?|ods)");
    }

    /** Reads a table as a case with no further keys would. */
    public static FileFacts of(Path file, Consumer<String> notes) {
        TimeTable.Summary table =
                TimeTable.read(file, new TableOptions().notes(notes)).summary();
        String step = Double.isNaN(table.step())
                ? ""
                : ", most of them " + Decimals.rounded(table.step(), DIGITS) + (table.dated() ? " s" : "") + " apart";
        FileFacts facts = new FileFacts()
                .add("kind", "table", "table in time, with " + table.separator() + " between its cells")
                .put("separator", table.separator())
                .add("rows", table.rows(), table.rows() + step)
                .show(
                        "time",
                        "from " + table.first() + " to " + table.last() + ", in "
                                + table.timeColumns().stream()
                                        .map(Spelling::quoted)
                                        .collect(Collectors.joining(", ")))
                .put("time_columns", table.timeColumns())
                .put("first", table.dated() ? table.first() : Double.valueOf(table.first()))
                .put("last", table.dated() ? table.last() : Double.valueOf(table.last()))
                .put("step", table.step());
        table.columns()
                .forEach(column -> facts.show("column", Spelling.quoted(column.name()) + ": " + content(column)));
        return facts.put(
                "columns", table.columns().stream().map(TableSummary::facts).toList());
    }

    private static Json facts(TimeTable.Content column) {
        return new Json()
                .put("name", column.name())
                .put("unit", Optional.of(column.unit()).filter(unit -> !unit.isEmpty()))
                .put("values", column.values())
                .put("missing", column.missing())
                .put("min", column.least())
                .put("max", column.greatest());
    }

    private static String content(TimeTable.Content column) {
        if (column.values() == 0) {
            return "no numbers";
        }
        return "from " + Decimals.rounded(column.least(), DIGITS) + " to " + Decimals.rounded(column.greatest(), DIGITS)
                + (column.unit().isEmpty() ? "" : " " + column.unit())
                + (column.missing() == 0 ? "" : "; " + column.missing() + " missing");
    }
}
