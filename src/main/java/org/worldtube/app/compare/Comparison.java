package org.worldtube.app.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.worldtube.app.folder.OutputFolder;
import org.worldtube.app.folder.OwnFile;
import org.worldtube.app.report.Html;
import org.worldtube.app.report.Json;
import org.worldtube.app.report.Page;
import org.worldtube.app.table.Line;
import org.worldtube.app.table.Table;

/** The levels of several studies in one table and on one page. */
public final class Comparison {
    private final List<StoredStudy> studies;

    private Comparison(List<StoredStudy> studies) {
        this.studies = studies;
    }

    /** Reads each folder once. A folder that holds a comparison and no study is passed over, as in results/*. */
    public static Comparison of(List<Path> given, Consumer<String> warnings) {
        List<Path> folders = given.stream()
                .filter(folder ->
                        given.size() == 1 || holds(folder, OwnFile.CSV) || !holds(folder, OwnFile.COMPARISON_CSV))
                .toList();
        List<Path> absolute = folders.stream()
                .map(folder -> folder.toAbsolutePath().normalize())
                .toList();
        List<StoredStudy> studies = new ArrayList<>();
        for (int index = 0; index < folders.size(); index++) {
            if (absolute.indexOf(absolute.get(index)) == index) {
                studies.add(StoredStudy.read(folders.get(index), name(absolute.get(index), absolute), warnings));
            }
        }
        return new Comparison(studies);
    }

    /** The table for people to read. */
    public Table table() {
        return overlaid(Table::shown);
    }

    public void writeTo(OutputFolder folder) {
        Table table = table();
        Map<OwnFile, String> texts = Map.of(
                OwnFile.COMPARISON_CSV, overlaid(Table::stored).csv(),
                OwnFile.COMPARISON_MARKDOWN, table.markdown(),
                OwnFile.COMPARISON_LATEX, table.latex(),
                OwnFile.COMPARISON_PAGE, page(table));
        texts.keySet().forEach(kind -> folder.requireFree(kind.path()));
        texts.forEach((kind, text) -> folder.writeText(kind.path(), text));
    }

    private Table overlaid(Function<List<Line>, Table> form) {
        List<Line> lines = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (StoredStudy study : studies) {
            for (Line line : study.lines()) {
                lines.add(line);
                names.add(study.name());
            }
        }
        return form.apply(lines).labelled("study", names);
    }

    private String page(Table table) {
        List<Json> curves = studies.stream()
                .map(study ->
                        Json.columns(study.lines()).put("name", study.name()).put("degree", study.degree()))
                .toList();
        Map<String, String> parts = Map.of(
                "count", studies.size() == 1 ? "One study" : studies.size() + " studies",
                "settings", Html.table(differences()),
                "table", Html.table(table));
        return Page.of("compare", "Comparison", parts, new Json().put("studies", curves));
    }

    private Table differences() {
        List<StoredStudy> known =
                studies.stream().filter(study -> !study.settings().isEmpty()).toList();
        Set<String> keys = new LinkedHashSet<>();
        List<String> titles = new ArrayList<>(List.of("key"));
        for (StoredStudy study : known) {
            keys.addAll(study.settings().keySet());
            titles.add(study.name());
        }
        List<List<String>> rows = new ArrayList<>();
        for (String key : keys) {
            List<String> row = new ArrayList<>();
            known.forEach(study -> row.add(study.settings().getOrDefault(key, "")));
            if (!key.startsWith("output.") && Set.copyOf(row).size() > 1) {
                row.add(0, key);
                rows.add(row);
            }
        }
        return new Table(titles, rows, titles.size());
    }

    private static boolean holds(Path folder, OwnFile kind) {
        return folder.resolve(kind.path()).toFile().exists();
    }

    /** The shortest end of a folder's path that tells it from the others. */
    private static String name(Path folder, List<Path> all) {
        for (int start = folder.getNameCount() - 1; start >= 0; start--) {
            Path end = folder.subpath(start, folder.getNameCount());
            if (all.stream().noneMatch(other -> !other.equals(folder) && other.endsWith(end))) {
                return end.toString();
            }
        }
        return folder.toString();
    }
}
