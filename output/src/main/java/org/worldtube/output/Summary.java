package org.worldtube.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.worldtube.adapt.Row;

/**
 * How a study ended, for the head of {@code summary.json}.
 *
 * @param version that of the program
 * @param outcome the same in a sentence
 * @param row the last level's
 */
public record Summary(String version, Status status, String outcome, Row row) {
    /** Why the last level is the last. */
    public enum Status {
        DONE,
        LIMIT_REACHED,
        FAILED
    }

    String json(Answers answers, Legend legend) {
        return JsonText.of("  ", json -> {
            json.name("version").value(version);
            json.name("status").value(status.name().toLowerCase(Locale.ROOT));
            json.name("outcome").value(outcome);
            json.name("level").value(row.level()).name("dofs").value(row.dofs());
            JsonText.number("checked", row.checked().orElse(Double.NaN), json);
            JsonText.number("estimate", row.estimate(), json);
            writeLegend(legend, json);
            JsonText.number("threshold", answers.questions().threshold().orElse(Double.NaN), json);
            json.name("probes").beginObject();
            // A list may have the same point twice.
            Set<String> names = new HashSet<>();
            for (ProbeAnswer answer : answers.probes()) {
                if (names.add(answer.probe().name())) {
                    writeProbe(answer, legend, json.name(answer.probe().name()));
                }
            }
            json.endObject();
            writeBudget(answers.budget(), json.name("budget"));
            writePoint(answers.centre(), legend, json.name("centre"));
        });
    }

    private static void writeLegend(Legend legend, JsonWriter json) throws IOException {
        json.name("coordinates").value(legend.georeference().projection().isPresent() ? "lonlat" : "plane");
        json.name("start").value(legend.georeference().date(0).orElse(null));
        json.name("units").beginObject();
        json.name("length").value(legend.length()).name("time").value(legend.time());
        json.name("concentration").value(legend.concentration()).name("dose").value(legend.dose());
        json.endObject();
    }

    private static void writeProbe(ProbeAnswer answer, Legend legend, JsonWriter json) throws IOException {
        json.beginObject();
        writePoint(
                Optional.of(new Probes.Point(answer.probe().x(), answer.probe().y())), legend, json.name("at"));
        JsonText.number("peak", answer.peak(), json);
        JsonText.number("peak_error", answer.peakError(), json);
        JsonText.number("peak_time", answer.peakTime(), json);
        JsonText.number("dose", answer.dose(), json);
        JsonText.number("dose_error", answer.doseError(), json);
        JsonText.number("arrival", answer.arrival(), json);
        JsonText.number("time_above", answer.timeAbove(), json);
        if (legend.georeference().start().isPresent()) {
            json.name("peak_date").value(date(answer.peakTime(), legend).orElse(null));
            json.name("arrival_date").value(date(answer.arrival(), legend).orElse(null));
        }
        json.endObject();
    }

    private static void writeBudget(Budget budget, JsonWriter json) throws IOException {
        Budget.Row last = budget.last();
        json.beginObject();
        JsonText.number("initial", last.initial(), json);
        JsonText.number("sources", last.sources(), json);
        JsonText.number("decayed", last.decayed(), json);
        JsonText.number("remaining", last.remaining(), json);
        json.name("walls").beginObject();
        for (Map.Entry<String, Budget.Flow> wall : last.walls().entrySet()) {
            json.name(wall.getKey()).beginObject();
            JsonText.number("in", wall.getValue().in(), json);
            JsonText.number("out", wall.getValue().out(), json);
            json.endObject();
        }
        json.endObject();
        JsonText.number("imbalance", last.imbalance(), json);
        JsonText.number("relative_imbalance", budget.relativeImbalance(), json);
        json.endObject();
    }

    private static void writePoint(Optional<Probes.Point> point, Legend legend, JsonWriter json) throws IOException {
        if (point.isEmpty()) {
            json.nullValue();
            return;
        }
        double[] given =
                legend.georeference().fromPlane(point.get().x(), point.get().y());
        json.beginArray().value(given[0]).value(given[1]).endArray();
    }

    private static Optional<String> date(double time, Legend legend) {
        return Double.isNaN(time) ? Optional.empty() : legend.georeference().date(time);
    }
}
