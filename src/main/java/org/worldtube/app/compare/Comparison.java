package org.worldtube.app.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.app.report.Html;
import org.worldtube.app.report.Page;
import org.worldtube.output.ConvergenceFigure;
import org.worldtube.output.ConvergenceTable;
import org.worldtube.output.OutputFolder;
import org.worldtube.output.Table;

/** The levels of several studies in one table, and on one page with their probes. */
public final class Comparison {
    private static final String UNKNOWN_SPACE = "not known without a checkpoint";
    /** The settings that change no number. */
    private static final Set<String> FILE_CHOICES =
            Set.of("output.vtu", "output.frames", "output.report", "output.matrices", "output.maps");

    /** The settings that only choose how fine the starting mesh is. */
    private static final Set<String> RESOLUTION = Set.of("domain.cells", "domain.size", "domain.layers");

    /** The keys of a sweep, their values in each study, the columns asked for, and the runs that fell short. */
    public record Variation(
            List<String> keys, List<Map<String, String>> values, List<String> columns, List<String> remarks) {}

    private final List<StoredStudy> studies;
    private final Variation variation;

    private Comparison(List<StoredStudy> studies, Variation variation) {
        this.studies = studies;
        this.variation = variation;
    }

    /** Reads each folder once. A folder that holds a comparison and no study is passed over, as in results/*. */
    public static Comparison of(List<Path> given, Consumer<String> warnings) {
        Map<Path, StoredStudy> read = new LinkedHashMap<>();
        for (Path folder : given) {
            if (given.size() == 1
                    || holds(folder, ConvergenceTable.FILE_NAME)
                    || !(holds(folder, "compare.csv") || holds(folder, "sweep.csv"))) {
                read.computeIfAbsent(
                        folder.toAbsolutePath().normalize(), _whole -> StoredStudy.read(folder, "", warnings));
            }
        }
        List<StoredStudy> studies = new ArrayList<>(read.values());
        Iterator<String> names = StudyNames.of(
                        List.copyOf(read.keySet()),
                        studies.stream().map(StoredStudy::settings).toList())
                .iterator();
        studies.replaceAll(study -> study.named(names.next()));
        List<String> columns = ConvergenceTable.titles().stream()
                .filter(title -> studies.stream().anyMatch(study -> study.asksFor(title)))
                .toList();
        return new Comparison(studies, new Variation(List.of(), List.of(), columns, List.of()));
    }

    /** The runs of a sweep, in the order of the variation's values. */
    public static Comparison ofSweep(List<Path> folders, Variation variation, Consumer<String> warnings) {
        return new Comparison(
                IntStream.range(0, folders.size())
                        .mapToObj(run -> StoredStudy.read(
                                folders.get(run),
                                StudyNames.joined(
                                        variation.keys(), variation.values().get(run)),
                                warnings))
                        .toList(),
                variation);
    }

    /** The table for people to read. */
    public Table table() {
        return overlaid(isSweep() ? all -> all.showing(variation.columns()).brief() : ConvergenceTable::shown, true);
    }

    /** Returns the path of the page. */
    public Path writeTo(OutputFolder folder) {
        Table table = table();
        String stem = isSweep() ? "sweep" : "compare";
        Map<String, String> texts = new HashMap<>();
        texts.put(stem + ".csv", overlaid(ConvergenceTable::stored, false).csv());
        texts.put(stem + ".html", page(table));
        if (isSweep()) {
            // Its titles vary, so only a comment can mark it as ours.
            texts.put("sweep.md", "<!-- " + OutputFolder.MARK + " -->\n\n" + table.markdown());
            texts.put("sweep.tex", "% " + OutputFolder.MARK + "\n" + table.latex());
        } else {
            texts.put("compare.md", table.markdown());
            texts.put("compare.tex", table.latex());
            texts.put(
                    "compare-short.tex", overlaid(ConvergenceTable::brief, true).latex());
        }
        texts.keySet().forEach(folder::requireFree);
        figure().writeTo(folder);
        texts.forEach(folder::writeText);
        return folder.path().resolve(stem + ".html");
    }

    /** Why J may not be compared across the studies. */
    public Optional<String> caveat() {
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

    private Table overlaid(Function<ConvergenceTable, Table> form, boolean briefKeys) {
        Table table = form.apply(
                studies.stream().map(StoredStudy::table).reduce(ConvergenceTable.EMPTY, ConvergenceTable::followedBy));
        List<String> keys = variation.keys();
        for (int column = keys.size() - 1; column >= 0; column--) {
            String key = keys.get(column);
            table = table.labelled(
                    briefKeys ? StudyNames.brief(key, keys) : key,
                    eachRow(run -> variation.values().get(run).getOrDefault(key, "")));
        }
        return isSweep()
                ? table
                : table.labelled("study", eachRow(study -> studies.get(study).name()));
    }

    private List<String> eachRow(IntFunction<String> label) {
        return IntStream.range(0, studies.size())
                .boxed()
                .flatMap(study -> studies.get(study).table().rows().stream().map(_row -> label.apply(study)))
                .toList();
    }

    private boolean isSweep() {
        return !variation.keys().isEmpty();
    }

    private ConvergenceFigure figure() {
        ConvergenceFigure figure = ConvergenceFigure.of(variation.columns());
        for (StoredStudy study : series()) {
            figure = figure.with(
                    study.name(),
                    study.table(),
                    Double.isNaN(study.degree()) ? 0 : (int) study.degree(),
                    study.dimension());
        }
        return figure;
    }

    /** The curves. Runs of one level each that differ only in their mesh make one together. */
    private Collection<StoredStudy> series() {
        if (!isSweep()
                || studies.stream().anyMatch(study -> study.table().rows().size() > 1)) {
            return studies;
        }
        List<String> keys = variation.keys().stream()
                .filter(key -> !RESOLUTION.contains(key.toLowerCase(Locale.ROOT)))
                .toList();
        Map<List<String>, StoredStudy> series = new LinkedHashMap<>();
        for (int run : IntStream.range(0, studies.size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        one -> studies.get(one).table().rows().get(0).dofs()))
                .toList()) {
            Map<String, String> values = variation.values().get(run);
            series.merge(
                    keys.stream().map(values::get).toList(),
                    studies.get(run).named(StudyNames.joined(keys, values)),
                    StoredStudy::followedBy);
        }
        return series.values();
    }

    private String page(Table table) {
        List<Map<String, Object>> curves = new ArrayList<>();
        for (StoredStudy study : studies) {
            Map<String, Object> curve = new HashMap<>(study.table().columns());
            curve.put("name", study.name());
            curve.put("degree", study.degree());
            curve.put("dimension", study.dimension());
            curves.add(curve);
        }
        ProbeOverlay probes = new ProbeOverlay(studies);
        Map<String, Object> data = probes.data();
        data.put("studies", curves);
        data.put("figure", variation.columns().isEmpty() ? "" : figure().svg());
        Map<String, String> parts = Map.of(
                "answers",
                Html.table(probes.table()),
                "count",
                studies.size() == 1 ? "One study" : studies.size() + " studies",
                "caveat",
                Html.escape(caveat().map(text -> text + ".").orElse("")),
                "remarks",
                variation.remarks().stream()
                        .map(remark -> "<p class=\"missed\">" + Html.escape(remark) + ".</p>")
                        .collect(Collectors.joining()),
                "settings",
                Html.table(differences()),
                "table",
                Html.table(table));
        return Page.of("compare", List.of(), isSweep() ? "Sweep" : "Comparison", parts, data);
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
        if (!isSweep() && known.size() > 1) {
            rows.add(Stream.concat(
                            Stream.of("folder"),
                            known.stream().map(study -> study.folder().toString()))
                    .toList());
        }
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
}
