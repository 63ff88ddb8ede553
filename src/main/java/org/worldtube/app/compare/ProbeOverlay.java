package org.worldtube.app.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.worldtube.app.casefile.Units;
import org.worldtube.app.casefile.value.IsoDates;
import org.worldtube.app.report.Wording;
import org.worldtube.mesh.Georeference;
import org.worldtube.output.Table;

/** The probes of several studies side by side, matched by their names. */
final class ProbeOverlay {
    private static final int MAX_NAMES = 100;
    private static final int MAX_CHARTS = 12;

    private final List<StoredStudy> studies;
    /** Those that most studies have come first. */
    private final List<String> names;
    /** With the units and the start, as far as all studies agree on them. */
    private final Wording words;

    ProbeOverlay(List<StoredStudy> studies) {
        this.studies = studies;
        List<String> all = studies.stream()
                .flatMap(study -> study.probes().names().stream())
                .toList();
        Map<String, Integer> counts = new HashMap<>();
        all.forEach(name -> counts.merge(name, 1, Integer::sum));
        names = all.stream()
                .distinct()
                .sorted(Comparator.comparing(name -> -counts.getOrDefault(name, 0)))
                .limit(MAX_NAMES)
                .toList();
        words = new Wording(
                new Units(shared("units.length"), shared("units.time"), shared("units.concentration")),
                new Georeference(IsoDates.parse(shared("problem.start")), Optional.empty()));
    }

    /** What compare.js needs for a chart of each probe. */
    Map<String, Object> data() {
        List<Map<String, Object>> charts = new ArrayList<>();
        for (String name : names.subList(0, Math.min(MAX_CHARTS, names.size()))) {
            List<Map<String, Object>> curves = new ArrayList<>();
            for (StoredStudy study : studies) {
                Map<String, Object> curve =
                        new HashMap<>(study.probes().curve(name).orElse(Map.of("x", List.of(), "y", List.of())));
                curve.put(
                        "bars",
                        List.of(List.of("peak_time", "peak", "peak_error").stream()
                                .map(key -> study.probes().answer(name, key))
                                .toList()));
                curves.add(curve);
            }
            charts.add(Map.of("name", Wording.probe(name), "curves", curves));
        }
        Map<String, Object> data = words.forScripts();
        data.put("probes", charts);
        data.put("threshold", shared("output.threshold"));
        return data;
    }

    /** A row for each probe of each study, without the columns that none has. */
    Table table() {
        List<List<String>> rows = new ArrayList<>();
        for (String name : names) {
            for (StoredStudy study : studies) {
                if (!Double.isNaN(study.probes().answer(name, "peak"))) {
                    rows.add(row(name, study));
                }
            }
        }
        Units units = words.units();
        boolean steady = "true".equals(shared("problem.steady"));
        List<String> titles = List.of(
                "probe",
                "study",
                Units.labelled(steady ? "φ" : "peak", units.concentration()),
                words.timeTitle("time of peak"),
                Units.labelled("dose", units.dose()),
                words.timeTitle("arrival"));
        int columns = steady ? 3 : rows.stream().anyMatch(row -> !row.get(5).isEmpty()) ? 6 : 5;
        return new Table(
                titles.subList(0, columns),
                rows.stream().map(row -> row.subList(0, columns)).toList(),
                2);
    }

    private List<String> row(String name, StoredStudy study) {
        StoredProbes probes = study.probes();
        double peakTime = probes.answer(name, "peak_time");
        double arrival = probes.answer(name, "arrival");
        boolean mayArrive = !Double.isNaN(peakTime) && study.settings().containsKey("output.threshold");
        return List.of(
                Wording.probe(name),
                study.name(),
                Wording.withError(probes.answer(name, "peak"), probes.answer(name, "peak_error")),
                Double.isNaN(peakTime) ? "" : words.time(peakTime),
                Wording.withError(probes.answer(name, "dose"), probes.answer(name, "dose_error")),
                Double.isNaN(arrival) && !mayArrive ? "" : words.time(arrival));
    }

    /** Empty unless it is the same in all. */
    private String shared(String key) {
        List<String> values = studies.stream()
                .map(study -> study.settings().getOrDefault(key, ""))
                .distinct()
                .toList();
        return values.size() == 1 ? values.get(0) : "";
    }
}
