package org.worldtube.app.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.worldtube.app.report.Html;
import org.worldtube.app.report.Page;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.Table;

/** The levels of several studies in one table, and on one page with their probes. */
public final class Comparison {
    public static final String PAGE = "compare.html";

    private static final String CSV = "compare.csv";
    private static final String UNKNOWN_SPACE = "not known without a checkpoint";
    /** The settings that change no number. */
    private static final Set<String> FILE_CHOICES =
            Set.of("output.vtu", "output.frames", "output.report", "output.matrices", "output.maps");

    private final List<StoredStudy> studies;

    private Comparison(List<StoredStudy> studies) {
        this.studies = studies;
    }

    /** Reads each folder once. A folder that holds a comparison and no study is passed over, as in results/*. */
    public static Comparison of(List<Path> given, Consumer<String> warnings) {
        List<Path> folders = given.stream()
                .filter(folder -> given.size() == 1 || holds(folder, ConvergenceTable.FILE_NAME) || !holds(folder, CSV))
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
        Comparison comparison = new Comparison(studies);
        comparison.caveat().ifPresent(warnings);
        return comparison;
    }

    /** The table for people to read. */
    public Table table() {
        return overlaid(ConvergenceTable::shown);
    }

    public void writeTo(OutputFolder folder) {
        Table table = table();
        Map<String, String> texts = Map.of(
                CSV,
                overlaid(ConvergenceTable::stored).csv(),
                "compare.md",
                table.markdown(),
                "compare.tex",
                table.latex(),
                "compare-short.tex",
                overlaid(ConvergenceTable::brief).latex(),
                PAGE,
                page(table));
        texts.keySet().forEach(folder::requireFree);
        texts.forEach(folder::writeText);
    }

    /** Why J may not be compared across the studies. */
    private Optional<String> caveat() {
        List<String> spaces = studies.stream()
                .map(study -> study.settings().getOrDefault("method.space", UNKNOWN_SPACE))
                .distinct()
                .toList();
        if (studies.size() < 2 || (spaces.size() == 1 && !spaces.contains(UNKNOWN_SPACE))) {
            return Optional.empty();
        }
        return Optional.of(
                "J and the estimate cannot be compared between spaces (here: " + String.join(", ", spaces)
                        + "). In broken, J is weighted and has the unit of phi^2 * area * time; in the others it is unweighted, in x/L and t/T. Compare checked or error");
    }

    private Table overlaid(Function<ConvergenceTable, Table> form) {
        ConvergenceTable all = ConvergenceTable.EMPTY;
        List<String> names = new ArrayList<>();
        for (StoredStudy study : studies) {
            all = all.followedBy(study.table());
            names.addAll(Collections.nCopies(study.table().rows().size(), study.name()));
        }
        return form.apply(all).labelled("study", names);
    }

    private String page(Table table) {
        List<Map<String, Object>> curves = new ArrayList<>();
        for (StoredStudy study : studies) {
            Map<String, Object> curve = new HashMap<>(study.table().columns());
            curve.put("name", study.name());
            curve.put("degree", study.degree());
            curve.put("dimension", "true".equals(study.settings().get("problem.steady")) ? 2 : 3);
            curves.add(curve);
        }
        ProbeOverlay probes = new ProbeOverlay(studies);
        Map<String, Object> data = probes.data();
        data.put("studies", curves);
        Map<String, String> parts = Map.of(
                "answers",
                Html.table(probes.table()),
                "count",
                studies.size() == 1 ? "One study" : studies.size() + " studies",
                "caveat",
                Html.escape(caveat().map(text -> text + ".").orElse("")),
                "settings",
                Html.table(differences()),
                "table",
                Html.table(table));
        return Page.of("compare", List.of(), "Comparison", parts, data);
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
            if (!FILE_CHOICES.contains(key) && Set.copyOf(row).size() > 1) {
                row.add(0, key);
                rows.add(row);
            }
        }
        return new Table(titles, rows, titles.size());
    }

    private static boolean holds(Path folder, String name) {
        return folder.resolve(name).toFile().exists();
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
