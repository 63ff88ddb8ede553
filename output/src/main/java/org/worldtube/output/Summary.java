package org.worldtube.output;

import com.google.gson.FormattingStyle;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.worldtube.adapt.Row;
import org.worldtube.fem.StateField;
import org.worldtube.mesh.Georeference;

/**
 * How a study ended, for the head of {@code summary.json}.
 *
 * @param version that of the program
 * @param outcome the same in a sentence
 * @param row the last level's
 * @param fittedRate see {@link ConvergenceTable#fittedRate()}; NaN for none
 */
public record Summary(String version, Status status, String outcome, Row row, double fittedRate) {
    /** Why the last level is the last. */
    public enum Status {
        DONE,
        LIMIT_REACHED,
        FAILED
    }

    /** Without a fitted rate. */
    public Summary(String version, Status status, String outcome, Row row) {
        this(version, status, outcome, row, Double.NaN);
    }

    String json(List<Answers> species, List<Row> rows, Legend legend) {
        Answers answers = species.get(0);
        Georeference earth = legend.georeference();
        Json units = new Json()
                .put("length", legend.length())
                .put("time", legend.time())
                .put("concentration", legend.concentration())
                .put("dose", legend.dose());

        Json summary = Json.marked()
                .put("version", version)
                .put("status", status.name().toLowerCase(Locale.ROOT))
                .put("outcome", outcome)
                .put("level", row.level())
                .put("dofs", row.dofs())
                .put("checked", row.checked().orElse(Double.NaN))
                .put("estimate", row.estimate())
                .put("fitted_rate", fittedRate)
                .put("coordinates", earth.projection().isPresent() ? "lonlat" : "plane")
                .put("start", earth.date(0))
                .put("units", units)
                .put("threshold", answers.questions().threshold().orElse(Double.NaN));
        put(answers, earth, summary);
        if (!answers.problem().name().equals(StateField.OWN) || species.size() > 1) {
            Json all = new Json();
            for (int index = 0; index < species.size(); index++) {
                Json errors = new Json()
                        .put("checked", rows.get(index).checked().orElse(Double.NaN))
                        .put("estimate", rows.get(index).estimate())
                        .put("error", rows.get(index).error().orElse(Double.NaN));
                all.put(species.get(index).problem().name(), put(species.get(index), earth, errors));
            }
            summary.put("species", all);
        }
        return summary.text(FormattingStyle.PRETTY) + "\n";
    }

    private static Json put(Answers answers, Georeference earth, Json target) {
        Json probes = new Json();
        Json wells = new Json();
        // A list may have the same point twice.
        Set<String> names = new HashSet<>();
        for (ProbeAnswer answer : answers.probes()) {
            if (names.add(answer.probe().name())) {
                (answer.probe().radius() > 0 ? wells : probes)
                        .put(answer.probe().name(), probe(answer, earth));
            }
        }
        return target.put("probes", probes)
                .put("wells", wells)
                .put("budget", budget(answers.budget()))
                .put("centre", answers.centre().map(point -> earth.fromPlane(point.x(), point.y())));
    }

    private static Json probe(ProbeAnswer answer, Georeference earth) {
        Json probe = new Json()
                .put("at", earth.fromPlane(answer.probe().x(), answer.probe().y()))
                .put("peak", answer.peak())
                .put("peak_error", answer.peakError())
                .put("peak_time", answer.peakTime())
                .put("dose", answer.dose())
                .put("dose_error", answer.doseError())
                .put("arrival", answer.arrival())
                .put("arrival_error", answer.arrivalError())
                .put("time_above", answer.timeAbove())
                .put("time_above_error", answer.timeAboveError());
        if (earth.start().isPresent()) {
            probe.put("peak_date", date(answer.peakTime(), earth)).put("arrival_date", date(answer.arrival(), earth));
        }
        return probe;
    }

    private static Json budget(Budget budget) {
        Budget.Row last = budget.last();
        Json walls = new Json();
        last.walls().forEach((name, flow) -> walls.put(name, Map.of("in", flow.in(), "out", flow.out())));
        return new Json()
                .put("initial", last.initial())
                .put("sources", last.sources())
                .put("decayed", last.decayed())
                .put("pumped", last.pumped())
                .put("remaining", last.remaining())
                .put("walls", walls)
                .put("imbalance", last.imbalance())
                .put("relative_imbalance", budget.relativeImbalance());
    }

    private static Optional<String> date(double time, Georeference earth) {
        return Double.isNaN(time) ? Optional.empty() : earth.date(time);
    }
}
